// SPDX-License-Identifier: GPL-2.0-only
/* What each &enum asi_reason means. */
#include "reasons.h"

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
