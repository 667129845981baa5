// SPDX-License-Identifier: LGPL-2.1-or-later
/* The last error of each thread, and the names and messages of the reasons. */
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "private.h"

#define REASON_ROW(number, constant, name, error, message) [number] = { name, message, error },

static const struct {
	const char *name, *message;
	int error;
} reasons[] = { ASI_REASONS(REASON_ROW) };

static __thread struct {
	int reason, culprit, error;
	bool denied_handle;	/* this error made asi_open() or asi_claim() return NULL */
	char text[512];
} last = { .culprit = ASI_ADDRESS_NONE };

static int is_known(int reason)
{
	return reason >= 0 && reason < ASI_REASON_COUNT;
}

const char *asi_reason_name(int reason)
{
	return is_known(reason) ? reasons[reason].name : "unknown";
}

const char *asi_reason_message(int reason)
{
	return is_known(reason) ? reasons[reason].message :
	       "refused for a reason newer than libasi";
}

const char *asi_error(void)
{
	return last.text;
}

int asi_reason(void)
{
	return last.reason;
}

int asi_culprit(void)
{
	return last.culprit;
}

int libasi_refuse(int reason, int culprit)
{
	int error = is_known(reason) ? reasons[reason].error : errno;

	if (culprit == ASI_ADDRESS_NONE)
		libasi_fail(error, "%s", asi_reason_message(reason));
	else
		libasi_fail(error, "address %u%s: %s", LIBASI_ADDRESS_ARGS((unsigned int)culprit),
			    asi_reason_message(reason));
	last.reason = reason;
	last.culprit = culprit;
	return -1;
}

/* Like libasi_refuse(), but with a message that says more than the reason's own. */
int libasi_explain(int reason, int culprit, const char *format, ...)
{
	va_list arguments;

	libasi_refuse(reason, culprit);
	va_start(arguments, format);
	vsnprintf(last.text, sizeof(last.text), format, arguments);
	va_end(arguments);
	errno = last.error;
	return -1;
}

static int reason_for(int error)
{
	switch (error) {
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return ASI_REASON_GONE;
	case EACCES:
	case EPERM:
		return ASI_REASON_PERMISSION;
	case ENOMEM:
		return ASI_REASON_NO_MEMORY;
	case EINTR:
		return ASI_REASON_INTERRUPTED;
	case EMFILE:
	case ENFILE:
		return ASI_REASON_TOO_MANY;
	case ENOTTY:
		return ASI_REASON_UNSUPPORTED;
	default:
		return ASI_REASON_INVALID;
	}
}

int libasi_fail(int error, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(last.text, sizeof(last.text), format, arguments);
	va_end(arguments);
	last.reason = reason_for(error);
	last.culprit = ASI_ADDRESS_NONE;
	last.error = error;
	last.denied_handle = false;
	errno = error;
	return -1;
}

int libasi_fail_to_open(const char *path)
{
	return libasi_fail(errno, "cannot open %s: %s%s", path, strerror(errno),
			   errno == EACCES ? "; be root, or in the group that owns it" : "");
}

void libasi_note_handle(const void *handle)
{
	last.denied_handle = !handle;
}

/*
 * Sets the error for a NULL handle. If the program has passed on the NULL of a failed asi_open() or
 * asi_claim(), the error of that call is the more useful one, and is kept.
 */
int libasi_no_handle(void)
{
	if (!last.denied_handle)
		return libasi_null();
	errno = last.error;
	return -1;
}

int libasi_ioctl_failed(const struct asi_op *op)
{
	if (op->reason)
		return libasi_refuse(op->reason, op->culprit);
	return libasi_fail(errno, "%s", strerror(errno));
}
