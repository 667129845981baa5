// SPDX-License-Identifier: GPL-2.0-only
/* Replacing Unicode characters that look like ASCII ones. */
#include <string.h>

#include "text/typed.h"

static const struct look_alike {
	const char *typed;
	const char *meant;
} look_alikes[] = {
	{ NO_BREAK_SPACE, " " }, { "\u2002", " " }, { "\u2003", " " }, { "\u2007", " " },
	{ "\u2009", " " }, { "\u202f", " " }, { "\u3000", " " },
	/* These characters are invisible, and are dropped. */
	{ "\u00ad", "" }, { "\u200b", "" }, { "\u200e", "" }, { "\u2060", "" }, { "\ufeff", "" },
	{ "\u2010", "-" }, { "\u2011", "-" }, { "\u2012", "-" }, { "\u2013", "-" },
	{ "\u2014", "-" }, { "\u2212", "-" },
	{ "\u201c", "\"" }, { "\u201d", "\"" }, { "\u201e", "\"" },
	{ "\u00b5", "u" }, { "\u03bc", "u" },
	{}
};

static const struct look_alike *look_alike_at(const char *words)
{
	for (const struct look_alike *each = look_alikes; *words & 0x80 && each->typed; each++) {
		if (!strncmp(words, each->typed, strlen(each->typed)))
			return each;
	}
	return NULL;
}

char *trim(char *word)
{
	size_t length;

	word += strspn(word, " \t");
	length = strlen(word);
	while (length && (word[length - 1] == ' ' || word[length - 1] == '\t'))
		word[--length] = '\0';
	return word;
}

size_t spaces_at(const char *words)
{
	size_t length = 0;

	for (;;) {
		const struct look_alike *found;

		length += strspn(words + length, " \t\f\v");
		found = look_alike_at(words + length);
		if (!found || (*found->meant && *found->meant != ' '))
			return length;
		length += strlen(found->typed);
	}
}

char *make_plain(char *words)
{
	char *out = words;

	for (const char *in = words; *in;) {
		const struct look_alike *found = look_alike_at(in);

		if (!found) {
			*out++ = *in++;
			continue;
		}
		in += strlen(found->typed);
		if (*found->meant)
			*out++ = *found->meant;
	}
	*out = '\0';
	return trim(words);
}

const char *plain(const char *words, char buffer[static LONGEST_WORDS])
{
	size_t size = strlen(words) + 1;

	return size > LONGEST_WORDS ? words : make_plain(memcpy(buffer, words, size));
}
