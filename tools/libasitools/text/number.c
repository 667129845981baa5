// SPDX-License-Identifier: GPL-2.0-only
/* Parsing numbers, bits, times and bytes in the notations of C and of PLCs. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

#include "text/number.h"
#include "text/text.h"
#include "text/typed.h"

/* In IEC 61131-3, a literal may begin with its type, as in W#16#00FF. */
static const char * const types[] = {
	"b#", "w#", "dw#", "byte#", "word#", "dword#", "sint#", "usint#", "int#", "uint#", "dint#",
	"udint#", NULL
};

static const char * const time_types[] = { "t#", "time#", NULL };

static const struct notation {
	const char *prefix;
	const char *digits;
	int base;
} notations[] = {
	{ "0x", HEX_DIGITS, 16 }, { "16#", HEX_DIGITS, 16 }, { "0b", "01", 2 }, { "2#", "01", 2 },
	{ "8#", "01234567", 8 }, { "10#", DIGITS, 10 }, { "", DIGITS, 10 },
};

static const struct {
	const char *name;
	enum unit smallest;	/* the smallest unit of the same kind of quantity */
	double size;		/* of this unit, counted in @smallest */
} units[] = {
	[UNIT_US] = { "us", UNIT_US, 1 },
	[UNIT_MS] = { "ms", UNIT_US, 1e3 },
	[UNIT_MV] = { "mV", UNIT_MV, 1 },
	[UNIT_PERCENT] = { "%", UNIT_PPM, 1e4 },
	[UNIT_PPM] = { "ppm", UNIT_PPM, 1 },
	{ "s", UNIT_US, 1e6 }, { "sec", UNIT_US, 1e6 }, { "m", UNIT_US, 6e7 },
	{ "min", UNIT_US, 6e7 }, { "h", UNIT_US, 3.6e9 }, { "V", UNIT_MV, 1e3 },
};

static bool starts_with(const char *word, const char *prefix)
{
	return !strncasecmp(word, prefix, strlen(prefix));
}

static size_t prefix_length(const char *word, const char * const *prefixes)
{
	while (*prefixes && !starts_with(word, *prefixes))
		prefixes++;
	return *prefixes ? strlen(*prefixes) : 0;
}

static const struct notation *notation_of(const char *word)
{
	const struct notation *notation = notations;

	while (!starts_with(word, notation->prefix))
		notation++;
	return notation;
}

bool is_in_number(const char *value, const char *hash)
{
	const struct notation *notation;
	const char *start = hash;

	while (start > value && (isalnum((u8)start[-1]) || start[-1] == '.'))
		start--;
	notation = notation_of(start);
	if (start == hash || !hash[1])
		return false;
	if (start + strlen(notation->prefix) == hash + 1)
		return hash[1] == '_' || strchr(notation->digits, hash[1]);
	return (prefix_length(start, types) || prefix_length(start, time_types)) &&
	       strchr(DIGITS "+-", hash[1]);
}

/*
 * An underscore may stand between two digits. The result saturates at 2^48, so that a huge number
 * fails the caller's range check instead of wrapping around.
 */
static bool read_digits(const char *digits, const struct notation *notation, long long *number)
{
	*number = 0;
	digits += *digits == '_' && strchr(notation->prefix, '#');
	do {
		char digit[] = { *digits, '\0' };

		if (!*digit || !strchr(notation->digits, *digit))
			return false;
		*number = min(*number * notation->base + strtol(digit, NULL, 16), 1LL << 48);
		digits += digits[1] == '_' && digits[2] ? 2 : 1;
	} while (*digits);
	return true;
}

static const char *not_within(const char *word, long long least, long long most, const char *unit)
{
	return text("%.80s is not within %lld to %lld%s%s", word, least, most, *unit ? " " : "",
		    unit);
}

