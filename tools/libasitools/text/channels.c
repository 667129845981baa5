// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parsing a list of channel values, such as "100, 200". The hard part is that a comma or a space
 * may also be a thousands separator, as in "1,000". A list with two meanings is refused.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "text/channels.h"
#include "text/number.h"
#include "text/text.h"
#include "text/typed.h"

#define SEPARATORS	", \t"
#define MOST_ITEMS	(2 * ASI_CHANNELS)

struct item {
	char word[96];
	char gap[8];	/* the separators between this item and the next */
};

/* Returns the number of items, or MOST_ITEMS + 1 if there are more than fit. */
static unsigned int split(const char *words, struct item items[static MOST_ITEMS])
{
	unsigned int count = 0;

	for (; *words && count < MOST_ITEMS; count++) {
		int length = (int)strcspn(words, SEPARATORS);
		int gap = (int)strspn(words + length, SEPARATORS);
		const char *after = words + length;
		bool two_commas = memchr(after, ',', gap) != memrchr(after, ',', gap);

		/* The dots keep a truncated word from being parsed as a valid number. */
		snprintf(items[count].word, sizeof(items->word), "%.*s%s", min(length, 80), words,
			 length > 80 ? "..." : "");
		snprintf(items[count].gap, sizeof(items->gap), "%.*s", two_commas ? 2 : gap,
			 two_commas ? ",," : after);
		words += length + gap;
	}
	return count + !!*words;
}

/*
 * Returns the number that an item and the next one form together, if they look like one number with
 * a thousands separator, such as "12,500". Otherwise returns 0.
 */
static long long grouped_value(const struct item *item)
{
	const char *head = item->word + (*item->word == '-'), *tail = item[1].word;

	if (strlen(item->gap) != 1 || strlen(head) > 3 || head[strspn(head, DIGITS)] ||
	    *head == '0' || strlen(tail) != 3 || strspn(tail, DIGITS) != 3)
		return 0;
	return strtoll(text("%s%s", item->word, tail), NULL, 10);
}

static bool fits_a_channel(long long value)
{
	return value && value >= INT16_MIN && value <= UINT16_MAX;
}

/*
 * Returns whether @gap is used somewhere in the list where it cannot be a thousands separator. In
 * "5,10,100" the first comma must separate two values, so the second is taken to do so too.
 */
static bool gap_also_separates(const struct item *items, unsigned int count, const char *gap)
{
	for (unsigned int i = 0; i + 1 < count; i++) {
		if (!strcmp(items[i].gap, gap) && !fits_a_channel(grouped_value(&items[i])))
			return true;
	}
	return false;
}

static const char *two_meanings(long long grouped, char separator)
{
	long long head = grouped / 1000, tail = llabs(grouped % 1000);

	return text("'%lld%c%03lld' can mean one channel with %lld, or two with %lld and %lld; "
		    "write '%lld' or '%lld, %lld'", head, separator, tail, grouped, head, tail,
		    grouped, head, tail);
}

static const char *look_for_grouping(const struct item *items, unsigned int count,
				     struct channels *channels)
{
	for (unsigned int i = 0; i + 1 < count; i++) {
		long long grouped = grouped_value(&items[i]);

		if (grouped && *items[i + 1].word == '0' && (fits_a_channel(grouped) || count == 2))
			return two_meanings(grouped, *items[i].gap);
		if (!grouped || gap_also_separates(items, count, items[i].gap) ||
		    (channels->grouped && channels->grouped < grouped))
			continue;
		channels->grouped = grouped;
		channels->separator = *items[i].gap;
	}
	return NULL;
}

static const char *take_item(const struct item *item, bool last, struct channels *channels,
			     s16 *value)
{
	long long number = 0;
	const char *wrong;

	if (!*item->word || (!last && !strcmp(item->gap, ",,")))
		return "an empty place can mean a channel with 0, or no channel; write 0, or "
		       "remove the extra comma";
	wrong = parse_number(item->word, INT16_MIN, UINT16_MAX, &number);
	channels->largest = max(channels->largest, number);
	if (!strpbrk(item->word, "xXbB#"))
		channels->largest_decimal = max(channels->largest_decimal, number);
	*value = (s16)number;
	return wrong;
}

const char *parse_channels(const char *words, struct channels *channels)
{
	struct item items[MOST_ITEMS];
	struct channels parsed = {};
	char buffer[LONGEST_WORDS];
	const char *wrong;
	unsigned int count;

	words = plain(words, buffer);
	count = strcasecmp(words, "none") ? split(words, items) : 0;
	wrong = look_for_grouping(items, min(count, (unsigned int)MOST_ITEMS), &parsed);
	if (!wrong && count > ASI_CHANNELS)
		return text("a slave has no more than %d channels", ASI_CHANNELS);
	for (unsigned int i = 0; !wrong && i < count; i++)
		wrong = take_item(&items[i], i + 1 == count, &parsed, &parsed.value[i]);
	if (!wrong)
		*channels = parsed;
	return wrong;
}

const char *judge_grouping(const struct channels *channels, long long most)
{
	return channels->grouped && channels->grouped <= most ?
	       two_meanings(channels->grouped, channels->separator) : NULL;
}

const char *judge_signed(long long value)
{
	return value <= INT16_MAX ? NULL :
	       text("the channels are signed, so %lld would come out as %d; write at most %d, or "
		    "write %d", value, (s16)value, INT16_MAX, (s16)value);
}
