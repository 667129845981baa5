/* SPDX-License-Identifier: GPL-2.0-only */
/* The step that follows every change, and the master's operations. */
#ifndef ASI_USER_PUBLISH_H
#define ASI_USER_PUBLISH_H

#include "proxy.h"

extern const struct asi_master_ops proxy_master_ops;

/* The master must be locked for these. */
u32 proxy_wanted_state(const struct proxy *proxy);
void proxy_review(struct proxy *proxy);
void proxy_publish(struct proxy *proxy);
void proxy_fail(struct proxy *proxy);

#endif /* ASI_USER_PUBLISH_H */
