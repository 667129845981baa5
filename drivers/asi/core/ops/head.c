// SPDX-License-Identifier: GPL-2.0-only
/* Checking the struct asi_op at the head of every argument. */
#include "head.h"

/*
 * Check that an argument of @size bytes has no bits other than @flags and @fields in its head, and
 * that its last @reserved bytes are zero. This also clears the results in the head.
 */
enum asi_reason asi_op_check(struct asi_op *op, size_t size, size_t reserved, u32 flags, u32 fields)
{
	op->reason = ASI_REASON_NONE;
	op->culprit = ASI_ADDRESS_NONE;
	if (op->flags & ~flags || op->fields & ~fields ||
	    (op->flags & ASI_OP_RESTART && op->flags & ASI_OP_NO_RESTART) ||
	    memchr_inv(op->reserved, 0, sizeof(op->reserved)) ||
	    memchr_inv((void *)op + size - reserved, 0, reserved))
		return ASI_REASON_INVALID;
	return ASI_REASON_NONE;
}
