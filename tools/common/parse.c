// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <libasi.h>

#include "names.h"
#include "parse.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LONGEST_WORDS	2048

char *trim(char *word)
{
	size_t length;

	word += strspn(word, " \t");
	length = strlen(word);
	while (length && (word[length - 1] == ' ' || word[length - 1] == '\t'))
		word[--length] = '\0';
	return word;
}

/* A leading zero does not mean octal: people pad numbers with them. */
const char *parse_number(const char *word, long long least, long long most, long long *value)
{
	const char *digits = word + (*word == '-' || *word == '+');
	int base = !strncasecmp(digits, "0x", 2) ? 16 : !strncasecmp(digits, "0b", 2) ? 2 : 10;
	long long number;

	digits += base == 10 ? 0 : 2;
	if (!*digits || digits[strspn(digits, base == 16 ? HEX_DIGITS : base == 2 ? "01" : DIGITS)])
		return text("'%.80s' is not a number; write decimal, 0x or 0b", word);
	number = strtoll(digits, NULL, base) * (*word == '-' ? -1 : 1);
	if (number < least || number > most)
		return text("%.80s is not within %lld to %lld", word, least, most);
	*value = number;
	return NULL;
}

const char *parse_byte(const char *word, unsigned int most, u8 *value)
{
	long long number = 0;
	const char *wrong = parse_number(word, 0, most, &number);

	if (!wrong)
		*value = number;
	return wrong;
}

const char *parse_switch(const char *word, bool *on)
{
	static const char * const names[] = {
		"off", "on", "no", "yes", "false", "true", "0", "1", NULL
	};
	int index = name_index(names, word);

	if (index < 0)
		return text("'%.80s' is neither on nor off", word);
	*on = index % 2;
	return NULL;
}

const char *parse_choice(const char *word, const char * const *names, unsigned int *index)
{
	int found = name_index(names, word);

	if (found < 0)
		return text("'%.80s' is not one of: %s", word, names_of(names, ~0ULL, ", "));
	*index = found;
	return NULL;
}

typedef const char *item_parser(char *word, unsigned int position, void *context);

/* Items between commas; or, if there is no comma and the whole is no item, between spaces. */
static const char *parse_items(const char *words, item_parser *parse, void *context)
{
	const char *separators = strchr(words, ',') ? "," : " \t", *wrong = NULL;
	char copy[LONGEST_WORDS], *rest = copy, *word;
	unsigned int position = 0;

	if (strlen(words) >= sizeof(copy))
		return "the list is too long";
	memcpy(copy, words, strlen(words) + 1);
	if (!strcasecmp(words, "none") || (*words && !parse(copy, 0, context)))
		return NULL;

	memcpy(copy, words, strlen(words) + 1);
	while (!wrong && (word = strsep(&rest, separators))) {
		word = trim(word);
		if (*word)
			wrong = parse(word, position++, context);
	}
	return wrong;
}

struct choices {
	const char * const *names;
	u32 bits;
};

static const char *add_choice(char *word, unsigned int position, void *context)
{
	struct choices *choices = context;
	unsigned int index = 0;
	const char *wrong = parse_choice(word, choices->names, &index);

	choices->bits |= wrong ? 0 : BIT(index);
	return wrong;
}

const char *parse_choices(const char *words, const char * const *names, u32 *bits)
{
	struct choices choices = { .names = names };
	const char *wrong = parse_items(words, add_choice, &choices);

	if (!wrong)
		*bits = choices.bits;
	return wrong;
}

const char *parse_time_ms(const char *word, long long *ms)
{
	static const char * const units[] = { "ms", "s", "", "m", "min", "h", NULL };
	static const double factor[] = { 1, 1000, 1000, 60000, 60000, 3600000 };
	size_t length = strspn(word, DIGITS ".");
	int unit = name_index(units, word + length);
	char *end;
	double value = strtod(word, &end);

	if (!length || end != word + length || unit < 0 || value * factor[unit] > INT_MAX)
		return text("'%.80s' is not a time such as 500ms, 2s or 1.5m", word);
	*ms = (long long)(value * factor[unit] + 0.999);
	return NULL;
}

const char *parse_hex(const char *word, u8 *bytes, size_t most, u16 *length)
{
	const char *next = word + (strncasecmp(word, "0x", 2) ? 0 : 2);
	size_t count = 0;

	for (; *(next += strspn(next, " :")); next += 2) {
		char pair[] = { next[0], next[1], '\0' };

		if (strspn(pair, HEX_DIGITS) != 2)
			return text("'%.80s' is not bytes in hex, such as 01a0ff", word);
		if (count == most)
			return text("that is more than %zu bytes", most);
		bytes[count++] = strtol(pair, NULL, 16);
	}
	*length = count;
	return NULL;
}

