// SPDX-License-Identifier: GPL-2.0-only
/* Measuring, cutting and wrapping text for a terminal. */
#include <langinfo.h>
#include <wchar.h>

#include "text/columns.h"
#include "text/text.h"

struct character {
	int bytes;
	int width;
	bool printable;		/* if not, it is shown as a question mark */
};

static struct character character_at(const char *start)
{
	struct character character = { .bytes = 1, .width = 1 };
	mbstate_t state = {};
	wchar_t wide;

	if (!(*start & 0x80)) {
		character.printable = *start >= ' ' && *start <= '~';
		return character;
	}
	while ((start[character.bytes] & 0xc0) == 0x80)
		character.bytes++;
	/* Slave names are always UTF-8, so they can be shown only in a UTF-8 locale. */
	character.printable = !strcmp(nl_langinfo(CODESET), "UTF-8") &&
		mbrtowc(&wide, start, character.bytes, &state) == (size_t)character.bytes &&
		wcwidth(wide) >= 0;
	if (character.printable)
		character.width = wcwidth(wide);
	return character;
}

int text_width(const char *words)
{
	int width = 0;

	while (*words) {
		struct character character = character_at(words);

		width += character.width;
		words += character.bytes;
	}
	return width;
}

/* Returns how many bytes of @words fit into @width columns. */
static int bytes_within(const char *words, int width)
{
	int bytes = 0;

	while (words[bytes]) {
		struct character character = character_at(words + bytes);

		width -= character.width;
		if (width < 0)
			break;
		bytes += character.bytes;
	}
	return bytes;
}

const char *fit_text(const char *words, int width)
{
	bool cut = width > 0 && words[bytes_within(words, width)];
	char *fitted = text("%.*s%s", bytes_within(words, width - cut), words, cut ? "~" : "");
	char *end = fitted;

	for (const char *next = fitted; *next;) {
		struct character character = character_at(next);

		if (character.printable)
			end = (char *)memmove(end, next, character.bytes) + character.bytes;
		else
			*end++ = '?';
		next += character.bytes;
	}
	*end = '\0';
	return fitted;
}

const char *fit_values(const char *values, int width)
{
	int length = width - 1;

	if ((int)strlen(values) <= width)
		return values;
	while (length > 0 && !strchr(", ", values[length]))
		length--;
	return width > 0 ? text("%.*s~", length, values) : "";
}

const char *wrap_text(const char **rest, int width)
{
	const char *words = *rest;
	int bytes = bytes_within(words, max(width, 2)), end = bytes;

	while (end && words[end] && words[end] != ' ')
		end--;
	/* A word that is longer than a line has to be split. */
	end = end ?: bytes;
	*rest = words + end + strspn(words + end, " ");
	return text("%.*s", end, words);
}
