/* SPDX-License-Identifier: GPL-2.0-only */
/* Serving one line of a card. The functions need the bus locked, and the master unlocked. */
#ifndef ASI_CARD_LINE_H
#define ASI_CARD_LINE_H

#include "card.h"

/* What an interrupt has brought for a line. */
enum asi_card_news {
	ASI_CARD_NOTHING,	/* the report is the same as before */
	ASI_CARD_UNUSABLE,	/* there is another report, but the engine could not be given it */
	ASI_CARD_SERVED,
};

extern const struct asi_master_ops asi_card_master_ops;

enum asi_card_news asi_card_line_interrupt(struct asi_card_line *line, u64 time_ns);
void asi_card_line_run_wanted(struct asi_card_line *line);
void asi_card_line_tick(struct asi_card_line *line);
void asi_card_line_start(struct asi_card_line *line);
void asi_card_line_sleep(struct asi_card_line *line);
void asi_card_line_close(struct asi_card_line *line);
void asi_card_line_fail(struct asi_card_line *line);

#endif /* ASI_CARD_LINE_H */
