/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a card's blocks. The functions need the bus locked, and the master unlocked. */
#ifndef ASI_CARD_RECEIVE_H
#define ASI_CARD_RECEIVE_H

#include "card.h"

unsigned long asi_card_lines_with_news(struct asi_card *card);
bool asi_card_read_report(struct asi_card_line *line, enum asi_report_verdict *verdict);
void asi_card_read_supply(struct asi_card_line *line);
bool asi_card_is_unchanged(struct asi_card *card);
int asi_card_read_session(struct asi_card_line *line);

#endif /* ASI_CARD_RECEIVE_H */
