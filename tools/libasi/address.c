// SPDX-License-Identifier: LGPL-2.1-or-later
/* Parsing and formatting addresses. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

#define DIGITS	"0123456789"

int libasi_address_of(const char *text)
{
	size_t digits = text ? strspn(text, DIGITS) : 0;
	int number = digits && digits <= 2 ? (int)strtol(text, NULL, 10) : -1;

	if (number >= 0 && number < ASI_ADDRESS_B) {
		const char *half = text + digits;

		if (!*half || !strcasecmp(half, "a"))
			return number;
		if (number && !strcasecmp(half, "b"))
			return ASI_B(number);
	}
	return -1;
}

int asi_parse_address(const char *text)
{
	int address = libasi_address_of(text);

	return address < 0 ? libasi_refuse(ASI_REASON_BAD_ADDRESS, ASI_ADDRESS_NONE) : address;
}

char *asi_format_address(unsigned int address, char *text)
{
	if (!text) {
		libasi_null();
		return NULL;
	}
	snprintf(text, 4, "%u%s", LIBASI_ADDRESS_ARGS(address));
	return text;
}
