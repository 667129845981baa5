// SPDX-License-Identifier: GPL-2.0-only
/* Recording what has gone wrong, and what has been noticed about a device. */
#include <stdarg.h>
#include <stdio.h>

#include "notes.h"

bool trouble(struct bridge *bridge, const char *format, ...)
{
	va_list arguments;

	if (has_trouble(bridge))
		return false;
	va_start(arguments, format);
	vsnprintf(bridge->trouble, sizeof(bridge->trouble), format, arguments);
	va_end(arguments);
	return false;
}

void note_fact(struct bridge *bridge, const char *format, ...)
{
	size_t used = strlen(bridge->facts);
	va_list arguments;
	char fact[200];

	va_start(arguments, format);
	vsnprintf(fact, sizeof(fact), format, arguments);
	va_end(arguments);
	/* A fact can quote the device, which must not be able to control a terminal. */
	for (char *next = fact; *next; next++)
		*next = isprint((unsigned char)*next) ? *next : '?';
	if (!strstr(bridge->facts, fact))
		snprintf(bridge->facts + used, sizeof(bridge->facts) - used, "%s\n", fact);
}
