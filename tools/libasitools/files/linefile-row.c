// SPDX-License-Identifier: GPL-2.0-only
/* Splitting a row into its name, value and comment, and noticing when that is ambiguous. */
#include <ctype.h>
#include <stdio.h>

#include "files/linefile-row.h"
#include "files/linefile.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/text.h"
#include "text/typed.h"

/*
 * Ends the row's text at @mark, where its comment starts. If an earlier call cut the row further to
 * the right, that cut is undone.
 */
static void cut_comment(struct row *row, char *mark)
{
	if (!mark || !*mark)
		return;
	if (row->mark)
		row->comment[-1] = row->mark;
	row->mark = *mark;
	row->mark_touches = mark > row->name && !spaces_at(mark - 1);
	row->comment = mark + 1;
	*mark = '\0';
}

static char *find_hash(char *value)
{
	char *hash = strchr(value, '#');

	while (hash && is_in_number(value, hash))
		hash = strchr(hash + 1, '#');
	return hash;
}

/* Quotes are recognized only if they enclose the whole value. */
static bool take_quoted(struct row *row, char *value)
{
	char *quote = *value == '"' ? strchr(value + 1, '"') : NULL;
	char *rest = quote ? quote + 1 + spaces_at(quote + 1) : NULL;

	if (!rest || (*rest && *rest != '#'))
		return false;
	cut_comment(row, rest);
	*quote = '\0';
	row->value = trim(value + 1);
	row->quoted = true;
	return true;
}

static bool has_free_text(const struct row *row, const struct linefile_format *format)
{
	return format->free_text_keys && name_index(format->free_text_keys, row->name) >= 0;
}

static void split_key(struct row *row, char *separator, const struct linefile_format *format)
{
	char *value = separator + 1;

	row->kind = ROW_KEY;
	row->separator = *separator;
	*separator = '\0';
	row->name = make_plain(row->name);
	if (take_quoted(row, value + spaces_at(value)))
		return;
	if (has_free_text(row, format)) {
		row->value = trim(value);
		return;
	}
	cut_comment(row, find_hash(value));
	row->value = make_plain(value);
	/* Try again, because make_plain() has turned typographic quotes into ASCII ones. */
	take_quoted(row, row->value);
}

static void split_heading(struct row *row, char *bracket)
{
	row->kind = ROW_HEADING;
	cut_comment(row, strchr(bracket, '#'));
	*bracket = '\0';
	row->name = make_plain(row->name + 1);
	row->value = make_plain(bracket + 1);
}

void split_row(char *words, const struct linefile_format *format, struct row *row)
{
	*row = (struct row){ .name = words + spaces_at(words) };
	cut_comment(row, *row->name == '#' ? row->name : strchr(row->name, ';'));
	if (!*row->name) {
		row->kind = row->mark ? ROW_COMMENT : ROW_BLANK;
	} else if (*row->name == '[' && strchr(row->name, ']')) {
		split_heading(row, strchr(row->name, ']'));
	} else if (*row->name != '[' && strpbrk(row->name, "=:")) {
		split_key(row, strpbrk(row->name, "=:"), format);
	} else {
		row->kind = ROW_OTHER;
		row->name = trim(row->name);
	}
}

enum section section_of(const struct row *row, const char **address)
{
	const char *name = row->name + (*row->name == '[');

	if (!strncasecmp(name, "slave", strlen("slave"))) {
		name += strlen("slave");
		*address = name + strspn(name, " \t:_");
		return SECTION_SLAVE;
	}
	return !strcasecmp(name, "line") ? SECTION_LINE :
	       !strcasecmp(name, "end") ? SECTION_END : SECTION_UNKNOWN;
}

bool is_title(const struct row *row, const struct linefile_format *format)
{
	if (row->kind != ROW_KEY)
		return row->kind == ROW_OTHER && *row->name != '[';
	/* A row such as "Name: Press 4" is a title, although "name" is also a key. */
	if (row->separator == ':' && has_free_text(row, format))
		return true;
	if (name_index(format->line_keys, row->name) >= 0 || !strcasecmp(row->name, "format") ||
	    name_index(format->slave_keys, row->name) >= 0)
		return false;
	/* A single word before an equals sign is more likely a mistyped key than a title. */
	return row->separator == ':' || !*row->name || strpbrk(row->name, " \t");
}

/*
 * Checks whether what follows a ';' could be more items of a list. In countries that use a decimal
 * comma, people separate the items of a list with semicolons.
 */
static const char *judge_list(const struct row *row, const char *key,
			      const struct linefile_format *format)
{
	char rest[LONGEST_WORDS], list[2 * LONGEST_WORDS], *next = rest, *item, *hash;
	size_t length = snprintf(list, LONGEST_WORDS, "%.1000s", row->value), good = length;

	snprintf(rest, sizeof(rest), "%.1000s", row->comment);
	hash = find_hash(rest);
	if (hash)
		*hash = '\0';
	while ((item = strsep(&next, ";")) && *make_plain(item)) {
		snprintf(list + good, sizeof(list) - good, ", %s", trim(item));
		if (!format->is_list(key, list))
			break;
		good = strlen(list);
	}
	list[good] = '\0';
	return good == length ? NULL :
	       text("';' starts a comment, so this can mean '%.80s' alone, or '%.80s'; write a "
		    "list with commas, or start the comment with #", row->value, list);
}

/* Checks for a number after a ';', as in "0;1;0;0" or "1000; 2500 mV". */
static const char *judge_semicolon(const struct row *row)
{
	const char *next = row->comment + strspn(row->comment, "; \t");

	if ((*row->value && !row->mark_touches) || !isdigit((u8)next[*next == '-' || *next == '+']))
		return NULL;
	return text("';' starts a comment, so '%.40s' is read as one, but it could be more of "
		    "the value; leave out the ';', or start the comment with ' #'", next);
}

/* Checks for a '#' that may belong to a mistyped number: "2# 0100", or "2#O100" with a letter O. */
static const char *judge_hash(const struct row *row, bool *minor)
{
	const char *joined = text("%s#%s", row->value, row->comment + spaces_at(row->comment));
	long long number = 0;

	if (!row->mark_touches)
		return NULL;
	*minor = parse_number(joined, 0, 0xffff, &number);
	if (!*minor)
		return text("this can mean %.80s and a comment, or %.80s, which is %lld; drop the "
			    "space after the #, or put one before it", row->value, joined, number);
	if (!isalnum((u8)*row->comment) || parse_number(row->value, 2, 16, &number) ||
	    (number != 2 && number != 8 && number != 16))
		return NULL;
	return text("'%.80s' can mean %lld and a comment, which is how it is read, or a mistyped "
		    "number of that base; put a space before the #, or correct the number",
		    joined, number);
}

const char *judge_comment(const struct row *row, const struct linefile_format *format, bool *minor)
{
	int list = name_index(format->list_keys, row->name);
	const char *wrong = NULL;

	*minor = true;
	if (!row->mark || row->quoted)
		return NULL;
	if (row->mark == '#')
		return judge_hash(row, minor);
	if (list >= 0 && *row->value)
		wrong = judge_list(row, format->list_keys[list], format);
	if (wrong)
		*minor = !row->mark_touches;
	else if (list >= 0 || name_index(format->bits_keys, row->name) >= 0)
		wrong = judge_semicolon(row);
	return wrong;
}
