// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>
#include <libasi.h>

#include "text.h"

#define BUFFERS		64
#define BUFFER_SIZE	8192

char *text(const char *format, ...)
{
	static char ring[BUFFERS][BUFFER_SIZE];
	static unsigned int next;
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

const char *address_text(unsigned int address)
{
	/* Lists are printed address by address, which would use up the ring. */
	static char texts[ASI_ADDRESSES][4];

	return asi_format_address(address, texts[address % ASI_ADDRESSES]);
}

const char *list_text(u64 list)
{
	char *joined = text("%s", list ? "" : "none");
	unsigned int first, last;

	while (asi_list_pop(&list, &first)) {
		append(joined, "%s%u%s", *joined ? "," : "", ASI_ADDRESS_ARGS(first));
		if (first + 2 >= ASI_ADDRESSES || (list >> (first + 1) & 3) != 3)
			continue;
		for (last = first; last + 1 < ASI_ADDRESSES && asi_in(list, last + 1); last++)
			list &= ~ASI_BIT(last + 1);
		append(joined, "-%u%s", ASI_ADDRESS_ARGS(last));
	}
	return joined;
}

const char *profile_text(const struct asi_codes *codes)
{
	return text("S-%X.%X.%X", codes->io, codes->id, codes->id2);
}

const char *hex_text(const u8 *bytes, size_t length)
{
	char *joined = text("%s", "");

	for (size_t i = 0; i < length; i++)
		append(joined, "%02x", bytes[i]);
	return joined;
}

const char *channels_text(const s16 *value, unsigned int count, bool transparent)
{
	char *joined = text("%s", "");
	/* Typed back, 1,200 could be one number. With its sign the second stands for itself. */
	bool like_thousands = count == 2 && value[0] && value[0] > -100 && value[0] < 100 &&
			      value[1] >= 100 && value[1] <= 999;

	for (unsigned int i = 0; i < count; i++)
		append(joined, "%s%d", !i ? "" : like_thousands ? ",+" : ",",
		       transparent ? (u16)value[i] : value[i]);
	return joined;
}
