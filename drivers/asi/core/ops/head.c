// SPDX-License-Identifier: GPL-2.0-only
/* The struct asi_op at the head of every argument: checking it, and the meaning of its reason. */
#include "head.h"

#define REASON_ERRNO(number, constant, name, error, message)	[number] = (error),
#define REASON_MESSAGE(number, constant, name, error, message)	[number] = name ": " message,

/* Returns the positive error number that stands for a reason. */
int asi_reason_errno(enum asi_reason reason)
{
	static const u8 errors[] = { ASI_REASONS(REASON_ERRNO) };

	return errors[reason];
}

/* Returns a reason's name, a colon and its explanation. */
const char *asi_reason_message(enum asi_reason reason)
{
	static const char * const messages[] = { ASI_REASONS(REASON_MESSAGE) };

	return messages[reason];
}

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
