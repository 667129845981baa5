/* SPDX-License-Identifier: GPL-2.0-only */
/* Link models: the time that a real link, and a real machine, would take. */
#ifndef ASI_SIM_CARD_COSTS_H
#define ASI_SIM_CARD_COSTS_H

#include "card.h"

/**
 * struct sim_link_model - what a link costs; the figures are assumptions, not measurements
 * @name: the value of the configfs attribute "link" that selects it
 * @kind: the transports that it applies to
 * @byte_ns: on SPI, the time of each byte
 * @message_ns: on SPI, the time of each message on top of its bytes
 * @read_ns: on PCIe, the time of each read. Writes are posted, and so cost nothing.
 * @wake_ns: the time that each wake-up of a thread or program takes, on the whole machine
 */
struct sim_link_model {
	const char *name;
	enum sim_link_kind kind;
	u32 byte_ns;
	u32 message_ns;
	u32 read_ns;
	u32 wake_ns;
};

extern const struct sim_link_model sim_free_link;

const struct sim_link_model *sim_find_link_model(const char *name);
void sim_spend_ns(u32 time_ns);

/* Call these with the card's life_lock locked. */
int sim_costs_start(struct sim_card *card);
void sim_costs_stop(struct sim_card *card);

#endif /* ASI_SIM_CARD_COSTS_H */
