/* SPDX-License-Identifier: GPL-2.0-only */
/* The C model as the logic of a simulated card. */
#ifndef ASI_SIM_CARD_MODEL_H
#define ASI_SIM_CARD_MODEL_H

#include "card.h"

extern const struct sim_logic_ops sim_model;

void sim_model_init(struct sim_port *port);

/* Call these with the card locked. */
void sim_model_doorbell(struct sim_card *card);
void sim_model_refresh(struct sim_card *card);

static inline bool sim_card_is_model(const struct sim_card *card)
{
	return READ_ONCE(card->transport)->logic == &sim_model;
}

#endif /* ASI_SIM_CARD_MODEL_H */
