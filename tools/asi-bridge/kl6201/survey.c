// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following the terminal's lists, codes and counters. A survey takes many cycles, so a slave can
 * leave and return between two of them. The terminal's count of removals reveals that afterwards.
 */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/view.h"
#include "channels.h"
#include "projection.h"
#include "survey.h"

/* The terminal does not say when it has asked all addresses. A full line can take 250 ms. */
#define SEARCH_MS	1000
/*
 * The manual does not say whether a counter wraps or stops, so we clear it before it does either.
 */
#define HIGH_COUNTS	0x80008000U

/* Adds the partners: the counters of an even address and the next are in the same parameter. */
static u64 with_partners(u64 addresses)
{
	u64 even = 0x5555555555555555ULL;

	return addresses | (addresses & even) << 1 | (addresses >> 1 & even);
}

/* Reads the counters of @address and its partner, and adds what they have gained to @gained. */
static void read_pair(struct bridge *bridge, unsigned int base, struct counters *counters,
		      unsigned int address, u16 *gained)
{
	u32 word = must_read(bridge, base + address / 2);
	bool cleared = word & HIGH_COUNTS && !try_write(bridge, base + address / 2, 0);
	unsigned int each;

	asi_for_each(each, with_partners(ASI_BIT(address))) {
		u16 value = word >> 16 * (each % 2);

		if (asi_in(counters->known, each))
			gained[each] += value - counters->value[each];
		counters->value[each] = cleared ? 0 : value;
		counters->known |= ASI_BIT(each);
	}
}

/* Reads the counts of removals of @addresses, and forgets the active slaves that have been away. */
static void check_removals(struct bridge *bridge, u64 addresses)
{
	u16 gained[ASI_ADDRESSES] = {};
	unsigned int address;

	asi_for_each(address, with_partners(addresses) & 0x5555555555555555ULL)
		read_pair(bridge, P_REMOVALS, &terminal_of(bridge)->removals, address, gained);
	asi_for_each(address, bridge->view.las) {
		if (gained[address])
			forget_slaves(bridge, ASI_BIT(address));
	}
}

/* Moves *@next on to the next pair of addresses with an active slave. There must be one. */
static unsigned int take_turn(const struct bridge *bridge, unsigned int *next)
{
	u64 las = bridge->view.las;

	*next = __ffs64(las & ~1ULL << (*next | 1) ?: las);
	return *next;
}

static void check_counters(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	u16 gained[ASI_ADDRESSES] = {};
	bool all = terminal->suspicious;
	unsigned int address;

	terminal->suspicious = false;
	if (!bridge->view.las)
		return;
	address = take_turn(bridge, &terminal->next_counted);
	check_removals(bridge, all ? bridge->view.las : ASI_BIT(address));
	read_pair(bridge, P_BAD_CALLS, &terminal->bad_calls, address, gained);
	asi_for_each(address, bridge->view.lds)
		note_retries(bridge, address, gained[address]);
}

/* Reads the codes of the eight addresses from @first on, and stores those of @wanted. */
static void read_codes(struct bridge *bridge, unsigned int first, u64 wanted, raw_codes *codes)
{
	u32 extended = must_read(bridge, P_EXTENDED + first / 32), words[CODES];
	unsigned int address;

	for (unsigned int i = 0; i < CODES; i++)
		words[i] = must_read(bridge, code_parameters[i].read + first / 8);
	asi_for_each(address, wanted) {
		codes[address] = extended & BIT(address % 32) ? 0 : 0xff00;
		for (unsigned int i = 0; i < CODES; i++)
			codes[address] |= (words[i] >> 4 * (address % 8) & 0xf) << 4 * i;
	}
}

static u64 read_lds(struct bridge *bridge)
{
	u64 lds = must_read_list(bridge, P_LDS) & ASI_ALL_SLAVES;

	return lds | !!(terminal_of(bridge)->status & STATUS_SLAVE_0);
}

/*
 * Reads the codes of slaves that are new or newly active, and returns those that were still there
 * afterwards. Their removals are counted from before that, so that no swap can go unnoticed.
 */
static u64 identify(struct bridge *bridge, u64 slaves, raw_codes *codes)
{
	check_removals(bridge, slaves & ASI_ALL_SLAVES);
	for (unsigned int first = 0; first < ASI_ADDRESSES; first += 8) {
		if (slaves & 0xffULL << first)
			read_codes(bridge, first, slaves & 0xffULL << first, codes);
	}
	channels_forget(bridge, slaves);
	return slaves & read_lds(bridge);
}

/*
 * The terminal keeps the output channels of an earlier host or run, so data exchange begins only
 * when they have been written. Without data exchange there is no flag for normal operation. The
 * line then counts as started when two surveys in a row agree.
 */
static void advance(struct bridge *bridge, bool steady)
{
	struct terminal *terminal = terminal_of(bridge);
	unsigned int restarts = terminal->restarts;

	if (bridge->view.phase == ASI_PHASE_NORMAL)
		return;
	take_phase(bridge, ASI_PHASE_ACTIVATION);
	if (steady && (!bridge->drives || bridge->view.exchanging)) {
		take_phase(bridge, ASI_PHASE_NORMAL);
		return;
	}
	channels_flush(bridge);
	if (steady && restarts == terminal->restarts)
		terminal->exchange = true;
}

/* A terminal that has lost all its slaves while the flag of a power fail is set has no power. */
static void take_empty_line(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);

	terminal->power_failed = terminal->status & STATUS_POWER_FAIL;
	if (terminal->power_failed) {
		terminal->exchange = false;
		take_phase(bridge, ASI_PHASE_OFFLINE);
		bridge->view.conditions = ASI_FLAG_POWER_FAIL;
	} else if (bridge->view.phase != ASI_PHASE_NORMAL) {
		if (bridge->view.phase != ASI_PHASE_DETECTION)
			terminal->searching_since_ms = now_ms();
		take_phase(bridge, ASI_PHASE_DETECTION);
		bridge->view.searched = now_ms() > terminal->searching_since_ms + SEARCH_MS;
	}
	forget_slaves(bridge, ~0ULL);
}

void survey_terminal(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	unsigned int restarts = terminal->restarts;
	const struct view *view = &bridge->view;
	raw_codes codes[ASI_ADDRESSES];
	u64 lds, las, fresh;
	bool steady;

	if (!terminal->online)
		return;
	lds = read_lds(bridge);
	if (has_trouble(bridge) || restarts != terminal->restarts)
		return;
	if (!lds) {
		projection_note_inactive(bridge, ASI_ALL_SLAVES);
		take_empty_line(bridge);
		return;
	}
	/* Losses come first, because their outputs must be off before the slaves return. */
	forget_slaves(bridge, ~lds);
	las = must_read_list(bridge, P_LAS) & lds;
	/* A slave that has left between the two lists would look inactive, and not lost. */
	if (view->las & ~las) {
		lds &= read_lds(bridge);
		las &= lds;
		forget_slaves(bridge, ~lds);
	}
	projection_note_inactive(bridge, ~las);
	steady = lds == view->lds && las == view->las;
	fresh = (lds & ~view->lds) | (las & ~view->las);
	memcpy(codes, view->codes, sizeof(codes));
	fresh = fresh ? identify(bridge, fresh, codes) : 0;
	if (has_trouble(bridge) || restarts != terminal->restarts)
		return;
	terminal->power_failed = false;
	take_lists(bridge, view->lds | fresh, las & (view->las | fresh), codes);
	advance(bridge, steady);
	check_counters(bridge);
}
