/* SPDX-License-Identifier: GPL-2.0-only */
/* Counts each line's traffic on the link, cycle by cycle. Call these with the card locked. */
#ifndef ASI_SIM_CARD_TRAFFIC_H
#define ASI_SIM_CARD_TRAFFIC_H

#include "card.h"

void sim_traffic_count(struct sim_card *card, unsigned int offset, u32 amount);
void sim_traffic_next_cycle(struct sim_port *port);

#endif /* ASI_SIM_CARD_TRAFFIC_H */
