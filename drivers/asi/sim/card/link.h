/* SPDX-License-Identifier: GPL-2.0-only */
/* Faults of the link between the host and a card, as opposed to faults of the card itself. */
#ifndef ASI_SIM_CARD_LINK_H
#define ASI_SIM_CARD_LINK_H

#include "card.h"

/* The link faults that the virtual card can have in its reads. The others exist only on SPI. */
#define SIM_READ_FAULTS	(BIT(SIM_STALL_BEFORE) | BIT(SIM_STALL_AFTER) | BIT(SIM_CONTROLLER_TIMEOUT))
#define SIM_LINK_FAULTS	(SIM_READ_FAULTS | BIT(SIM_STALL_IN_FIFO) | BIT(SIM_BUS_LOCKED))

/* The blocks of the register map. A card's stall_on limits its link faults to some of them. */
enum sim_block {
	SIM_HEADER, SIM_SETUP, SIM_TABLE, SIM_REQUESTS, SIM_REPORT, SIM_SUPPLY, SIM_BLOCKS
};

/* Call these with the card unlocked. The first three may sleep. */
void sim_link_wait(struct sim_card *card, enum sim_card_fault fault);
void sim_link_stall(struct sim_card *card, enum sim_card_fault fault, unsigned int offset);
int sim_link_begin(struct sim_card *card, unsigned int offset);
void sim_link_clear_faults(struct sim_card *card);

#endif /* ASI_SIM_CARD_LINK_H */
