/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking the struct asi_op at the head of every argument. */
#ifndef ASI_CORE_OPS_HEAD_H
#define ASI_CORE_OPS_HEAD_H

#include <linux/asi/plain.h>

enum asi_reason asi_op_check(struct asi_op *op, size_t size, size_t reserved, u32 flags,
			     u32 fields);

#endif /* ASI_CORE_OPS_HEAD_H */
