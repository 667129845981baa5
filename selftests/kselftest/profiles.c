// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the cyclic values of analog, serial and other slaves with combined transactions, and the
 * diagnosis of safety slaves.
 */
#include "harness.h"

#define BITS	(-1)

/* A slave to test. @rest has the profiles at the further addresses of a multi-address device. */
struct kind {
	const char *profile, *rest[3];
	unsigned int address;
	int inputs, outputs;	/* the number of channels, or BITS for digital data */
	u16 input_mask, output_mask;
	u16 unit;		/* a mask of the bits that travel together, or 0 for all */
	u8 layout;
};

static const struct kind kinds[] = {
	{ "S-7.3.C", {}, 1, 1, 0, 0xffff },
	{ "S-7.3.9", {}, 2, 2, 0, 0xffff },
	{ "S-7.3.E", {}, 3, 4, 0, 0xffff },
	{ "S-7.3.4", {}, 4, 0, 1, 0, 0xffff },
	{ "S-7.3.1", {}, 5, 0, 2, 0, 0xffff },
	{ "S-7.3.6", {}, 6, 0, 4, 0, 0xffff },
	{ "S-7.4.D", {}, 7, 2, 0, 0xffff },
	{ "S-7.4.5", {}, 8, 0, 2, 0, 0xffff },
	{ "S-7.4.0", {}, 9, BITS, BITS, 0xf, 0xf },
	{ "S-7.5.5", {}, 10, 4, 4, 0xffff, 0xffff },
	{ "S-7.A.5", {}, 11, 2, 2, 0xffff, 0xffff },
	{ "S-B.A.5", {}, ASI_B(12), 1, 1, 0xff00, 0xff00, 0, 0x11 },
	{ "S-7.A.7", {}, 13, BITS, BITS, 0xf, 0xf },
	{ "S-7.A.A", {}, ASI_B(13), BITS, BITS, 0xff, 0xff, 0x3 },
	{ "S-7.A.8", {}, 14, 1, BITS, 0xffff, 0x4 },
	{ "S-7.A.9", {}, ASI_B(14), 2, 0, 0xffff },
	{ "S-6.0.A", { "S-6.0.5" }, 15, 1, 1, 0xff00, 0xff00 },
	{ "S-6.0.3", { "S-6.0.6", "S-6.0.5" }, 17, 1, 1, 0xfff0, 0xfff0 },
	{ "S-6.0.C", { "S-6.0.7", "S-6.0.6", "S-6.0.5" }, 20, 1, 1, 0xffff, 0xffff },
};

#define for_each_kind(kind) \
	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++)

static const char *slaves[ASI_ADDRESSES];

/* Plugs in a slave of each kind, and returns their addresses. */
static u64 plug_kinds(void)
{
	u64 addresses = 0;

	for_each_kind(kind) {
		slaves[kind->address] = plug(kind->address, kind->profile);
		if (kind->layout)
			set(slaves[kind->address], "layout", "%u", kind->layout);
		for (unsigned int i = 0; i < 3 && kind->rest[i]; i++)
			plug(kind->address + 1 + i, kind->rest[i]);
		addresses |= ASI_BIT(kind->address);
	}
	set(sim.card, "speed", "20");
	return addresses;
}

/* The pattern, rotated by four bits for each channel, so that a swap of channels would show. */
static u16 value_for(u16 pattern, int channel)
{
	return pattern << 4 * channel | pattern >> (16 - 4 * channel);
}

/* Whether each unit of @value equals either the pattern or its complement, and so is not torn. */
static bool is_whole(const struct kind *kind, u16 value, u16 pattern, u16 mask)
{
	for (u32 unit = kind->unit ?: mask; unit & mask; unit <<= kind->unit ? 2 : 16) {
		u16 differing = (value ^ pattern) & unit;

		if (differing && differing != unit)
			return false;
	}
	return !(value & ~mask);
}

static u16 input_of(const struct asi_inputs *in, const struct kind *kind, int channel)
{
	return kind->inputs == BITS ? in->digital[kind->address] :
	       in->channel[kind->address][channel];
}

static bool input_is_valid(const struct asi_inputs *in, const struct kind *kind, int channel)
{
	return kind->inputs == BITS ? asi_in(in->valid, kind->address) :
	       in->channel_status[kind->address] & ASI_CHANNEL_VALID(channel);
}

