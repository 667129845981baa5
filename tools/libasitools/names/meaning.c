// SPDX-License-Identifier: GPL-2.0-only
/* Finding the slaves that a word or a list stands for, by address or by name. */
#include <ctype.h>
#include <libasi.h>
#include <stdarg.h>
#include <stdio.h>
#include <unicase.h>
#include <uninorm.h>

#include "names/meaning.h"
#include "text/format.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

bool add_meaning(struct meanings *meanings, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (meanings->count < 2)
		vsnprintf(meanings->count ? meanings->second : meanings->first,
			  sizeof(meanings->first), format, arguments);
	va_end(arguments);
	return !meanings->count++;
}

const char *judge_meanings(const struct meanings *meanings, const char *word)
{
	return meanings->count < 2 ? NULL :
	       text("'%.80s' can mean %s; or %s", word, meanings->first, meanings->second);
}

/* The comparison ignores the locale, so that a script finds the same slave on every machine. */
bool same_name(const char *a, const char *b)
{
	char buffer_a[LONGEST_WORDS], buffer_b[LONGEST_WORDS];
	int order;

	a = plain(a, buffer_a);
	b = plain(b, buffer_b);
	return *a && *b && !u8_casecmp((const uint8_t *)a, strlen(a), (const uint8_t *)b, strlen(b),
				       NULL, UNINORM_NFKC, &order) && !order;
}

char *folded_name(const char *name)
{
	char buffer[LONGEST_WORDS];
	size_t length;

	name = plain(name, buffer);
	return (char *)u8_casefold((const uint8_t *)name, strlen(name) + 1, NULL, UNINORM_NFKC,
				   NULL, &length);
}

u64 slaves_called(const struct asi_config *names, const char *word)
{
	unsigned int address = 0;
	u64 spelt = parse_address(word, &address) ? 0 : ASI_BIT(address), alike = 0;

	if (!names || !*word || asi_parse_address(word) >= 0)
		return spelt;
	asi_for_each(address, ASI_ALL_SLAVES) {
		/*
		 * An exact match wins, so that two names that differ only in case both stay usable.
		 */
		if (!strcmp(names->slave[address].name, word))
			return spelt | ASI_BIT(address);
		if (same_name(names->slave[address].name, word))
			alike |= ASI_BIT(address);
	}
	return spelt | alike;
}

const char *labelled_text(unsigned int address, const char *name)
{
	return *name ? text("%s (%s)", address_text(address), name) : address_text(address);
}

const char *named_text(const struct asi_config *names, unsigned int address)
{
	return labelled_text(address, names ? names->slave[address].name : "");
}

void add_slave_meaning(struct meanings *meanings, const struct asi_config *names,
		       unsigned int address)
{
	add_meaning(meanings, "the slave %s, written %s", named_text(names, address),
		    address_text(address));
}

static const char *judge_slaves(struct meanings *meanings, const struct asi_config *names,
				u64 slaves, const char *word)
{
	unsigned int address;

	asi_for_each(address, slaves)
		add_slave_meaning(meanings, names, address);
	return judge_meanings(meanings, word);
}

const char *parse_slave(const char *word, const struct asi_config *names, unsigned int *address)
{
	u64 slaves = slaves_called(names, word);

	if (hweight64(slaves) == 1) {
		*address = __ffs64(slaves);
		return NULL;
	}
	if (slaves)
		return judge_slaves(&(struct meanings){}, names, slaves, word);
	if (names && !isdigit((u8)*word))
		return text("'%.80s' is neither an address (7, 7A, 7B) nor a slave's name", word);
	return parse_address(word, address);
}

const char *judge_keyword(const char *word, const struct asi_config *names, const char *what)
{
	struct meanings meanings = {};

	add_meaning(&meanings, "%s, written :%.80s", what, without_colon(word));
	return judge_slaves(&meanings, names, slaves_called(names, word), word);
}

struct list {
	const struct asi_config *names;
	u64 addresses;
	bool ambiguous;
};

/* Returns an error message, or NULL. If @word is not meant as a range, @range stays as it is. */
static const char *parse_range(const char *word, u64 *range)
{
	unsigned int first = 0, last = 0;
	char copy[LONGEST_WORDS], *dash;
	const char *wrong;

	snprintf(copy, sizeof(copy), "%s", word);
	dash = strchr(make_plain(copy), '-');
	if (!dash || !isdigit((u8)*trim(copy)))
		return NULL;
	*dash = '\0';
	wrong = parse_address(copy, &first) ?: parse_address(dash + 1, &last);
	if (!wrong && (last < first || (first ^ last) & ASI_ADDRESS_B))
		return "a range runs upwards, and its ends are both A or both B addresses";
	while (!wrong && first <= last)
		*range |= ASI_BIT(first++);
	return wrong;
}

static const char *add_item(char *word, void *context)
{
	struct list *list = context;
	u64 slaves = slaves_called(list->names, word), range = 0;
	const char *wrong = parse_range(word, &range);
	struct meanings meanings = {};
	unsigned int unused;

	if (!slaves && !range)
		return wrong ?: parse_slave(word, list->names, &unused);
	if (range)
		add_meaning(&meanings, "the range %s, written one by one", list_text(range));
	wrong = judge_slaves(&meanings, list->names, slaves, word);
	list->ambiguous = wrong;
	list->addresses |= slaves | range;
	return wrong ?: list->addresses & ASI_BIT(0) ? "address 0 cannot be in a list" : NULL;
}

/*
 * Handles a list that has spaces but no comma. The spaces may be part of one item, as in "5 B" or
 * "Gate 2", or may separate items. @whole and @wrong are the result of parsing @words as one item.
 */
static const char *parse_spaced(const char *words, struct list *whole, const char *wrong)
{
	struct list parts = { .names = whole->names };
	struct meanings meanings = {};
	char buffer[LONGEST_WORDS];
	const char *parts_wrong;

	if (wrong) {
		*whole = parts;
		return parse_items(plain(words, buffer), " \t", add_item, whole);
	}
	parts_wrong = parse_items(plain(words, buffer), " \t", add_item, &parts);
	if (parts_wrong || parts.addresses == whole->addresses)
		return NULL;
	add_meaning(&meanings, "several slaves, written %s", list_text(parts.addresses));
	return judge_slaves(&meanings, whole->names, whole->addresses, words);
}

const char *parse_list(const char *words, const struct asi_config *names, u64 *addresses)
{
	struct list list = { .names = names };
	char buffer[LONGEST_WORDS];
	const char *wrong, *tidy = plain(words, buffer);

	if (!strcasecmp(without_colon(tidy), "none")) {
		wrong = judge_keyword(words, names, "no slave");
	} else {
		wrong = parse_items(words, ",", add_item, &list);
		if (!list.ambiguous && !strchr(tidy, ',') && strpbrk(tidy, " \t"))
			wrong = parse_spaced(words, &list, wrong);
	}
	if (!wrong)
		*addresses = list.addresses;
	return wrong;
}
