/* SPDX-License-Identifier: GPL-2.0-only */
/* The slaves of a line, as slaves and top show them. */
#ifndef ASICTL_LISTING_H
#define ASICTL_LISTING_H

#include "asictl.h"

struct listing {
	struct asi_status status;
	struct asi_inputs inputs;
	struct asi_slave_info info[ASI_ADDRESSES];
	bool has_channels;	/* they are in the mapping, which not everyone may open */
};

/* Without @asi there are no channels. */
void read_listing(struct listing *listing, const struct asi *asi);
/* The addresses about which there is something to say. */
u64 listed(const struct listing *listing);

/* The actual codes, or else the projected ones, or NULL. */
const struct asi_codes *codes_of(const struct asi_slave_info *info);
const char *state_of(const struct asi_status *status, const struct asi_slave_info *info);
const char *inputs_text(const struct listing *listing, const struct asi_slave_info *info);
const char *outputs_text(const struct asi_slave_info *info);
const char *notes_of(const struct asi_status *status, const struct asi_slave_info *info);
void put_slave(json_object *object, const struct listing *listing,
	       const struct asi_slave_info *info);

#endif /* ASICTL_LISTING_H */
