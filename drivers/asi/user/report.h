/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking a report of the process, which ends a cycle. The master must be locked. */
#ifndef ASI_USER_REPORT_H
#define ASI_USER_REPORT_H

#include "proxy.h"

enum asi_reason proxy_take_report(struct proxy *proxy, const struct asi_user_report *report);

#endif /* ASI_USER_REPORT_H */