static void set_inputs(u16 pattern)
{
	for_each_kind(kind) {
		set(slaves[kind->address], "inputs", "%u", pattern & 0xff);
		set(slaves[kind->address], "input_channels", "%u %u %u %u", value_for(pattern, 0),
		    value_for(pattern, 1), value_for(pattern, 2), value_for(pattern, 3));
	}
}

static void commit_pattern(struct asi_claim *claim, u16 pattern)
{
	for_each_kind(kind) {
		asi_outputs(claim)->digital[kind->address] = kind->outputs == BITS ? pattern : 0;
		for (int i = 0; i < ASI_CHANNELS; i++)
			asi_outputs(claim)->channel[kind->address][i] = (s16)value_for(pattern, i);
	}
	asi_commit(claim);
}

/*
 * Whether each slave outputs the pattern @output and, unless @input is NULL, the snapshot has the
 * pattern *@input for each.
 */
static bool all_have(u16 output, const u16 *input)
{
	struct asi_inputs in = inputs();

	for_each_kind(kind) {
		const char *slave = slaves[kind->address];

		for (int i = 0; input && i < abs(kind->inputs); i++) {
			if (!input_is_valid(&in, kind, i) ||
			    input_of(&in, kind, i) != (value_for(*input, i) & kind->input_mask))
				return false;
		}
		for (int i = 0; i < abs(kind->outputs); i++) {
			if ((u16)(kind->outputs == BITS ? get(slave, "outputs") :
				  channel_at(slave, i)) !=
			    (value_for(output, i) & kind->output_mask))
				return false;
		}
	}
	return true;
}

/*
 * Commits the pattern or its complement at random in each cycle, while the slaves alternate their
 * inputs between the two. Returns the profile of the first slave with a torn or invalid value, a
 * message if an input never changed, or "" if all is well.
 */
static const char *swing(struct asi_claim *claim, u16 pattern)
{
	u8 seen[ASI_ADDRESSES][ASI_CHANNELS] = {};
	struct asi_inputs in = inputs();
	unsigned int seed = pattern, missing = 1;
	struct change changes[64];

	for (unsigned int cycle = 0; missing || cycle < 400; cycle++) {
		if (cycle > 20000 || asi_wait(asi, &in, 1000 * PATIENCE_S))
			return "an input did not swing";
		commit_pattern(claim, rand_r(&seed) & 0x100 ? pattern : ~pattern);
		missing = 0;
		for_each_kind(kind) {
			for (int i = 0; i < abs(kind->inputs); i++) {
				u16 value = input_of(&in, kind, i),
					expected = value_for(pattern, i);

				if (!input_is_valid(&in, kind, i) ||
				    !is_whole(kind, value, expected, kind->input_mask))
					return kind->profile;
				seen[kind->address][i] |= value == (expected & kind->input_mask) ?
					1 : 2;
				missing += seen[kind->address][i] != 3;
			}
		}
	}
	for_each_kind(kind) {
		unsigned int count = history(slaves[kind->address], changes);

		for (unsigned int n = 0; n < count * abs(kind->outputs); n++) {
			const struct change *change = &changes[n % count];
			int i = (int)(n / count);

			if (!is_whole(kind,
				      kind->outputs == BITS ? change->digital : change->channel[i],
				      value_for(pattern, i), kind->output_mask))
				return kind->profile;
		}
	}
	return "";
}

static void swing_all(struct __test_metadata *_metadata, const u16 *patterns, size_t count)
{
	struct asi_claim *claim = drive(plug_kinds(), 0, 0);

	online();
	for (size_t n = 0; n < count; n++) {
		for_each_kind(kind)
			set(slaves[kind->address], "swing", "0");
		set_inputs(patterns[n]);
		commit_pattern(claim, patterns[n]);
		UNTIL(({ cycles(30); all_have(patterns[n], &patterns[n]); }));
		for_each_kind(kind) {
			set(slaves[kind->address], "history", "0");
			set(slaves[kind->address], "swing", "1");
		}
		ASSERT_STREQ("", swing(claim, patterns[n])) TH_LOG("pattern %#x", patterns[n]);
	}
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_DROPOUTS));
}

/*
 * Each pattern alternates with its complement, so every bit changes. 0x7fff then alternates between
 * the signed extremes, and 0 between the unsigned ones.
 */
static const u16 patterns[] = { 0x7fff, 0x0000, 0x1b6c };

CARD_TEST(values_arrive_whole)
{
	swing_all(_metadata, patterns, 1);
}

