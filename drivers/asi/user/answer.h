/* SPDX-License-Identifier: GPL-2.0-only */
/* What the process says about a request that it has taken. The master must be locked. */
#ifndef ASI_USER_ANSWER_H
#define ASI_USER_ANSWER_H

#include "proxy.h"

enum asi_reason proxy_take_progress(struct proxy *proxy, const struct asi_user_request *message);
enum asi_reason proxy_take_answer(struct proxy *proxy, const struct asi_user_request *message);

#endif /* ASI_USER_ANSWER_H */
