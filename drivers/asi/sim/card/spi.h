/* SPDX-License-Identifier: GPL-2.0-only */
/* The transport "spi", and the simulated SPI controller that the gateware uses too. */
#ifndef ASI_SIM_CARD_SPI_H
#define ASI_SIM_CARD_SPI_H

#include "card.h"

extern const struct sim_transport sim_spi;

int sim_spi_announce(struct sim_card *card);
void sim_spi_withdraw(struct sim_card *card);

#endif /* ASI_SIM_CARD_SPI_H */
