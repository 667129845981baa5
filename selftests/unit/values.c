// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the parsers of values. A value must mean what its writer meant; if it can mean two things,
 * it must be refused with a message that names both.
 */
#include "expect.h"

#define HEAD	"[line]\nformat = 1\nmode = protected\n[end]\n[slave 2]\n"
#define STATED	"failsafe = value\n"

struct number_case {
	const char *word;
	long long value;
};

static struct asi_config config;
static struct line_plan plan;

/* Reads a stored configuration, one with a format key, whose slave 2 has @profile and @keys. */
static const char *read_slave(const char *profile, const char *keys)
{
	const char *contents = text(HEAD "profile = %s\n%s\n", profile, keys);

	return read_config(contents, strlen(contents), &config);
}

/* Reads a line file of the simulator whose slave 2 has @profile and @keys. */
static const char *read_simulated(const char *profile, const char *keys)
{
	const char *contents = text("[slave 2]\nprofile = %s\n%s\n", profile, keys);

	return read_line_file(contents, strlen(contents), &plan);
}

TEST(numbers_in_every_notation)
{
	static const struct number_case cases[] = {
		{ "10", 10 }, { "010", 10 }, { "+10", 10 }, { "0x1F", 31 }, { "0B101", 5 },
		{ "2#0100", 4 }, { "2#0000_0100", 4 }, { "8#17", 15 }, { "16#ff", 255 },
		{ "10#12", 12 }, { "W#16#00FF", 255 }, { "INT#-5", -5 }, { "1_000", 1000 },
		{ "\u22127", -7 }, { "\u20137", -7 }, { "\u00a07 ", 7 }, { "16#_0F", 15 },
	};
	static const char * const bad[] = {
		"", "-", "0x", "2#", "2#2", "8#8", "16#G", "1,000", "1.000", "1 000", "1__0", "1_",
		"_1", "1e3", "F", "--1",
	};
	long long value = 0;

	for_each_case(each, cases) {
		TAKEN(parse_number(each->word, -1000, 1000, &value));
		ASSERT_EQ(each->value, value);
	}
	for_each_case(each, bad)
		SAYS("is not a number", parse_number(*each, -1000, 1000, &value));
	SAYS("is not within", parse_number("18446744073709551617", 0, 10, &value));
}

TEST(bits_mean_what_we_print_them_for)
{
	static const struct number_case cases[] = {
		{ "0010", 2 }, { "1000", 8 }, { "1111", 15 }, { ".100", 4 }, { "..10", 2 },
		{ "10..", 8 }, { "10000001", 0x81 }, { "0000_0100", 4 }, { "0001 0000", 16 },
		{ "F", 15 }, { "a", 10 }, { "10", 10 }, { "101", 101 }, { "01", 1 }, { "001", 1 },
		{ "06", 6 }, { "0012", 12 }, { "2#0100", 4 }, { "0b10", 2 },
	};
	u8 bits = 0;

	for_each_case(each, cases) {
		TAKEN(parse_bits(each->word, 0xff, &bits));
		ASSERT_EQ(each->value, bits) TH_LOG("%s", each->word);
	}
	SAYS("the bits that make 2, or the number 10", parse_bits("010", 0xff, &bits));
	SAYS("the bits that make 3, or the number 11", parse_bits("00011", 0xff, &bits));
	SAYS("is not a number", parse_bits("1.00", 0xff, &bits));
	SAYS("more than the four bits", parse_bits("00010000", 0xf, &bits));
}

