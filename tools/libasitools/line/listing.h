/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of a line and of all its addresses, and the words in which the tools show it. Strings
 * that are returned are short-lived, as text/text.h explains.
 */
#ifndef ASITOOLS_LINE_LISTING_H
#define ASITOOLS_LINE_LISTING_H

#include <linux/asi/plain.h>

/*
 * The caller fills this in, through netlink or with asi_get_status(), asi_get_slave() for each
 * address, and asi_read(). It contains no pointers, so it can be copied and kept.
 */
struct listing {
	struct asi_status status;
	struct asi_inputs inputs;
	struct asi_slave_info info[ASI_ADDRESSES];
	bool has_channels;	/* @inputs is filled in, which needs access to /dev/asiN */
};

/* The one most important thing to say about an address, for an overview of the line. */
enum health {
	IS_ABSENT, IS_OK, IS_NEW, IS_MISSING, IS_MISMATCHED, IS_DUPLICATE, IS_FAULTY,
	IS_TRIPPED, IS_HELD, IS_SURPLUS, IS_INACTIVE, IS_OFFLINE, HEALTH_COUNT
};

/* How an overview shows each of those, so that it can be read without colours. */
struct look {
	char mark;
	const char *word;
};

extern const struct look looks[HEALTH_COUNT];

/* Returns the addresses that are projected, detected or duplicate, or have a pending parameter. */
u64 shown_addresses(const struct listing *listing);
/* Returns an address with its slave's name, if it has one, such as "7B (Gate)". */
const char *listed_name(const struct listing *listing, unsigned int address);
enum health health_of(const struct listing *listing, unsigned int address);

/* Returns the STATE column of 'asictl slaves', such as "active". Scripts depend on these words. */
const char *state_of(const struct asi_status *status, const struct asi_slave_info *info);
/* Returns bits such as ".101", highest first, with a dot for each that is not @present. */
const char *bits_text(u8 value, u8 present);
/* These return a slave's bits, highest first, followed by its channels. */
const char *inputs_text(const struct listing *listing, const struct asi_slave_info *info);
const char *outputs_text(const struct asi_slave_info *info);
/* Returns the value of a point from enum asi_point_number, or "?" if it has no valid one. */
const char *point_value_text(const struct listing *listing, unsigned int address,
			     unsigned int number);
/* Returns keywords for anything unusual about a slave, such as "held claimed:198", or "". */
const char *notes_of(const struct asi_status *status, const struct asi_slave_info *info);

#endif /* ASITOOLS_LINE_LISTING_H */
