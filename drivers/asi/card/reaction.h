/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping a line's next cycle waiting for the programs. Most of this needs the master locked. */
#ifndef ASI_CARD_REACTION_H
#define ASI_CARD_REACTION_H

#include "card.h"

void asi_card_reaction_init(struct asi_card_line *line);
void asi_card_reaction_judge(struct asi_card_line *line, const struct asi_card_report *report);
bool asi_card_reaction_begin(struct asi_card_line *line);
bool asi_card_reaction_waits(const struct asi_card_line *line);
bool asi_card_reaction_end(struct asi_card_line *line);
bool asi_card_reaction_planned(struct asi_card_line *line);
void asi_card_reaction_stop(struct asi_card_line *line);

#endif /* ASI_CARD_REACTION_H */