TEST(a_setting_may_name_its_unit)
{
	static const struct number_case in_ms[] = {
		{ "200", 200 }, { "200ms", 200 }, { "200 MS", 200 }, { "0.2s", 200 },
		{ "1.1s", 1100 }, { "200000\u00b5s", 200 }, { "T#200ms", 200 }, { "16#C8", 200 },
	};
	long long value = 0;

	for_each_case(each, in_ms) {
		TAKEN(parse_quantity(each->word, UNIT_MS, 50, 10000, &value));
		ASSERT_EQ(each->value, value);
	}
	TAKEN(parse_quantity("30.0 V", UNIT_MV, 0, 40000, &value));
	ASSERT_EQ(30000, value);
	TAKEN(parse_quantity("0.5%", UNIT_PPM, 0, 1000000, &value));
	ASSERT_EQ(5000, value);
	SAYS("not within 50 to 10000 ms", parse_quantity("200s", UNIT_MS, 50, 10000, &value));
	SAYS("not a whole number of ms", parse_quantity("60500us", UNIT_MS, 50, 10000, &value));
	SAYS("is not a number", parse_quantity("200V", UNIT_MS, 50, 10000, &value));
	TAKEN(parse_time_ms("2", &value));
	ASSERT_EQ(2000, value);
	TAKEN(parse_time_ms("1.5 min", &value));
	ASSERT_EQ(90000, value);
	SAYS("is not a time", parse_time_ms("1,5s", &value));
	SAYS("is not a time", parse_time_ms("", &value));
}

TEST(profiles_and_addresses_as_data_sheets_have_them)
{
	static const char * const profiles[] = {
		"S-7.A.E", "S7.A.E", "7AE", "s7ae", "S\u20137.A.E", "S\u20117.A.E", "S 7.A.E",
		"7-A-E", "S - 7.A.E",
	};
	static const char * const addresses[] = { "5B", "5 B", "05b", "005B", "5\u00a0B" };
	struct asi_codes codes = {};
	unsigned int address = 0;

	for_each_case(each, profiles) {
		TAKEN(parse_profile(*each, &codes));
		ASSERT_STREQ("S-7.A.E", profile_text(&codes));
	}
	SAYS("S-7.A.E with ID1 7, or S-7.A.7 with ID1 E", parse_profile("S-7.A.7.E", &codes));
	SAYS("is not a profile", parse_profile("7.AE", &codes));
	SAYS("is not a profile", parse_profile("S-7.A.", &codes));
	for_each_case(each, addresses) {
		TAKEN(parse_address(*each, &address));
		ASSERT_EQ(ASI_B(5), address);
	}
	SAYS("is not an address", parse_address("5 BB", &address));
	SAYS("is not an address", parse_address("1 5", &address));
}

TEST(a_hash_within_a_number_starts_no_comment)
{
	static const struct number_case cases[] = {
		{ "2#0100", 4 }, { "8#4 # four", 4 }, { "16#C;twelve", 12 }, { "B#16#3", 3 },
		{ "0010", 2 }, { "2 #0100", 2 }, { "2# two", 2 }, { "6#six", 6 },
		{ "\"2#0100\"", 4 }, { "\u201c0100\u201d", 4 }, { "2#_0100", 4 },
	};

	for_each_case(each, cases) {
		TAKEN(read_slave("7.0", text(STATED "failsafe-bits = %s", each->word)));
		ASSERT_EQ(each->value, config.slave[2].failsafe_digital) TH_LOG("%s", each->word);
		TAKEN(read_slave("7.0", text("parameter = %s\nid1 = %s", each->word, each->word)));
		ASSERT_EQ(each->value, config.slave[2].parameter);
		ASSERT_EQ(each->value, config.slave[2].codes.id1);
		TAKEN(read_simulated("7.0", text("inputs = %s", each->word)));
		ASSERT_STREQ(text("%lld", each->value), plan.slave[2].setting[0].value);
	}
	SAYS(":7: parameter: '2#0102' is not a number", read_slave("7.0", "parameter = 2#0102"));
	SAYS(":7: parameter: this can mean 2 and a comment, or 2#0100, which is 4",
	     read_slave("7.0", "parameter = 2# 0100"));
}

