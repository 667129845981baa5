/* SPDX-License-Identifier: GPL-2.0-only */
/* The struct asi_op at the head of every argument: checking it, and the meaning of its reason. */
#ifndef ASI_CORE_OPS_HEAD_H
#define ASI_CORE_OPS_HEAD_H

#include <linux/asi/plain.h>

enum asi_reason asi_op_check(struct asi_op *op, size_t size, size_t reserved, u32 flags,
			     u32 fields);
int asi_reason_errno(enum asi_reason reason);
const char *asi_reason_message(enum asi_reason reason);

#endif /* ASI_CORE_OPS_HEAD_H */
