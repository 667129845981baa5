/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Netlink events for monitor and top. Each function adds the facts to the JSON object @event, and
 * returns them as a line of text.
 */
#ifndef ASICTL_OUTPUT_NOTICE_H
#define ASICTL_OUTPUT_NOTICE_H

#include <linux/asi/plain.h>

#include "../netlink/client.h"
#include "result.h"

const char *put_state(struct json_object *event, unsigned int phase, unsigned int mode, u32 flags);
/* The slaves' names in the text come from @names. */
const char *put_notice(struct json_object *event, const struct asi_config *names,
		       const struct asi_notice *notice);

#endif /* ASICTL_OUTPUT_NOTICE_H */