TEST(channels_with_one_meaning_are_taken)
{
	static const char * const cases[][2] = {
		{ "1000, 2500", "1000,2500,0,0" },	{ "1000 2500", "1000,2500,0,0" },
		{ "1000,2500,", "1000,2500,0,0" },	{ "1, 200", "1,200,0,0" },
		{ "1,+200", "1,200,0,0" },		{ "1,200,0,0", "1,200,0,0" },
		{ "5,10,100", "5,10,100,0" },		{ "50,100", "50,100,0,0" },
		{ "100,200", "100,200,0,0" },		{ "16#10,2#11", "16,3,0,0" },
		{ "1000 ; half open", "1000,0,0,0" },	{ "1000 ; 50 % open", "1000,0,0,0" },
		{ "1000 # 2500", "1000,0,0,0" },	{ "1,2,3,4 ; 5", "1,2,3,4" },
		{ "\u2212100", "-100,0,0,0" },		{ "none", "0,0,0,0" },
		{ "100,050,0,0", "100,50,0,0" },
	};

	for_each_case(each, cases) {
		TAKEN(read_slave("7.3.6", text(STATED "failsafe-channels = %s", (*each)[0])));
		ASSERT_STREQ((*each)[1], channels_text(config.slave[2].failsafe_channel, 4, false));
		ASSERT_EQ(0, last_mistakes()->count);
	}
	TAKEN(read_slave("7.3.1", STATED "failsafe-channels = 40000"));
	ASSERT_EQ(40000, (u16)config.slave[2].failsafe_channel[0]);
}

TEST(channels_with_two_meanings_are_refused_with_both)
{
	static const char * const cases[][2] = {
		{ "1000; 2500", "'1000' alone, or '1000, 2500'" },
		{ "1; 2;3 # valves", "'1' alone, or '1, 2, 3'" },
		{ "1,000", "one channel with 1000, or two with 1 and 0" },
		{ "-2,500", "one channel with -2500, or two with -2 and 500" },
		{ "1 000", "one channel with 1000, or two with 1 and 0" },
		{ "1,500, 2,500", "one channel with 1500, or two with 1 and 500" },
		{ "1,000,2,000", "one channel with 1000" },
		{ "1000,,2500", "an empty place" },
		{ "40000", "40000 would come out as -25536" },
	};

	for_each_case(each, cases) {
		SAYS(":8: failsafe-channels: ",
		     read_slave("7.3.6", text(STATED "failsafe-channels = %s", (*each)[0])));
		SAYS((*each)[1], last_mistakes()->list[0].cause);
		SAYS(":3: input-channels: ",
		     read_simulated("7.3.E", text("input-channels = %s", (*each)[0])));
		SAYS((*each)[1], plan.mistakes.list[0].cause);
	}
	SAYS("one channel with 50100", read_slave("7.3.1", STATED "failsafe-channels = 50,100"));
}

TEST(no_list_loses_its_tail_to_a_semicolon)
{
	static const char los[] = "[line]\nmode = protected\nlos = 2; 5B\n";

	SAYS(":3: los: ';' starts a comment, so this can mean '2' alone, or '2, 5B'",
	     read_config(los, strlen(los), &config));
	SAYS("'id1' alone, or 'id1, id2'", read_slave("7.0", "waive = id1;id2"));
	SAYS("'deaf' alone, or 'deaf, mute'", read_simulated("7.0", "faults = deaf; mute"));
	TAKEN(read_slave("7.0", "waive = none ; id1"));
}

TEST(any_channels_that_we_print_read_back_the_same)
{
	static const s16 samples[] = { 0, 1, -1, 12, -32, 65, 99, 100, 200, 999, 1000, -32768 };
	const unsigned int n = ARRAY_SIZE(samples);

	for (unsigned int i = 0; i < n * n * n * n; i++) {
		s16 value[] = { samples[i % n], samples[i / n % n], samples[i / n / n % n],
				samples[i / n / n / n] };
		unsigned int count = value[3] ? 4 : value[2] ? 3 : value[1] ? 2 : 1;
		struct channels channels;

		TAKEN(parse_channels(channels_text(value, count, i % 5 == 0), &channels));
		TAKEN(judge_grouping(&channels, UINT16_MAX));
		ASSERT_EQ(0, memcmp(value, channels.value, sizeof(value)));
	}
}