static const char *add_channel(char *word, unsigned int position, void *context)
{
	long long number = 0;
	const char *wrong = parse_number(word, INT16_MIN, UINT16_MAX, &number);

	if (position >= ASI_CHANNELS)
		return text("a slave has no more than %d channels", ASI_CHANNELS);
	((s16 *)context)[position] = (s16)number;
	return wrong;
}

const char *parse_channels(const char *words, s16 *value)
{
	s16 parsed[ASI_CHANNELS] = {};
	const char *wrong = parse_items(words, add_channel, parsed);

	if (!wrong)
		memcpy(value, parsed, sizeof(parsed));
	return wrong;
}

const char *parse_address(const char *word, unsigned int *address)
{
	int parsed = asi_parse_address(word);

	if (parsed < 0)
		return text("'%.80s' is not an address; they are 0 to 31, 1A to 31A and 1B to 31B",
			    word);
	*address = parsed;
	return NULL;
}

struct list {
	address_parser *parse;
	u64 addresses;
};

static const char *add_range(char *word, unsigned int position, void *context)
{
	struct list *list = context;
	unsigned int first = 0, last = 0;
	const char *wrong = list->parse(word, &first);
	char *dash = strchr(word, '-');

	last = first;
	if (wrong && dash && isdigit((unsigned char)*word)) {
		*dash = '\0';
		wrong = parse_address(trim(word), &first) ?: parse_address(trim(dash + 1), &last);
	}
	if (wrong)
		return wrong;
	if (!first)
		return "address 0 cannot be in a list";
	if (last < first || (first ^ last) & ASI_ADDRESS_B)
		return "a range runs upwards, and within the A or the B addresses";
	while (first <= last)
		list->addresses |= ASI_BIT(first++);
	return NULL;
}

const char *parse_list(const char *words, address_parser *parse, u64 *addresses)
{
	struct list list = { .parse = parse };
	const char *wrong = parse_items(words, add_range, &list);

	if (!wrong)
		*addresses = list.addresses;
	return wrong;
}

static u8 nibble(char digit)
{
	return isdigit((unsigned char)digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

const char *parse_profile(const char *word, struct asi_codes *codes)
{
	const char *rest = word + (strncasecmp(word, "S-", 2) ? 0 : 2);
	size_t length = strlen(rest);
	bool good = length == 3 || length == 5;

	for (size_t i = 0; good && i < length; i++)
		good = i % 2 ? rest[i] == '.' : isxdigit((unsigned char)rest[i]);
	if (!good)
		return text("'%.80s' is not a profile such as S-7.0 or S-7.A.7", word);

	codes->io = nibble(rest[0]);
	codes->id = nibble(rest[2]);
	codes->id1 = codes->id == ASI_ID_AB ? 0x7 : 0xf;
	codes->id2 = length == 5 ? nibble(rest[4]) : 0xf;
	return NULL;
}

/* Data sheets give it as one hex digit, and an A/B slave's with or without its half. */
const char *parse_id1(const char *word, struct asi_codes *codes)
{
	const char *wrong = NULL;

	if (isxdigit((unsigned char)word[0]) && !word[1])
		codes->id1 = nibble(word[0]);
	else
		wrong = parse_byte(word, 0xf, &codes->id1);
	if (codes->id == ASI_ID_AB)
		codes->id1 &= 0x7;
	return wrong;
}

const char *parse_point(const char *word, address_parser *parse, struct point *point)
{
	char *copy = text("%s", word), *mark = copy + strlen(copy);
	const char *wrong;
	u8 index = 0;

	/* A name may itself end like a bit or a channel. */
	*point = (struct point){ .kind = POINT_BITS };
	wrong = parse(word, &point->address);
	while (mark > copy && *mark != '.' && *mark != ':')
		mark--;
	if (wrong && mark > copy) {
		point->kind = *mark == '.' ? POINT_BIT : POINT_CHANNEL;
		*mark = '\0';
		wrong = parse(copy, &point->address);
		if (!wrong && parse_byte(mark + 1, point->kind == POINT_BIT ? 7 : ASI_CHANNELS - 1,
					 &index))
			wrong = text("'%.80s' is not a point; bits are .0 to .7, channels :0 to :3",
				     word);
	}
	point->index = index;
	return wrong;
}

const char *parse_assignment(const char *word, address_parser *parse, struct point *point,
			     long long *value)
{
	char *copy = text("%s", word), *equals = strrchr(copy, '=');
	const char *wrong;

	if (!equals)
		return text("'%.80s' is not POINT=VALUE, such as 7B=5, 7B.2=1 or 12:0=1000", word);
	*equals = '\0';
	wrong = parse_point(copy, parse, point);
	if (point->kind == POINT_CHANNEL)
		return wrong ?: parse_number(equals + 1, INT16_MIN, UINT16_MAX, value);
	return wrong ?: parse_number(equals + 1, 0, point->kind == POINT_BIT ? 1 : 0xff, value);
}
