/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of the C model, from the card's side. Call these with the card locked. */
#ifndef ASI_SIM_CARD_REGISTERS_H
#define ASI_SIM_CARD_REGISTERS_H

#include "card.h"

/* With these faults, the host can neither read nor write the registers. */
#define SIM_UNREADABLE	(BIT(SIM_ALL_ONES) | BIT(SIM_ALL_ZEROS))

void sim_put_header(struct sim_card *card);
void sim_put_report(struct sim_port *port, const struct asi_card_report *report);
void sim_take_blocks(struct sim_port *port);
void sim_clear_registers(struct sim_card *card);
void sim_clear_header(struct sim_card *card);

#endif /* ASI_SIM_CARD_REGISTERS_H */
