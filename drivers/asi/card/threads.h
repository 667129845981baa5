/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting and stopping the threads that serve a card. */
#ifndef ASI_CARD_THREADS_H
#define ASI_CARD_THREADS_H

#include "card.h"

int devm_asi_card_request_interrupt(struct asi_card *card);
void asi_card_start(struct asi_card *card);
void asi_card_stop(struct asi_card *card, bool reachable);
void asi_card_with_bus(struct asi_card *card, void (*action)(struct asi_card_line *line));

#endif /* ASI_CARD_THREADS_H */
