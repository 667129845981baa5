// SPDX-License-Identifier: GPL-2.0-only
/* Parsing keywords, lists, addresses and profiles. */
#include <ctype.h>
#include <libasi.h>
#include <stdio.h>
#include <stdlib.h>

#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

const char *parse_switch(const char *word, bool *on)
{
	static const char * const names[] = {
		"off", "on", "no", "yes", "false", "true", "0", "1", NULL
	};
	unsigned int index = 0;

	if (parse_choice(word, names, &index))
		return text("'%.80s' is neither on nor off", word);
	*on = index % 2;
	return NULL;
}

const char *parse_choice(const char *word, const char * const *names, unsigned int *index)
{
	char buffer[LONGEST_WORDS];
	int found = name_index(names, plain(word, buffer));

	if (found < 0)
		return text("'%.80s' is not one of: %s", word, names_of(names, ~0ULL, ", "));
	*index = found;
	return NULL;
}

const char *parse_items(const char *words, const char *separators, item_parser *parse,
			void *context)
{
	char copy[LONGEST_WORDS], *rest = copy, *word;
	const char *wrong = NULL;

	if (strlen(words) >= sizeof(copy))
		return "the list is too long";
	memcpy(copy, words, strlen(words) + 1);
	while (!wrong && (word = strsep(&rest, separators))) {
		word = trim(word);
		if (*word)
			wrong = parse(word, context);
	}
	return wrong;
}

struct choices {
	const char * const *names;
	u32 bits;
};

static const char *add_choice(char *word, void *context)
{
	struct choices *choices = context;
	unsigned int index = 0;
	const char *wrong = parse_choice(word, choices->names, &index);

	choices->bits |= wrong ? 0 : BIT(index);
	return wrong;
}

/*
 * A space may stand for the dash inside a keyword, as in "earth fault". So spaces are tried as
 * separators only if there is no comma and the text is not a single keyword.
 */
const char *parse_choices(const char *words, const char * const *names, u32 *bits)
{
	struct choices choices = { .names = names };
	char buffer[LONGEST_WORDS];
	const char *wrong = NULL;

	words = plain(words, buffer);
	if (strcasecmp(words, "none") != 0)
		wrong = parse_items(words, ",", add_choice, &choices);
	if (wrong && !strchr(words, ','))
		wrong = parse_items(words, " \t", add_choice, &choices);
	if (!wrong)
		*bits = choices.bits;
	return wrong;
}

/* Unlike asi_parse_address(), this also accepts "005" and "5 B". */
const char *parse_address(const char *word, unsigned int *address)
{
	char buffer[LONGEST_WORDS], tight[8];
	const char *number = plain(word, buffer), *half;
	int digits, parsed;

	while (number[0] == '0' && isdigit((u8)number[1]))
		number++;
	half = number + strspn(number, DIGITS);
	digits = (int)min(half - number, 3);
	half += strspn(half, " \t");
	snprintf(tight, sizeof(tight), "%.*s%.2s", digits, number, half);
	parsed = isdigit((u8)*half) ? -1 : asi_parse_address(tight);
	if (parsed < 0)
		return text("'%.80s' is not an address; they are 0 to 31, 1A to 31A and 1B to 31B",
			    word);
	*address = parsed;
	return NULL;
}

/* Reads the hex digits of "7.A.E", "7-A-E" or "7AE". Returns their number, or 0 for bad syntax. */
static unsigned int read_codes(const char *word, u8 code[static 4])
{
	char separator = (char)(*word && strchr(".- ", word[1]) ? word[1] : '\0');

	for (unsigned int count = 0; count < 4 && isxdigit((u8)*word);) {
		char digit[] = { *word++, '\0' };

		code[count++] = strtol(digit, NULL, 16);
		if (!*word)
			return count;
		if (separator && *word++ != separator)
			break;
	}
	return 0;
}

const char *parse_profile(const char *word, struct asi_codes *codes)
{
	char buffer[LONGEST_WORDS];
	const char *rest = plain(word, buffer);
	u8 code[4] = { 0, 0, 0xf };
	unsigned int count;

	if (toupper((u8)*rest) == 'S')
		rest += 1 + strspn(rest + 1, "- ");
	count = read_codes(rest, code);
	if (count == 4)
		return text("'%.80s' has four codes, so it can mean S-%X.%X.%X with ID1 %X, or "
			    "S-%X.%X.%X with ID1 %X; give ID1 by itself", word, code[0], code[1],
			    code[3], code[2], code[0], code[1], code[2], code[3]);
	if (count < 2)
		return text("'%.80s' is not a profile such as S-7.0 or S-7.A.E", word);
	*codes = (struct asi_codes){ .io = code[0], .id = code[1], .id2 = code[2],
				     .id1 = code[1] == ASI_ID_AB ? 0x7 : 0xf };
	return NULL;
}

/*
 * Bit 3 of an A/B slave's ID1 selects between the A and B address. Some data sheets include that
 * bit and some do not, so it is dropped.
 */
const char *parse_id1(const char *word, struct asi_codes *codes)
{
	const char *wrong = parse_bits(word, 0xf, &codes->id1);

	if (codes->id == ASI_ID_AB)
		codes->id1 &= 0x7;
	return wrong;
}
