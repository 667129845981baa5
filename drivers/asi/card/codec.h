/* SPDX-License-Identifier: GPL-2.0-only */
/* Translating between the card's register blocks and the engine's results and plans. Plain C. */
#ifndef ASI_CARD_CODEC_H
#define ASI_CARD_CODEC_H

#include "engine/engine.h"

/* The blocks that the host has last exchanged with one line of a card. */
struct asi_card_link {
	struct asi_card_report report;	/* the last one that the engine was given */
	struct asi_card_setup setup;
	struct asi_card_table table;
	struct asi_card_requests requests;
	u16 session;			/* the present one, or 0 once it has been given up */
	bool running;			/* the card has confirmed the session */
	bool extended;			/* the card has version 1.1 or later */
};

enum asi_report_verdict {
	ASI_REPORT_NEW,
	ASI_REPORT_OLD,		/* it has been seen before, or is from an earlier session */
	ASI_REPORT_TORN,	/* the card is replacing it, and will interrupt when done */
	ASI_REPORT_BAD,		/* a working card cannot have written it */
};

void asi_card_begin_session(struct asi_card_link *link, struct asi_engine *engine, u16 session);
struct asi_card_setup asi_card_closing_setup(void);
enum asi_report_verdict asi_card_check_report(const struct asi_card_link *link,
					      const struct asi_card_report *report);
void asi_card_take(struct asi_card_link *link, struct asi_engine *engine,
		   const struct asi_card_report *report);

bool asi_card_checksum_is_right(const struct asi_card_checked_report *block);

/*
 * Each brings a block of @link up to date, and returns whether it has to be written. The setup can
 * be out of date only while &asi_plan.new_expiry is set.
 */
bool asi_card_update_setup(struct asi_card_link *link, struct asi_engine *engine);
bool asi_card_update_table(struct asi_card_link *link, const struct asi_engine *engine);
bool asi_card_update_requests(struct asi_card_link *link, const struct asi_engine *engine,
			      bool serve);

#endif /* ASI_CARD_CODEC_H */