CARD_TEST(values_arrive_whole_with_telegrams_lost_and_interrupts_missed)
{
	set(sim.line, "noise_ppm", "10000");
	set(sim.card, "missed_ppm", "50000");
	swing_all(_metadata, patterns, ARRAY_SIZE(patterns));
	ASSERT_LT(100, counter(ASI_ADDRESS_NONE, ASI_COUNTER_RETRIED));
	ASSERT_LT(20, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MISSED_INTERRUPTS));
}

/* How many cycles a slave may take to reach its fail-safe values; see profiles.rst. */
static unsigned int cycles_to_be_safe(const struct kind *kind)
{
	if (!strncmp(kind->profile, "S-7.3", 5) || (kind->profile[4] == '4' && kind->outputs > 0))
		return 7 * (kind->outputs + 1);
	if (kind->profile[6] == '5')
		return 2 * (8 * (1 + 2 * kind->outputs) + 3);
	return kind->address == 13 ? 4 : kind->address == ASI_B(13) ? 10 : 2;
}

CARD_TEST(all_go_safe_within_their_transfer_time)
{
	u64 all = plug_kinds();
	struct change changes[64];
	struct asi_claim *claim;
	long long released;

	online();
	claim = drive(all, 0, 0);
	commit_pattern(claim, 0xffff);
	UNTIL(({ cycles(30); all_have(0xffff, NULL); }));
	asi_release(claim);
	released = (long long)inputs().cycle;
	UNTIL(({ cycles(30); all_have(0, NULL); }));
	for_each_kind(kind) {
		unsigned int count = history(slaves[kind->address], changes);

		if (!count)
			continue;
		ASSERT_GE(released + 2 + cycles_to_be_safe(kind), changes[count - 1].cycle)
			TH_LOG("%s", kind->profile);
	}
}

CARD_TEST(all_are_safe_before_a_pause_and_before_offline)
{
	struct asi_claim *claim = drive(plug_kinds(), 0, 0);
	const u16 pattern = 0xfff6;

	online();
	commit_pattern(claim, pattern);
	set_inputs(pattern);
	for (int offline = 0; offline < 2; offline++) {
		UNTIL(({ cycles(30); all_have(pattern, &pattern); }));
		DONE(offline ? asi_offline(asi, 0) : asi_pause(asi, 0));
		ASSERT_TRUE(all_have(0, NULL));
		ASSERT_EQ(0, inputs().channel_status[1]);
		if (!offline)
			DONE(asi_resume(asi));
	}
	for_each_kind(kind)
		ASSERT_EQ(0, get(slaves[kind->address], "resets"));
}

CARD_TEST(the_cards_watchdog_makes_all_safe)
{
	struct asi_claim *claim = drive(plug_kinds(), 0, 0);

	online();
	commit_pattern(claim, 0xffff);
	UNTIL(({ cycles(30); all_have(0xffff, NULL); }));
	set(sim.card, "faults", "ignores-host");
	UNTIL(all_have(0, NULL));
	/* Otherwise the teardown would wait in vain for the card to confirm its stop. */
	set(sim.card, "faults", "none");
}

LINE_TEST(channels_obey_the_watchdog_and_stated_values)
{
	const char *stated = plug(1, "S-7.3.5"), *kept = plug(2, "S-7.3.4");
	struct asi_claim *claim;

	protect();
	set_failsafe(1, ASI_FAILSAFE_VALUE, 0, -400);
	set_failsafe(2, ASI_FAILSAFE_HOLD, 0, 0);
	UNTIL(channel_at(stated, 1) == -400);
	claim = asi_claim(asi, ASI_BIT(1) | ASI_BIT(2), 500, 0);
	UNTIL(({ commit_all(claim, 1234); channel_at(stated, 1) == 1234 && channel_at(kept, 0); }));
	UNTIL(channel_at(stated, 0) == -400 && channel_at(stated, 1) == -400);
	ASSERT_EQ(ASI_CLAIM_TRIPPED, claim_status(claim).state);
	ASSERT_EQ(1234, channel_at(kept, 0));
}

CARD_TEST(transfer_times_on_a_full_line)
{
	const char *in = plug(1, "S-7.3.E"), *out = plug(2, "S-7.3.6"), *fast = plug(3, "S-6.0.A");
	const char *four = plug(5, "S-7.A.7"), *eight = plug(ASI_B(5), "S-7.A.A");
	const int cycle_us = 32 * 156;

	plug(4, "S-6.0.5");
	plug_all(NULL, "S-0.A.E", ASI_ALL_SLAVES & ~0x3e0000003eULL);
	set(sim.card, "speed", "5");
	online();
	cycles(40);
	ASSERT_EQ(cycle_us, inputs().cycle_time_us);
	ASSERT_EQ(7 * cycle_us, get(in, "period_us"));
	ASSERT_EQ(7 * cycle_us, get(out, "period_us"));
	ASSERT_EQ(cycle_us, get(fast, "period_us"));
	ASSERT_EQ(4 * cycle_us, get(four, "period_us"));
	ASSERT_EQ(8 * cycle_us, get(eight, "period_us"));
}

