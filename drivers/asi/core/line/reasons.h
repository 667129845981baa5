/* SPDX-License-Identifier: GPL-2.0-only */
/* What each &enum asi_reason means. */
#ifndef ASI_CORE_LINE_REASONS_H
#define ASI_CORE_LINE_REASONS_H

#include <linux/asi/plain.h>
#include <linux/errno.h>

int asi_reason_errno(enum asi_reason reason);
const char *asi_reason_message(enum asi_reason reason);

#endif /* ASI_CORE_LINE_REASONS_H */
