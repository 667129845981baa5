/* SPDX-License-Identifier: GPL-2.0-only */
/* The transport operations that the virtual card and the SPI cards share. */
#ifndef ASI_SIM_CARD_LOCAL_H
#define ASI_SIM_CARD_LOCAL_H

#include "card.h"

int sim_local_attach(struct sim_card *card);
void sim_local_detach(struct sim_card *card);
void sim_local_interrupt(struct sim_card *card);

#endif /* ASI_SIM_CARD_LOCAL_H */
