/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's requests, until the process has taken them. The master must be locked. */
#ifndef ASI_USER_REQUESTS_H
#define ASI_USER_REQUESTS_H

#include "proxy.h"

void proxy_submit(void *priv, struct asi_request *request);
void proxy_cancel(void *priv, struct asi_request *request, enum asi_reason reason);
void proxy_end_job(struct proxy *proxy, unsigned int index, enum asi_reason reason);
void proxy_watch_jobs(struct proxy *proxy);
bool proxy_is_auto_addressing(const struct proxy *proxy);
bool proxy_has_request(const struct proxy *proxy);
void proxy_take_request(struct proxy *proxy, struct asi_user_request *message);

#endif /* ASI_USER_REQUESTS_H */
