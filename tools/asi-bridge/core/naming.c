// SPDX-License-Identifier: GPL-2.0-only
/* The names that follow from a bridge's settings. */
#include <stdio.h>

#include "text/text.h"

#include "bridge.h"
#include "naming.h"

#define SERIAL_MOST	(sizeof_field(struct asi_user_master, serial) - 1)
#define HASH_LENGTH	(sizeof("-12345678") - 1)

const char *host_text(const struct settings *settings)
{
	if (settings->port == settings->device->port)
		return text("%s", settings->host);
	return text(strchr(settings->host, ':') ? "[%s]:%d" : "%s:%d", settings->host,
		    settings->port);
}

/* This is FNV-1a. Stored files are found by the result, so it must never change. */
static u32 hash(const char *words)
{
	u32 sum = 2166136261U;

	for (; *words; words++)
		sum = (sum ^ (u8)*words) * 16777619U;
	return sum;
}

const char *bridge_serial(const struct settings *settings)
{
	char *serial = text("%s", settings->host);

	if (settings->port != settings->device->port)
		append(serial, "-%d", settings->port);
	for (char *next = serial; *next; next++)
		*next = isalnum((unsigned char)*next) ? (char)tolower(*next) : '-';
	if (strlen(serial) <= SERIAL_MOST)
		return serial;
	return text("%.*s-%08x", (int)(SERIAL_MOST - HASH_LENGTH), serial, hash(serial));
}

const char *bridge_name(const struct settings *settings)
{
	return text("%s-%d", bridge_serial(settings), settings->master - 1);
}

const char *device_words(const struct settings *settings)
{
	char *words = text("%s %s", settings->device->name, host_text(settings));

	if (settings->master > 1)
		append(words, " --master %d", settings->master);
	if (settings->offset != UNSET)
		append(words, " --offset %d", settings->offset);
	return words;
}

bool is_checked(const struct settings *settings)
{
	return settings->without_host != UNSET &&
	       (settings->polarity != UNSET || !settings->device->is_terminal);
}
