// SPDX-License-Identifier: GPL-2.0-only
/* A bridge's file. It has the syntax of a configuration file, with only the section [line]. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "files/linefile-row.h"
#include "files/linefile.h"
#include "files/savefile.h"
#include "files/textfile.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "../ac14/ac14.h"
#include "../core/naming.h"
#include "../kl6201/kl6201.h"
#include "file.h"

/* The coupler's image has 256 registers, and the terminal needs at least three. */
#define MOST_OFFSET	253

enum key { DEVICE, HOST, MASTER, OFFSET, TIMEOUT, POLARITY, WITHOUT_HOST, KEYS };

static const char * const keys[] = {
	"device", "host", "master", "offset", "timeout-ms", "polarity", "without-host", NULL
};

static const char * const device_names[] = { "kl6201", "ac14", NULL };
static const struct device * const devices[] = { &kl6201_device, &ac14_device };
const char * const polarity_names[] = { "on-is-1", "on-is-0", NULL };
const char * const without_host_names[] = { "outputs-off", "outputs-stay", NULL };

const struct settings no_settings = {
	.port = UNSET, .master = UNSET, .offset = UNSET, .timeout_ms = UNSET, .polarity = UNSET,
	.without_host = UNSET,
};

const char *parse_device(const char *word, struct settings *settings)
{
	unsigned int index;
	const char *wrong = parse_choice(word, device_names, &index);

	if (!wrong)
		settings->device = devices[index];
	return wrong;
}

static const char *parse_int(const char *word, enum unit unit, int least, int most, int *value)
{
	long long number;
	const char *wrong = unit ? parse_quantity(word, unit, least, most, &number) :
				   parse_number(word, least, most, &number);

	if (!wrong)
		*value = (int)number;
	return wrong;
}

const char *parse_host(const char *word, struct settings *settings)
{
	return parse_endpoint(word, 1, settings->host, &settings->port);
}

static const char *parse_answer(const char *word, const char * const *names, int *answer)
{
	unsigned int index;
	const char *wrong = parse_choice(word, names, &index);

	if (!wrong)
		*answer = (int)index;
	return wrong;
}

const char *parse_setting(const char *key, const char *word, struct settings *settings)
{
	switch (name_index(keys, key)) {
	case DEVICE:
		return parse_device(word, settings);
	case HOST:
		return parse_host(word, settings);
	case MASTER:
		return parse_int(word, UNIT_NONE, 1, 2, &settings->master);
	case OFFSET:
		return parse_int(word, UNIT_NONE, 0, MOST_OFFSET, &settings->offset);
	case TIMEOUT:
		return parse_int(word, UNIT_MS, ASI_USER_TIMEOUT_MS_LEAST, ASI_USER_TIMEOUT_MS_MOST,
				 &settings->timeout_ms);
	case POLARITY:
		return parse_answer(word, polarity_names, &settings->polarity);
	default:
		return parse_answer(word, without_host_names, &settings->without_host);
	}
}

const char *complete_settings(struct settings *settings)
{
	const struct device *device = settings->device;

	if (!device || !settings->host[0])
		return text("the key %s is missing", keys[device ? HOST : DEVICE]);
	if (settings->master > device->masters)
		return text("the %s has only one master", device->title);
	if (!device->is_terminal && (settings->offset != UNSET || settings->polarity != UNSET))
		return text("the %s has no %s", device->title,
			    keys[settings->offset != UNSET ? OFFSET : POLARITY]);
	if (settings->port == UNSET)
		settings->port = device->port;
	if (settings->master == UNSET)
		settings->master = 1;
	if (settings->timeout_ms == UNSET)
		settings->timeout_ms = DEFAULT_TIMEOUT_MS;
	return NULL;
}

static const char *take_key(void *settings, const struct linefile_entry *entry)
{
	return parse_setting(keys[entry->key], entry->value, settings);
}

static const char *refuse_slave(void *context, unsigned int address, unsigned int line)
{
	return "slaves belong into the line's configuration file, not into a bridge's file";
}

static bool is_no_list(const char *key, const char *words)
{
	return false;
}

static const char * const none[] = { NULL };
static const struct linefile_format format = {
	.line_keys = keys, .line_key = take_key, .slave_keys = none, .slave = refuse_slave,
	.bits_keys = none, .list_keys = none, .is_list = is_no_list,
};

const char *read_settings(const char *path, struct settings *settings)
{
	static struct mistakes mistakes;

	memset(&mistakes, 0, offsetof(struct mistakes, list));
	*settings = no_settings;
	linefile_read(path, &format, settings, &mistakes);
	/* No file of this kind is old enough to need the leniency for stored files. */
	mistakes.stored = false;
	if (!mistakes.count)
		add_mistake(&mistakes, 0, complete_settings(settings));
	return mistakes_text(&mistakes);
}

/* Returns NULL for a key that has its default. */
static const char *value_text(const struct settings *settings, enum key key)
{
	switch (key) {
	case DEVICE:
		return settings->device->name;
	case HOST:
		return host_text(settings);
	case MASTER:
		return settings->master == 1 ? NULL : text("%d", settings->master);
	case OFFSET:
		return settings->offset == UNSET ? NULL : text("%d", settings->offset);
	case TIMEOUT:
		if (settings->timeout_ms == DEFAULT_TIMEOUT_MS)
			return NULL;
		return text("%d", settings->timeout_ms);
	case POLARITY:
		return settings->polarity == UNSET ? NULL : polarity_names[settings->polarity];
	default:
		return settings->without_host == UNSET ? NULL :
							 without_host_names[settings->without_host];
	}
}

/* Copies the comments of the old file, each as a row of its own. */
static void copy_comments(const char *path, FILE *out)
{
	struct textfile old;
	struct row row;
	char *words;

	if (!textfile_open(&old, path)) {
		while (!textfile_next(&old, &words) && words) {
			split_row(words, &format, &row);
			if (row.mark)
				fprintf(out, "%c%s\n", row.mark, row.comment);
		}
	}
	textfile_close(&old);
}

const char *save_settings(const char *path, const struct settings *settings)
{
	const char *wrong;
	char *contents;
	size_t size;
	FILE *out = open_memstream(&contents, &size);

	if (!out)
		return "out of memory";
	if (!access(path, F_OK))
		copy_comments(path, out);
	fprintf(out, "[line]\nformat = %d\n", LINEFILE_FORMAT);
	for (enum key key = 0; key < KEYS; key++) {
		if (value_text(settings, key))
			fprintf(out, "%s = %s\n", keys[key], value_text(settings, key));
	}
	fputs("[end]\n", out);
	wrong = fclose(out) ? "out of memory" : save_file(path, contents, size, false);
	free(contents);
	return wrong;
}
