/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking what a process sends, before any of it is used. */
#ifndef ASI_USER_CHECK_H
#define ASI_USER_CHECK_H

#include "proxy.h"

enum asi_reason proxy_check_master(struct asi_user_master *master);
enum asi_reason proxy_check_report(struct asi_user_report *report);
bool proxy_answer_is_valid(const struct asi_user_request *answer, enum asi_request_type type);

#endif /* ASI_USER_CHECK_H */