CARD_TEST(channels_have_format_overflow_and_validity)
{
	const char *slave = plug(1, "S-7.3.D"), *serial = plug(3, "S-7.A.5");

	plug(2, "S-7.3.1");
	set(serial, "layout", "0x2a");
	set(slave, "input_channels", "32767 -5 0 0");
	set(sim.card, "speed", "5");
	online();
	UNTIL(inputs().channel_status[1] == (0x3 | ASI_CHANNEL_OVERFLOW(0)));
	ASSERT_EQ(-5, inputs().channel[1][1]);
	ASSERT_FALSE(info(1).flags & ASI_SLAVE_TRANSPARENT_IN);
	ASSERT_TRUE(info(2).flags & ASI_SLAVE_TRANSPARENT_OUT);
	ASSERT_EQ(ASI_SLAVE_TRANSPARENT_IN,
		  info(3).flags & (ASI_SLAVE_TRANSPARENT_IN | ASI_SLAVE_TRANSPARENT_OUT));
	ASSERT_EQ(0xe, list(ASI_LIST_ANALOG));

	/* Slave 1 marks its values as invalid. Those of the serial slave go stale. */
	UNTIL(inputs().channel_status[3]);
	set(slave, "faults", "invalid");
	set(serial, "faults", "invalid");
	UNTIL(!inputs().channel_status[1] && !inputs().channel_status[3]);
	ASSERT_EQ(0, inputs().channel[1][1]);

	set(slave, "faults", "none");
	UNTIL(inputs().channel[1][1] == -5);
	set(slave, "faults", "stall");
	UNTIL(flag(ASI_FLAG_CTT_ERROR));
	ASSERT_EQ(0, inputs().channel_status[1]);
	set(slave, "faults", "none");
	UNTIL(!flag(ASI_FLAG_CTT_ERROR) && inputs().channel[1][1] == -5);
}

CARD_TEST(a_serial_slave_has_plain_bits_too)
{
	const char *slave = plug(1, "S-7.5.5");

	set(slave, "inputs", "15");
	online();
	drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 0xc && asi_in(inputs().valid, 1));
	ASSERT_EQ(0x3, inputs().digital[1]);
}

CARD_TEST(a_multi_address_device_runs_whole_or_not_at_all)
{
	const char *head = plug(1, "S-6.0.B"), *last = build(3, "S-6.0.5");

	plug(2, "S-6.0.6");
	online();
	ASSERT_EQ(0, inputs().las);
	ASSERT_EQ(ASI_REASON_INCOMPLETE, info(1).inactive);
	set(last, "plugged", "1");
	owner(ASI_BIT(1), 0x1230, LONG_WATCHDOG);
	UNTIL(channel_at(head, 0) == 0x1230);
	REFUSED(asi_set_address(asi, 3, 9, 0), CLAIMED);
	set(last, "faults", "mute");
	UNTIL(!inputs().las && channel_at(head, 0) == 0);
}

CARD_TEST(a_multi_address_device_needs_each_address_projected)
{
	const char *head = plug(1, "S-6.0.A");

	plug(2, "S-6.0.5");
	online();
	DONE(asi_adopt(asi, 0));
	DONE(asi_set_lps(asi, ASI_BIT(1), 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	drive(ASI_BIT(1), 0x1200, 0);
	cycles(80);
	ASSERT_EQ(ASI_REASON_INCOMPLETE, info(1).inactive);
	ASSERT_EQ(0, inputs().las | channel_at(head, 0));
}

CARD_TEST(a_provisional_profile_runs_only_if_allowed)
{
	const char *slave = plug(1, "S-7.3.4");
	static struct asi_config config;
	struct asi_options options;

	plug(2, "S-7.0");
	DONE(asi_get_options(asi, &options));
	DONE(asi_get_config(asi, &config, 0));
	ASSERT_EQ(1, options.value[ASI_OPTION_PROVISIONAL_PROFILES]);
	ASSERT_EQ(0, config.options.value[ASI_OPTION_PROVISIONAL_PROFILES]);

	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 0, 0));
	online();
	cycles(80);
	ASSERT_EQ(ASI_BIT(2), inputs().las);
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_PROVISIONAL));
	ASSERT_EQ(ASI_REASON_PROVISIONAL, info(1).inactive);
	ASSERT_EQ(0, get(slave, "data_calls"));

	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 1, 0));
	drive(ASI_BIT(1), 77, 0);
	UNTIL(channel_at(slave, 0) == 77);
	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 0, 0));
	ASSERT_EQ(0, channel_at(slave, 0));
}