/* A leading zero does not mean octal, because people pad decimal numbers with zeros. */
const char *parse_number(const char *word, long long least, long long most, long long *value)
{
	char buffer[LONGEST_WORDS];
	const char *rest = plain(word, buffer);
	const struct notation *notation;
	long long number;
	int sign;

	rest += prefix_length(rest, types);
	sign = *rest == '-' ? -1 : 1;
	rest += *rest == '-' || *rest == '+';
	notation = notation_of(rest);
	if (!read_digits(rest + strlen(notation->prefix), notation, &number))
		return text("'%.80s' is not a number; write a whole one such as 1000, 0x1F, "
			    "0b0100, 16#1F or 2#0100", word);
	if (sign * number < least || sign * number > most)
		return not_within(word, least, most, "");
	*value = sign * number;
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

/*
 * If @word consists only of up to eight bits, this copies them to @bits and returns their number.
 * Otherwise it returns 0. A dot, which the tools print for a bit that a slave lacks, counts as 0.
 */
static unsigned int read_bit_string(const char *word, char bits[static 9])
{
	unsigned int count = 0;

	for (; *word; word++) {
		if (count == 4 && (*word == '_' || *word == ' '))
			continue;
		if (count == 8 || !strchr("01.", *word))
			return 0;
		bits[count++] = *word == '1' ? '1' : '0';
	}
	bits[count] = '\0';
	return count;
}

/*
 * A dot between two digits could be a decimal point. It cannot be a missing bit, because no slave
 * lacks a bit in the middle.
 */
static bool has_inner_dot(const char *word)
{
	word += strspn(word, ".");
	word += strcspn(word, ".");
	return word[strspn(word, ".")];
}

const char *judge_padding(const char *word)
{
	char bits[9];
	unsigned int count = *word != '0' || strchr(word, '.') ? 0 : read_bit_string(word, bits);

	if (count % 4 == 0 || strtol(bits, NULL, 2) <= 1)
		return NULL;
	return text("'%.80s' can mean the bits that make %ld, or the number %ld; write 0b%s or %ld",
		    word, strtol(bits, NULL, 2), strtol(bits, NULL, 10), bits,
		    strtol(bits, NULL, 10));
}

const char *parse_bits(const char *word, unsigned int most, u8 *value)
{
	char buffer[LONGEST_WORDS], bits[9];
	const char *rest = plain(word, buffer);
	unsigned int count = has_inner_dot(rest) ? 0 : read_bit_string(rest, bits);
	long binary = count ? strtol(bits, NULL, 2) : 0;

	if (isxdigit((u8)rest[0]) && !rest[1])
		return parse_byte(text("0x%s", rest), most, value);
	if ((count == 4 || count == 8) && binary > most)
		return text("%.80s has more than the four bits that are allowed here", word);
	if (count == 4 || count == 8)
		return parse_byte(text("%ld", binary), most, value);
	return judge_padding(rest) ?: parse_byte(word, most, value);
}

/* Reads a decimal number followed by a unit of the same kind as @unit, and converts it to @unit. */
static bool read_quantity(const char *word, enum unit unit, double *value)
{
	size_t length;
	char *end;

	word += units[unit].smallest == UNIT_US ? prefix_length(word, time_types) : 0;
	length = strspn(word, DIGITS ".");
	*value = strtod(word, &end);
	if (!length || end != word + length)
		return false;
	end += strspn(end, " ");
	for (unsigned int i = UNIT_US; i < ARRAY_SIZE(units); i++) {
		if (units[i].smallest == units[unit].smallest && !strcasecmp(end, units[i].name)) {
			*value = *value * units[i].size / units[unit].size;
			return true;
		}
	}
	return false;
}

const char *parse_quantity(const char *word, enum unit unit, long long least, long long most,
			   long long *value)
{
	char buffer[LONGEST_WORDS];
	double quantity, fraction;

	if (unit == UNIT_NONE || !read_quantity(plain(word, buffer), unit, &quantity))
		return parse_number(word, least, most, value);
	if (quantity < (double)least - 1e-6 || quantity > (double)most + 1e-6)
		return not_within(word, least, most, units[unit].name);
	fraction = quantity - (double)(long long)(quantity + 0.5);
	if (fraction < -1e-6 || fraction > 1e-6)
		return text("%.80s is not a whole number of %s", word, units[unit].name);
	*value = (long long)(quantity + 0.5);
	return NULL;
}

const char *parse_time_ms(const char *word, long long *ms)
{
	char buffer[LONGEST_WORDS];
	const char *rest = plain(word, buffer);
	double value;

	if (!rest[strspn(rest, DIGITS ".")])
		rest = text("%ss", rest);
	if (!read_quantity(rest, UNIT_MS, &value) || value > INT_MAX)
		return text("'%.80s' is not a time such as 500ms, 2s or 1.5m", word);
	*ms = (long long)(value + 0.999);
	return NULL;
}

const char *parse_hex(const char *word, u8 *bytes, size_t most, u16 *length)
{
	char buffer[LONGEST_WORDS];
	const char *next = plain(word, buffer);
	size_t count = 0;

	for (; *(next += strspn(next, " :_")); next += 2) {
		const struct notation *notation = notation_of(next);
		char pair[3] = "";

		next += notation->base == 16 ? strlen(notation->prefix) : 0;
		strncat(pair, next, 2);
		if (strspn(pair, HEX_DIGITS) != 2)
			return text("'%.80s' is not bytes in hex, such as 01a0ff", word);
		if (count == most)
			return text("that is more than %zu bytes", most);
		bytes[count++] = strtol(pair, NULL, 16);
	}
	*length = count;
	return NULL;
}
