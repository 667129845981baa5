/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing a line's blocks to the card. The functions need the bus and the master locked, and they
 * unlock the master while they write.
 */
#ifndef ASI_CARD_SEND_H
#define ASI_CARD_SEND_H

#include "card.h"

int asi_card_send_plan(struct asi_card_line *line);
void asi_card_send_setup(struct asi_card_line *line);

/* This needs the bus locked, but not the master, which may be gone. */
void asi_card_send_closing_setup(struct asi_card_line *line);

#endif /* ASI_CARD_SEND_H */