CARD_TEST(identity_is_read_projected_and_checked)
{
	struct asi_slave_config waive = { .waived = ASI_CHECK_IDENTITY };

	slaves[1] = plug(1, "S-7.4.4");
	slaves[2] = plug(2, "S-7.A.5");
	for (int i = 1; i <= 2; i++) {
		set(slaves[i], "vendor", "%d", 0x2a);
		set(slaves[i], "device", "%d", i);
	}
	set(sim.card, "speed", "5");
	protect();
	ASSERT_EQ(0x2a, info(1).config.identity.vendor);
	ASSERT_EQ(2, info(2).config.identity.device);

	DONE(asi_offline(asi, 0));
	set(slaves[1], "vendor", "7");
	set(slaves[2], "device", "0x1234");
	drive(0x6, 99, 0);
	online();
	cycles(200);
	ASSERT_EQ(0, inputs().las);
	ASSERT_EQ(0x6, list(ASI_LIST_MISMATCHED));
	ASSERT_FALSE(flag(ASI_FLAG_IDENTITY_OK));
	ASSERT_EQ(ASI_REASON_WRONG_IDENTITY, info(2).inactive);
	ASSERT_EQ(0,
		  channel_at(slaves[1], 0) | channel_at(slaves[2], 0) | get(slaves[2], "ever_on"));

	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	DONE(asi_set_slave(asi, 2, &waive, ASI_FIELD_WAIVED, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	ASSERT_EQ(ASI_BIT(2), inputs().las);
}

CARD_TEST(a_slave_that_hides_its_identity_stays_inactive)
{
	slaves[1] = plug(1, "S-7.4.4");
	slaves[2] = plug(2, "S-7.A.5");
	set(slaves[1], "faults", "refuse");
	set(slaves[2], "faults", "stall");
	set(sim.card, "speed", "5");
	online();
	ASSERT_EQ(0, inputs().las);
	UNTIL(info(1).inactive == ASI_REASON_NO_IDENTITY);
	UNTIL(info(2).inactive == ASI_REASON_NO_IDENTITY);
	set(slaves[1], "faults", "none");
	set(slaves[2], "faults", "none");
	UNTIL(inputs().las == 0x6);
}

LINE_TEST(a_safe_input_shows_its_state_and_never_its_code)
{
	static const u8 states[] = { 0xf, 0xc, 0x3, 0x0, 0xf };
	const char *slave = plug(1, "S-0.B");
	struct asi_event events[8];

	online();
	UNTIL(list(ASI_LIST_SAFETY_TRIPPED) == ASI_BIT(1));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_SAFETY));
	DONE(asi_watch(asi, ASI_BIT(1), 0));
	for (unsigned int i = 0; i < ARRAY_SIZE(states); i++) {
		set(slave, "inputs", "%u", states[i]);
		cycles(40);
		if (!can(ASI_CAP_CYCLE_INTERRUPT))
			UNTIL(inputs().digital[1] == states[i]);
		ASSERT_EQ(1, asi_events(asi, events, 8, 0));
		ASSERT_EQ(states[i], events[0].value);
		ASSERT_EQ(states[i] ? 0 : ASI_BIT(1), list(ASI_LIST_SAFETY_TRIPPED));
	}
}

LINE_TEST(sensors_are_listed_with_warnings_and_when_unavailable)
{
	const char *sensor = plug(1, "S-1.1"), *ab = plug(ASI_B(2), "S-3.A.1");

	plug(3, "S-0.0");
	online();
	UNTIL(list(ASI_LIST_WARNING) == (ASI_BIT(1) | ASI_BIT(ASI_B(2))));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_UNAVAILABLE));
	set(sensor, "inputs", "4");
	set(ab, "inputs", "2");
	UNTIL(list(ASI_LIST_WARNING) == ASI_BIT(1) && !list(ASI_LIST_UNAVAILABLE));
}

TEST_HARNESS_MAIN
