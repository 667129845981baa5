// SPDX-License-Identifier: LGPL-2.1-or-later
/* Finding a slave or a point by its name. */
#include <stdbool.h>
#include <string.h>

#include "private.h"

/* Stands where the number of a point would, for all the bits of a slave together. */
#define ALL_BITS	ASI_POINTS

struct search {
	const char *name;
	bool output;
	unsigned int count;	/* how many different meanings have been found */
	unsigned int address;	/* the last of them */
	unsigned int number;
	bool on_other_side;	/* it names an input but an output is wanted, or the reverse */
};

/* Unlike strcasecmp(), this does not depend on the locale. @name need not end after @length. */
static bool is_same(const char *stored, const char *name, size_t length)
{
	if (!length || strlen(stored) != length)
		return false;
	while (length--) {
		char lower = (char)(name[length] | 0x20);

		if (stored[length] != name[length] &&
		    (lower < 'a' || lower > 'z' || (stored[length] | 0x20) != lower))
			return false;
	}
	return true;
}

/* Returns the slave that the first @length bytes of @name stand for, or 0 if there is none. */
static unsigned int slave_called(const struct asi_config *config, const char *name, size_t length)
{
	char word[sizeof("31B")] = "";
	int address;

	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		if (is_same(config->slave[i].name, name, length))
			return i;
	}
	if (length < sizeof(word))
		memcpy(word, name, length);
	address = libasi_address_of(word);
	return address < 0 ? 0 : address;
}

int asi_find_slave(struct asi *asi, const char *name)
{
	struct asi_config config;

	if (asi_get_config(asi, &config, 0))
		return -1;
	if (!name)
		return libasi_null();
	return (int)slave_called(&config, name, strlen(name)) ?:
	       libasi_explain(ASI_REASON_UNKNOWN_NAME, ASI_ADDRESS_NONE,
			      "'%.80s' is neither the address nor the name of a slave", name);
}

static void add_meaning(struct search *search, unsigned int address, unsigned int number)
{
	if (!address || (search->count && search->address == address && search->number == number))
		return;
	search->count++;
	search->address = address;
	search->number = number;
}

static unsigned int first_point(bool output, bool channel)
{
	if (channel)
		return output ? ASI_POINT_OUTPUT_CHANNEL : ASI_POINT_INPUT_CHANNEL;
	return output ? ASI_POINT_OUTPUT_BIT : ASI_POINT_INPUT_BIT;
}

/* Tries the name as SLAVE, as SLAVE.BIT and as SLAVE:CHANNEL. */
static void search_slaves(struct search *search, const struct asi_config *config)
{
	size_t length = strlen(search->name);
	const char *suffix = search->name + (length > 2 ? length - 2 : length);
	bool channel = *suffix == ':';
	unsigned int index;

	add_meaning(search, slave_called(config, search->name, length), ALL_BITS);
	if (*suffix != '.' && !channel)
		return;
	index = (unsigned int)(suffix[1] - '0');
	if (index < (channel ? ASI_CHANNELS : ASI_BITS))
		add_meaning(search, slave_called(config, search->name, length - 2),
			    first_point(search->output, channel) + index);
}

static void search_points(struct search *search, const struct asi_points *points)
{
	for (unsigned int number = 0; number < ASI_POINTS; number++) {
		bool channel = number >= ASI_POINT_INPUT_CHANNEL;

		if (!is_same(points->name[number], search->name, strlen(search->name)))
			continue;
		if ((number >= first_point(true, channel)) == search->output)
			add_meaning(search, points->address, number);
		else
			search->on_other_side = true;
	}
}

/* After an upgrade, the older module runs until the next boot. Its points have no names. */
static int get_points(struct asi *asi, unsigned int address, struct asi_points *points)
{
	if (!asi_get_points(asi, address, points))
		return 0;
	if (asi_reason() != ASI_REASON_UNSUPPORTED)
		return -1;
	points->present = ASI_ALL_POINTS;
	return 0;
}

/*
 * Searches all names, and leaves the points of the slave that was found in @points. Returns 0, -1
 * on failure, or 1 if the names have changed meanwhile.
 */
static int search_line(struct asi *asi, struct search *search, struct asi_points *points)
{
	struct asi_config config;
	uint32_t serial;
	uint64_t named;

	if (get_points(asi, 1, points) || asi_get_config(asi, &config, 0))
		return -1;
	serial = points->serial;
	named = points->named;
	search_slaves(search, &config);
	for (; named; named &= named - 1) {
		if (get_points(asi, __builtin_ctzll(named), points))
			return -1;
		search_points(search, points);
	}
	return get_points(asi, search->address ?: 1, points) ?: points->serial != serial;
}

static int why_not_found(const struct search *search)
{
	if (search->count)
		return libasi_explain(ASI_REASON_AMBIGUOUS_NAME, ASI_ADDRESS_NONE,
				      "'%.80s' is a name, and also a slave's name with a number; "
				      "use an address", search->name);
	if (search->on_other_side)
		return libasi_explain(ASI_REASON_NO_POINT, ASI_ADDRESS_NONE, "'%.80s' is an %s",
				      search->name, search->output ? "input, and not an output" :
								     "output, and not an input");
	return libasi_explain(ASI_REASON_UNKNOWN_NAME, ASI_ADDRESS_NONE, "'%.80s': %s",
			      search->name, asi_reason_message(ASI_REASON_UNKNOWN_NAME));
}

static int make_handle(const struct search *search, const struct asi_points *points,
		       struct asi_point *point)
{
	bool whole = search->number == ALL_BITS;
	bool channel = !whole && search->number >= ASI_POINT_INPUT_CHANNEL;
	unsigned int first = first_point(search->output, channel);
	uint32_t wanted = points->present & (whole ? 0xffU << first : 1U << search->number);

	if (!wanted)
		return libasi_explain(ASI_REASON_NO_POINT, (int)search->address,
				      "'%.80s': slave %u%s has no %s%s %s", search->name,
				      LIBASI_ADDRESS_ARGS(search->address), whole ? "" : "such ",
				      search->output ? "output" : "input",
				      channel ? "channel" : whole ? "bits" : "bit");
	*point = (struct asi_point){
		.address = search->address,
		.index = whole ? 0 : search->number - first,
		.mask = channel ? 0 : wanted >> first,
		.flags = ASI_POINT_IS_FOUND | (search->output ? ASI_POINT_IS_OUTPUT : 0) |
			 (channel ? ASI_POINT_IS_CHANNEL : 0) |
			 (wanted & points->transparent ? ASI_POINT_IS_UNSIGNED : 0),
	};
	return 0;
}

static int find_point(struct asi *asi, const char *name, bool output, struct asi_point *point)
{
	struct asi_points points;
	struct search search;
	int result;

	if (point)
		*point = (struct asi_point){ 0 };
	if (!asi || !name || !point)
		return asi ? libasi_null() : libasi_no_handle();
	do {
		search = (struct search){ .name = name, .output = output };
		result = search_line(asi, &search, &points);
	} while (result > 0);
	if (result)
		return -1;
	return search.count == 1 ? make_handle(&search, &points, point) : why_not_found(&search);
}

int asi_find_input(struct asi *asi, const char *name, struct asi_point *point)
{
	return find_point(asi, name, false, point);
}

int asi_find_output(struct asi *asi, const char *name, struct asi_point *point)
{
	return find_point(asi, name, true, point);
}
