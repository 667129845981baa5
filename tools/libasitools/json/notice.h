/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The events of a line. Each put_*() adds the facts to the JSON object @event, and returns them as
 * a line of text. The slaves' names in that text come from @names.
 */
#ifndef ASITOOLS_JSON_NOTICE_H
#define ASITOOLS_JSON_NOTICE_H

#include "../../../drivers/asi/core/line/notice-message.h"
#include "json/put.h"

/* The phase and the mode that a user was last told of. */
struct told_state {
	u8 phase;
	u8 mode;
};

const char *put_state(struct json_object *event, unsigned int phase, unsigned int mode, u32 flags);
const char *put_notice(struct json_object *event, const struct asi_config *names,
		       const struct asi_notice *notice);
const char *notice_text(const struct asi_config *names, const struct asi_notice *notice);

/* Returns the last fault as an event. It is the only past event that the kernel remembers. */
struct asi_notice last_fault(const struct asi_status *status);
/* Returns whether a short log needs this event, because no other implies it. It updates @told. */
bool is_notable(struct told_state *told, const struct asi_notice *notice);

#endif /* ASITOOLS_JSON_NOTICE_H */