/*
 * Earlier versions saved files with such values, so a file with a format key still loads. A file
 * that was written by hand, without that key, is refused.
 */
TEST(what_a_slave_lacks_is_a_mistake_that_only_a_stored_file_may_have)
{
	static const char * const cases[][3] = {
		{ "7.A.E", "failsafe-bits = 0x8", "an S-7.A.E has no output bit 3" },
		{ "0.0", "failsafe-bits = 1", "an S-0.0.F has no output bit 0" },
		{ "7.0", "failsafe-channels = 5", "an S-7.0.F has no output channel 0" },
		{ "7.3.5", "failsafe-channels = 1,2,3,0", "an S-7.3.5 has no output channel 2" },
		{ "7.3.5", "failsafe-channels = 0xFFFF", "65535 would come out as -1" },
		{ "7.A.5", "failsafe-channels = 40000", "40000 would come out as -25536" },
	};

	for_each_case(each, cases) {
		const char *by_hand = text("[line]\nmode = protected\n[slave 2]\nprofile = %s\n"
					   STATED "%s", (*each)[0], (*each)[1]);

		SAYS((*each)[2], read_config(by_hand, strlen(by_hand), &config));
		TAKEN(read_slave((*each)[0], text(STATED "%s", (*each)[1])));
		ASSERT_EQ(1, last_mistakes()->count);
		SAYS((*each)[2], last_mistakes()->list[0].cause);
	}
	SAYS("110 can mean that number or those three bits",
	     read_slave("7.0", STATED "failsafe-bits = 110"));
	SAYS("no output bit 3, only channels", read_slave("7.3.5", "failsafe = 1000"));
	TAKEN(read_slave("0.0", "waive = io\nfailsafe = 0xF"));
}

TEST(so_is_what_only_may_have_been_meant_otherwise)
{
	static const char * const cases[][2] = {
		{ "parameter = 010", "the bits that make 2, or the number 10" },
		{ "parameter = 2#O100", "can mean 2 and a comment" },
		{ "parameter = 02#0100", "can mean 2 and a comment" },
		{ "parameter = 0;1;0;0", "'1;0;0' is read as one" },
		{ STATED "failsafe-bits = 101", "that number or those three bits" },
		{ STATED "failsafe-channels = ; 2500", "'2500' is read as one" },
		{ "waive = id1 ; id2", "'id1' alone, or 'id1, id2'" },
	};

	for_each_case(each, cases) {
		const char *by_hand = text("[line]\nmode = protected\n[slave 2]\nprofile = 7.0\n%s",
					   (*each)[0]);

		SAYS((*each)[1], read_config(by_hand, strlen(by_hand), &config));
		TAKEN(read_slave("7.0", (*each)[0]));
		ASSERT_EQ(1, last_mistakes()->count);
	}
	TAKEN(read_slave("7.0", "parameter = 010"));
	ASSERT_EQ(10, config.slave[2].parameter);
}

TEST(failsafe_may_give_the_bits_itself)
{
	TAKEN(read_slave("7.0", "failsafe = 0b0100"));
	ASSERT_EQ(ASI_FAILSAFE_VALUE, config.slave[2].failsafe);
	ASSERT_EQ(4, config.slave[2].failsafe_digital);
	TAKEN(read_slave("7.0", "failsafe-bits = 4\nfailsafe = 0100"));
	SAYS(":8: failsafe-bits: failsafe and failsafe-bits give different bits, 4 and 2",
	     read_slave("7.0", "failsafe = 4\nfailsafe-bits = 2"));
	SAYS("off, value, hold, or bits", read_slave("7.0", "failsafe = on"));
}

TEST_HARNESS_MAIN
