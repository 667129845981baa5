// SPDX-License-Identifier: GPL-2.0-only
/* Reading the sections and keys of a file, and collecting its mistakes. */
#include <stdio.h>
#include <stdlib.h>

#include "files/linefile-row.h"
#include "files/linefile.h"
#include "files/mistakes.h"
#include "files/textfile.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

struct reader {
	const struct linefile_format *format;
	void *context;
	struct mistakes *mistakes;
	struct textfile file;
	enum section section;
	unsigned int address;
	u64 line_keys, slave_keys, slaves;	/* those seen so far, as bits */
	bool any_text, any_key, had_line, had_format, had_end;
	bool too_new;
	char hex[24];				/* replaces a value with leading zeros */
};

static const char *begin_slave(struct reader *reader, const char *word, const char *wrong)
{
	unsigned int address = 0;

	wrong = wrong ?: parse_address(word, &address);
	if (!wrong && asi_in(reader->slaves, address))
		wrong = text("there is a [slave %s] already", address_text(address));
	reader->address = wrong ? NOWHERE_SLAVE : address;
	reader->slaves |= ASI_BIT(reader->address);
	reader->slave_keys = 0;
	return reader->format->slave(reader->context, reader->address, reader->file.line) ?: wrong;
}

static const char *begin_section(struct reader *reader, const struct row *row)
{
	const char *address = NULL, *wrong = NULL;

	reader->section = section_of(row, &address);
	if (reader->section == SECTION_SLAVE)
		wrong = begin_slave(reader, address, NULL);
	else if (reader->section == SECTION_UNKNOWN)
		wrong = text("unknown section [%.80s]; there are [line], [slave ADDR] and [end]",
			     row->name);
	else if (reader->section == SECTION_LINE && reader->had_line)
		wrong = "there is a [line] already";
	reader->had_line |= reader->section == SECTION_LINE;
	reader->had_end |= reader->section == SECTION_END;
	if (!wrong && *row->value)
		return text("'%.80s' follows a section's name; give it a line of its own",
			    row->value);
	return wrong;
}

/*
 * Handles a row that is neither a heading nor a key. If it looks like a mistyped heading, it still
 * starts a section, so that the keys below it are not added to the section above.
 */
static const char *take_other(struct reader *reader, const struct row *row)
{
	const char *wrong = text("'%.80s' is neither [section] nor key = value", row->name);
	const char *address = NULL;
	enum section section = section_of(row, &address);

	if (section != SECTION_UNKNOWN || *row->name == '[')
		reader->section = section;
	return section == SECTION_SLAVE ? begin_slave(reader, address, wrong) : wrong;
}

static const char *take_format(struct reader *reader, const char *value)
{
	long long version = 0;
	const char *wrong = parse_number(value, 1, 9999, &version);

	if (reader->had_format)
		return "format is given twice";
	reader->had_format = true;
	reader->mistakes->stored = true;
	reader->too_new = version > LINEFILE_FORMAT;
	if (reader->too_new)
		return text("the file is of format %lld, and this version reads only up to %d",
			    version, LINEFILE_FORMAT);
	return wrong;
}

/*
 * Bits written like 010 are ambiguous. Stored files must keep loading with the meaning that such a
 * value always had, which is decimal, so it is only a minor mistake.
 */
static const char *take_value(struct reader *reader, const struct row *row, const char *key,
			      struct linefile_entry *entry)
{
	const struct linefile_format *format = reader->format;
	const char *doubt = NULL, *wrong;
	bool minor = true;

	if (name_index(format->bits_keys, key) >= 0 && judge_padding(entry->value)) {
		add_minor(reader->mistakes, entry->line,
			  text("%s: %s", key, judge_padding(entry->value)));
		snprintf(reader->hex, sizeof(reader->hex), "0x%lx", strtol(entry->value, NULL, 10));
		entry->value = reader->hex;
	}
	if (reader->section == SECTION_SLAVE)
		wrong = format->slave_key(reader->context, entry);
	else
		wrong = format->line_key(reader->context, entry);
	if (!wrong)
		doubt = judge_comment(row, format, &minor);
	if (!doubt || !minor)
		return wrong ?: doubt;
	add_minor(reader->mistakes, entry->line, text("%s: %s", key, doubt));
	return NULL;
}

