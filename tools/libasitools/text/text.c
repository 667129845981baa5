// SPDX-License-Identifier: GPL-2.0-only
/* The ring of buffers for short-lived strings; text.h has the rules for using them. */
#include <stdarg.h>
#include <stdio.h>

#include "text/text.h"

#define BUFFERS		64
#define BUFFER_SIZE	8192

char *text(const char *format, ...)
{
	static __thread char ring[BUFFERS][BUFFER_SIZE];
	static __thread unsigned int next;
	char *buffer = ring[next++ % BUFFERS];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(buffer, BUFFER_SIZE, format, arguments);
	va_end(arguments);
	return buffer;
}

void append(char *buffer, const char *format, ...)
{
	size_t used = strlen(buffer);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(buffer + used, BUFFER_SIZE - used, format, arguments);
	va_end(arguments);
}
