// SPDX-License-Identifier: GPL-2.0-only
#include <ini.h>
#include <stdio.h>

#include "linefile.h"
#include "names.h"
#include "textfile.h"

#define NO_BREAK_SPACE	"\xc2\xa0"
/* inih says nothing of a section without keys, so each gets this one. */
#define SECTION_KEY	"\x01"

enum section { SECTION_NONE, SECTION_LINE, SECTION_SLAVE, SECTION_END };

struct reader {
	const struct linefile_format *format;
	void *context;
	struct textfile file;
	const char *wrong;
	char *line;
	enum section section;
	unsigned int address;
	u64 keys, slaves;
	bool in_header, handled;
	bool any_text, had_line, had_format, had_end;
};

static char *tidy(char *line)
{
	char *space;

	while ((space = strstr(line, NO_BREAK_SPACE))) {
		*space = ' ';
		memmove(space + 1, space + 2, strlen(space + 1));
	}
	line[strcspn(line, ";")] = '\0';
	line = trim(line);
	if (*line == '#')
		*line = '\0';
	return line;
}

/* inih would cut a long line, and join an indented one to the last; it gets tidy ones. */
static char *next_line(char *buffer, int size, void *context)
{
	struct reader *reader = context;

	if (reader->in_header) {
		reader->in_header = false;
		snprintf(buffer, size, SECTION_KEY "=\n");
		return buffer;
	}
	if (!reader->wrong && !reader->handled)
		reader->wrong = text("'%.80s' is neither [section] nor key = value", reader->line);
	reader->wrong = reader->wrong ?: textfile_next(&reader->file, &reader->line);
	if (reader->wrong || !reader->line)
		return NULL;

	reader->line = tidy(reader->line);
	reader->in_header = *reader->line == '[' && strchr(reader->line, ']');
	reader->handled = !*reader->line;
	reader->any_text |= !reader->handled;
	snprintf(buffer, size, "%.*s\n", size - 3, reader->line);
	return buffer;
}

static const char *begin_slave(struct reader *reader, const char *word)
{
	const char *wrong = parse_address(word, &reader->address);

	if (wrong)
		return wrong;
	if (asi_in(reader->slaves, reader->address))
		return text("there is a [slave %s] already", address_text(reader->address));
	reader->slaves |= ASI_BIT(reader->address);
	reader->section = SECTION_SLAVE;
	return reader->format->slave(reader->context, reader->address, reader->file.line);
}

static const char *begin_section(struct reader *reader)
{
	char *name = reader->line + 1, *rest = strchr(name, ']');

	*rest++ = '\0';
	rest = trim(rest);
	name = trim(name);
	if (*rest && *rest != '#')
		return text("'%.80s' follows a section's name; give it a line of its own", rest);

	reader->keys = 0;
	if (!strncasecmp(name, "slave", strlen("slave")))
		return begin_slave(reader, trim(name + strlen("slave")));
	if (!strcasecmp(name, "end")) {
		reader->section = SECTION_END;
		reader->had_end = true;
		return NULL;
	}
	if (strcasecmp(name, "line") != 0)
		return text("unknown section [%.80s]; there are [line], [slave ADDR] and [end]",
			    name);
	if (reader->had_line)
		return "there is a [line] already";
	reader->section = SECTION_LINE;
	reader->had_line = true;
	return NULL;
}

static const char *take_format(struct reader *reader, const char *value)
{
	long long version = 0;
	const char *wrong = parse_number(value, 1, 9999, &version);

	if (reader->had_format)
		return "format is given twice";
	reader->had_format = true;
	if (!wrong && version > LINEFILE_FORMAT)
		return text("the file is of format %lld, and this version reads only up to %d",
			    version, LINEFILE_FORMAT);
	return wrong;
}

static const char *value_in(char *line, bool free_text)
{
	char *value = trim(line + strcspn(line, "=:") + 1), *quote = strchr(value + !!*value, '"');

	if (*value == '"' && quote && (!*trim(quote + 1) || *trim(quote + 1) == '#')) {
		*quote = '\0';
		return trim(value + 1);
	}
	if (!free_text)
		value[strcspn(value, "#")] = '\0';
	return trim(value);
}

static const char *take_key(struct reader *reader, const char *name)
{
	const struct linefile_format *format = reader->format;
	bool slave = reader->section == SECTION_SLAVE;
	const char * const *keys = slave ? format->slave_keys : format->line_keys;
	int key = name_index(keys, name);
	const char *value = value_in(reader->line, slave && key == format->free_text_key), *wrong;

	if (reader->section != SECTION_LINE && !slave)
		return text("'%.80s' must stand in a [line] or [slave ADDR] section", name);
	if (!slave && !strcasecmp(name, "format"))
		return take_format(reader, value);
	if (key < 0)
		return text("unknown key '%.80s'; here there are: %s", name,
			    names_of(keys, ~0ULL, ", "));
	if (asi_in(reader->keys, key))
		return text("%s is given twice", keys[key]);
	reader->keys |= ASI_BIT(key);

	if (slave)
		wrong = format->slave_key(reader->context, reader->address, key, value,
					  reader->file.line);
	else
		wrong = format->line_key(reader->context, key, value, reader->file.line);
	return wrong ? text("%s: %s", keys[key], wrong) : NULL;
}

static int handle(void *context, const char *section, const char *name, const char *value)
{
	struct reader *reader = context;

	reader->handled = true;
	if (*reader->line == '[' && !strcmp(name, SECTION_KEY))
		reader->wrong = begin_section(reader);
	else
		reader->wrong = take_key(reader, name);
	return !reader->wrong;
}

static const char *check_whole(const struct reader *reader)
{
	if (!reader->any_text)
		return "the file is empty, or cut off before its first section";
	if (!reader->had_end)
		return "the file is cut off: there is no [end]; if it is whole, add that line";
	return reader->had_format ? NULL : "there is no [line] section with 'format = 1'";
}

const char *linefile_error(const char *path, unsigned int line, const char *wrong)
{
	return line ? text("%s:%u: %s", path, line, wrong) : text("%s: %s", path, wrong);
}

const char *linefile_read(const char *path, const struct linefile_format *format, void *context)
{
	struct reader reader = { .format = format, .context = context, .handled = true };

	reader.wrong = textfile_open(&reader.file, path);
	if (!reader.wrong) {
		ini_parse_stream(next_line, &reader, handle, &reader);
		reader.wrong = reader.wrong ?: check_whole(&reader);
		reader.file.line = max(reader.file.line, 1U);
	}
	textfile_close(&reader.file);
	return reader.wrong ? linefile_error(path, reader.file.line, reader.wrong) : NULL;
}
