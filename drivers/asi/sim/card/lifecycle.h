/* SPDX-License-Identifier: GPL-2.0-only */
/* Initialising, starting and stopping a simulated card. */
#ifndef ASI_SIM_CARD_LIFECYCLE_H
#define ASI_SIM_CARD_LIFECYCLE_H

#include "card.h"

void sim_card_init(struct sim_card *card);
bool sim_card_can_have(const struct sim_card *card, u32 faults);

/* Call these with the card's life_lock locked. */
int sim_card_start(struct sim_card *card);
void sim_card_stop(struct sim_card *card);

#endif /* ASI_SIM_CARD_LIFECYCLE_H */
