// SPDX-License-Identifier: GPL-2.0-only
/* Writing a configuration as a file. */
#include <stdio.h>
#include <stdlib.h>

#include "files/comments.h"
#include "files/config-file.h"
#include "files/linefile.h"
#include "files/savefile.h"
#include "files/textfile.h"
#include "line/shape.h"
#include "names/names.h"
#include "names/point.h"
#include "names/settings.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"
#include "text/typed.h"

static const struct asi_slave_config unused = { .codes = { 0xf, 0xf, 0xf, 0xf }, .parameter = 0xf };

const char *config_line_value(const struct asi_config *config, unsigned int key)
{
	if (key == KEY_MODE)
		return name_of(mode_names, config->mode);
	return key == KEY_LOS ? list_text(config->options.los) :
				option_text(key, config->options.value[key]);
}

static const char *failsafe_channels_text(const struct asi_slave_config *slave)
{
	bool transparent = false;

	if (slave->failsafe == ASI_FAILSAFE_VALUE) {
		struct asi_shape shape = asi_shape_of_projection(slave);

		transparent = asi_is_transparent(&shape.out);
	}
	return channels_text(slave->failsafe_channel, ASI_CHANNELS, transparent);
}

const char *config_slave_value(const struct asi_slave_config *slave, unsigned int key)
{
	const struct asi_identity *identity = &slave->identity;

	switch (key) {
	case KEY_NAME:
		return slave->name;
	case KEY_PROFILE:
		return profile_text(&slave->codes);
	case KEY_ID1:
		return text("0x%X", slave->codes.id1);
	case KEY_PROJECTED:
		return slave->projected ? "yes" : "no";
	case KEY_PARAMETER:
		return text("0x%X", slave->parameter);
	case KEY_WAIVE:
		return slave->waived ? names_of(check_names, slave->waived, ",") : "none";
	case KEY_IDENTITY:
		return !identity->known ? "none" : text("0x%04X:0x%04X:0x%02X", identity->vendor,
							identity->device, identity->layout);
	case KEY_FAILSAFE:
		return name_of(failsafe_names, slave->failsafe);
	case KEY_FAILSAFE_BITS:
		return text("0x%X", slave->failsafe_digital);
	default:
		return failsafe_channels_text(slave);
	}
}

/*
 * A key with its default value is normally left out. It is written if it has a comment, provided
 * that the file is still valid with it.
 */
static bool is_worth_writing(const struct asi_slave_config *slave, unsigned int key, bool commented)
{
	if (commented && key != KEY_NAME &&
	    (key < KEY_FAILSAFE_BITS || slave->failsafe == ASI_FAILSAFE_VALUE))
		return true;
	if (key == KEY_PROJECTED)
		return !slave->projected;
	if (key == KEY_PROFILE || key == KEY_ID1)
		return slave->projected ||
		       memcmp(&slave->codes, &unused.codes, sizeof(unused.codes)) != 0;
	return key == KEY_PARAMETER ||
	       strcmp(config_slave_value(slave, key), config_slave_value(&unused, key)) != 0;
}

static const char *slave_row(const struct asi_slave_config *slave, unsigned int key)
{
	bool quoted = key == KEY_NAME && (strstr(slave->name, NO_BREAK_SPACE) ||
					  strstr(slave->name, " # "));

	return text(quoted ? "%s = \"%s\"" : "%s = %s", config_slave_keys[key],
		    config_slave_value(slave, key));
}

static const char *point_row(const char *name, unsigned int number)
{
	bool quoted = strstr(name, NO_BREAK_SPACE) || strchr(name, '#');

	return !*name ? NULL : text(quoted ? "%s = \"%s\"" : "%s = %s",
				    config_slave_keys[KEY_POINT(number)], name);
}

static void write_slave(FILE *stream, const struct comments *comments,
			const struct line_settings *settings, unsigned int address)
{
	const struct asi_slave_config *slave = &settings->config->slave[address];

	fputc('\n', stream);
	write_row(stream, comments, address, HEADING, text("[slave %s]", address_text(address)));
	for (unsigned int key = 0; key < SLAVE_KEYS; key++)
		write_row(stream, comments, address, key,
			  is_worth_writing(slave, key, has_comments(comments, address, key)) ?
			  slave_row(slave, key) : NULL);
	for (unsigned int number = 0; number < ASI_POINTS; number++)
		write_row(stream, comments, address, KEY_POINT(number),
			  point_row(settings->points->name[address][number], number));
}

static void write_line(FILE *stream, const struct comments *comments,
		       const struct asi_config *config, u32 capabilities)
{
	write_row(stream, comments, LINE_SECTION, HEADING, "[line]");
	write_row(stream, comments, LINE_SECTION, FORMAT_KEY, text("format = %d", LINEFILE_FORMAT));
	for (unsigned int i = 0; i < LINE_KEYS; i++) {
		unsigned int key = (i + KEY_MODE) % LINE_KEYS;

		write_row(stream, comments, LINE_SECTION, key,
			  key < KEY_MODE && !has_option(capabilities, key) ? NULL :
			  text("%s = %s", config_line_key(key), config_line_value(config, key)));
	}
}

bool config_write(FILE *stream, const struct line_settings *settings, const char *old)
{
	const struct asi_config *config = settings->config;
	struct comments *comments = comments_read(old, config_format());
	unsigned int address;

	if (!comments)
		return false;
	write_top(stream, comments, "# An AS-i line, for 'asictl config load'.");
	write_line(stream, comments, config, settings->capabilities);
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (memcmp(&config->slave[address], &unused, sizeof(unused)) != 0 ||
		    named_points(settings->points, address))
			write_slave(stream, comments, settings, address);
		else
			write_absent_slave(stream, comments, address);
	}
	write_end(stream, comments);
	comments_free(comments);
	return true;
}

const char config_no_memory[] = "out of memory";

const char *config_store(const char *path, const struct line_settings *settings, bool force)
{
	char *contents = NULL;
	size_t size = 0;
	FILE *stream = open_memstream(&contents, &size);
	const char *wrong;
	bool written;

	if (!stream)
		return config_no_memory;
	written = config_write(stream, settings, would_replace(path) ? path : NULL);
	if (fclose(stream) || !written)
		wrong = config_no_memory;
	else if (size > TEXTFILE_MAX_BYTES)
		wrong = "with its comments it would be too large to load";
	else
		wrong = save_file(path, contents, size, force);
	free(contents);
	return wrong;
}