/* Keys that differ only in a number, such as input.0 to input.7, are listed once as input.N. */
static const char *list_of_keys(const char * const *keys)
{
	char *list = text("%s", *keys);

	while (*++keys) {
		const char *dot = strchr(*keys, '.');

		if (!dot || dot[1] == '0')
			append(list, ", %.*s%s", (int)strcspn(*keys, "."), *keys, dot ? ".N" : "");
	}
	return list;
}

static const char *take_key(struct reader *reader, const struct row *row)
{
	const struct linefile_format *format = reader->format;
	bool slave = reader->section == SECTION_SLAVE;
	const char * const *keys = slave ? format->slave_keys : format->line_keys;
	u64 *seen = slave ? &reader->slave_keys : &reader->line_keys;
	int key = name_index(keys, row->name);
	struct linefile_entry entry = { reader->address, key, row->value, row->quoted,
					reader->file.line };
	const char *wrong;

	reader->any_key = true;
	if (reader->section != SECTION_LINE && !slave)
		return text("'%.80s' must stand in a [line] or [slave ADDR] section", row->name);
	if (!slave && !strcasecmp(row->name, "format"))
		return take_format(reader, row->value);
	if (key < 0)
		return text("unknown key '%.80s'; here there are: %s", row->name,
			    list_of_keys(keys));
	if (asi_in(*seen, key))
		return text("%s is given twice", keys[key]);
	*seen |= ASI_BIT(key);

	wrong = take_value(reader, row, keys[key], &entry);
	return wrong ? text("%s: %s", keys[key], wrong) : NULL;
}

static const char *take_row(struct reader *reader, char *words)
{
	struct row row;

	split_row(words, reader->format, &row);
	if (row.kind == ROW_BLANK || row.kind == ROW_COMMENT)
		return NULL;
	reader->any_text = true;
	if (row.kind == ROW_HEADING)
		return begin_section(reader, &row);
	if (reader->section == SECTION_NONE && is_title(&row, reader->format))
		return NULL;
	if (row.kind == ROW_OTHER)
		return take_other(reader, &row);
	return reader->section == SECTION_UNKNOWN ? NULL : take_key(reader, &row);
}

/*
 * Checks for a truncated file. Only a file with a format key, which a program has saved, must have
 * an [end]. A hand-written one need not.
 */
static const char *check_whole(const struct reader *reader)
{
	if (!reader->any_text)
		return "the file is empty, or cut off before its first section";
	if (reader->had_format && !reader->had_end)
		return "the file is cut off: there is no [end]; if it is whole, add that line";
	if (reader->section == SECTION_NONE)
		return "there is no [line] or [slave ADDR] section";
	return reader->any_key || reader->had_end ? NULL :
	       "the file is cut off before its first key";
}

static bool read_rows(struct reader *reader)
{
	struct textfile *file = &reader->file;

	while (!reader->too_new && reader->mistakes->count < MOST_MISTAKES) {
		char *words;
		const char *wrong = textfile_next(file, &words);

		if (!wrong && !words)
			return true;
		add_mistake(reader->mistakes, file->line, wrong ?: take_row(reader, words));
		if (file->is_binary)
			return false;
	}
	return false;
}

bool linefile_read(const char *path, const struct linefile_format *format, void *context,
		   struct mistakes *mistakes)
{
	struct reader reader = { .format = format, .context = context, .mistakes = mistakes };
	const char *wrong;
	bool whole;

	snprintf(mistakes->path, sizeof(mistakes->path), "%s", path);
	wrong = textfile_open(&reader.file, path);
	whole = !add_mistake(mistakes, reader.file.line, wrong) && read_rows(&reader);
	if (whole)
		add_mistake(mistakes, max(reader.file.line, 1U), check_whole(&reader));
	textfile_close(&reader.file);
	return whole && reader.section != SECTION_NONE;
}
