// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests reading configuration and line files as people really save them: in any encoding and
 * layout, and with mistakes. Run it from the top of the project.
 */
#include <ctype.h>
#include <iconv.h>

#include "expect.h"

#define HEAD	"[line]\nformat = 1\nmode = protected\n"

static char sample[4096], changed[2 * 1024 * 1024];
static struct asi_config clean, config;
static struct line_plan plan;

static size_t load_sample(const char *path)
{
	FILE *file = fopen(path, "re");
	size_t size = file ? fread(sample, 1, sizeof(sample) - 1, file) : 0;

	if (!file || fclose(file))
		abort();
	return size;
}

FIXTURE(sample) { size_t size; };

FIXTURE_SETUP(sample)
{
	self->size = load_sample("selftests/cli/format-1.conf");
	ASSERT_EQ(NULL, read_config(sample, self->size, &clean));
	ASSERT_STREQ("Spare €", clean.slave[9].name);
	ASSERT_EQ(-100, clean.slave[ASI_B(5)].failsafe_channel[0]);
}

FIXTURE_TEARDOWN(sample) {}

/* Asserts that the first @size bytes of changed[] give the same configuration as the sample. */
#define LOADS_THE_SAME(size) do {					\
	ASSERT_STREQ("", read_config(changed, size, &config) ?: "");	\
	ASSERT_EQ(0, memcmp(&clean, &config, sizeof(config)));		\
} while (0)

/* Converts UTF-8 text to @encoding, into changed[]. Returns the size. */
static size_t encode(const char *encoding, const char *from)
{
	iconv_t converter = iconv_open(encoding, "UTF-8");
	size_t left = strlen(from), room = sizeof(changed);
	char *in = (char *)from, *out = changed;

	iconv(converter, &in, &left, &out, &room);
	iconv_close(converter);
	return out - changed;
}

TEST_F(sample, any_encoding_loads)
{
	static const char * const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };

	for (unsigned int i = 0; i < ARRAY_SIZE(encodings); i++) {
		LOADS_THE_SAME(encode(encodings[i], sample));
		LOADS_THE_SAME(encode(encodings[i], text("\xef\xbb\xbf%s", sample)));
	}
	LOADS_THE_SAME(encode("WINDOWS-1252", sample));
}

/* Copies the sample into changed[], with @new in place of each @old. Returns the size. */
static size_t replace(const char *old, const char *new)
{
	char *out = changed;

	for (const char *in = sample; *in;) {
		if (strncmp(in, old, strlen(old)) != 0) {
			*out++ = *in++;
		} else {
			out = stpcpy(out, new);
			in += strlen(old);
		}
	}
	return out - changed;
}

TEST_F(sample, any_line_end_spacing_and_comment_loads)
{
	static const char * const edits[][2] = {
		{ "\n", "\r\n" }, { "\n", "\r" }, { "\n", " \t\n\n\t  " }, { " = ", "=" },
		{ " = ", "\t=\xc2\xa0 " }, { "\n", " ; a comment\n" }, { "]\n", "] # a comment\n" },
		{ "0x6", "6 # six" }, { "0x6", "06" }, { "0x6", "0b110" }, { "[", "[ " },
		{ "2,5B", "5b, 2A" }, { "2,5B", "2 5B" }, { "= on", "= Yes" },
			{ "id1 = 0xF", "id1 = f" },
		{ "Spare €", "\"Spare €\"" }, { "[end]\n", "[end]" },
			{ "[end]\n", "[end]\r\n\x1a" },
		{ "S-7.0.F", "s-7.0" }, { "min-cycle-us", "Min_Cycle_us" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(edits); i++)
		LOADS_THE_SAME(replace(edits[i][0], edits[i][1]));
	LOADS_THE_SAME(replace(" = ", text(" = %500s", "")));
	LOADS_THE_SAME(replace("[line]", text("# %5000s\n[line]", "long")));
}

TEST_F(sample, any_letter_case_loads)
{
	bool name = false;

	for (size_t i = 0; i < self->size; i++) {
		name = sample[i] != '\n' && (name || !strncmp(sample + i, "name", 4));
		changed[i] = name ? sample[i] : (char)toupper(sample[i]);
	}
	LOADS_THE_SAME(self->size);
}

TEST_F(sample, a_file_cut_off_anywhere_is_refused)
{
	size_t wide = encode("UTF-16", sample);

	for (size_t size = 0; size < self->size - 1; size++)
		ASSERT_NE(NULL, read_config(sample, size, &config));
	for (size_t size = 0; size < wide - 2; size++)
		ASSERT_NE(NULL, read_config(changed, size, &config));
	for (size_t size = load_sample("tools/examples/conveyor.line") - 1; size--;)
		ASSERT_NE(NULL, read_line_file(sample, size, &plan));
}

TEST_F(sample, one_mib_is_the_limit)
{
	memset(changed, '\n', sizeof(changed));
	memcpy(changed, sample, self->size);
	LOADS_THE_SAME(1 << 20);
	ASSERT_NE(NULL, strstr(read_config(changed, (1 << 20) + 1, &config), "over 1 MiB"));
}

TEST(mistakes_are_named_with_their_line)
{
	static const char * const cases[][2] = {
		{ "", ":1: the file is empty" },
		{ "mode = protected\n", ":1: 'mode' must stand in a [line]" },
		{ "[line]\nformat = 2\n", ":2: the file is of format 2" },
		{ "loss = 2\n" HEAD, ":1: 'loss' must stand in a [line]" },
		{ "Press 4\n", ":1: there is no [line]" },
		{ "[line]\nformat = 1\n[end]", "needs 'mode = protected'" },
		{ HEAD "mode = configuration\n", ":4: mode is given twice" },
		{ HEAD "speed = 5\n", ":4: unknown key 'speed'" },
		{ HEAD "just words\n[end]", ":4: 'just words' is neither" },
		{ HEAD "[slave 1\n[end]", ":4: '[slave 1' is neither" },
		{ HEAD "[slave 1]\nname = T\xfcr S\xc3\xbcr\n", ":5: this line is not wholly" },
		{ HEAD "[motor]\n", ":4: unknown section [motor]" },
		{ HEAD "los = 2,0\n", ":4: los: address 0" },
		{ HEAD "[slave 32]\n", ":4: '32' is not an address" },
		{ HEAD "[slave 0]\n", ":4: address 0 is for new slaves" },
		{ HEAD "[slave 1]\n[slave 1a]\n", ":5: there is a [slave 1] already" },
		{ HEAD "[slave 1]\n[end]", ":4: a slave needs a profile" },
		{ HEAD "[slave 1]\nparameter =\n", ":5: parameter: '' is not a number" },
		{ HEAD "[slave 1]\nprofile = 7.0\nfailsafe-bits = 1\n[end]",
		  ":6: fail-safe values need" },
		{ HEAD "[end]\nlos = 1\n", ":5: 'los' must stand in" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *wrong = read_config(cases[i][0], strlen(cases[i][0]), &config) ?: "";

		ASSERT_NE(NULL, strstr(wrong, cases[i][1])) TH_LOG("case %u: %s", i, wrong);
	}
	ASSERT_NE(NULL,
		  strstr(read_config(HEAD "\0\0\0", sizeof(HEAD) + 2, &config), ":4: this is not"));
}

TEST(a_file_by_hand_needs_no_format_and_no_end)
{
	static const char * const titles[] = {
		"", "Press 4\n=======\n\n", "Name: Press 4\n", "Hall 2 = outfeed; drawing 17\n",
		"\ufeffAS-i line\r\n",
	};

	for_each_case(title, titles) {
		const char *contents = text("%s[line]\nmode = protected\nhost-watchdog-ms = 200ms\n"
					    "min-cycle-us = 2 ms\nlos = 1\u20133\n[slave 5 B]\n"
					    "profile = 7AE\nfailsafe = 0b0100\nparameter = F",
					    *title);

		TAKEN(read_config(contents, strlen(contents), &config));
		ASSERT_EQ(200, config.options.value[ASI_OPTION_HOST_WATCHDOG_MS]);
		ASSERT_EQ(2000, config.options.value[ASI_OPTION_MIN_CYCLE_US]);
		ASSERT_EQ(0xe, config.options.los);
		ASSERT_STREQ("S-7.A.E", profile_text(&config.slave[ASI_B(5)].codes));
		ASSERT_EQ(4, config.slave[ASI_B(5)].failsafe_digital);
	}
}

/* Each line that ends in "!" has one mistake, and no mistake is a consequence of another. */
TEST(all_mistakes_are_found_in_one_round)
{
	static const char contents[] =
		"[line]\nmode = safe ;!\nspeed = 5 ;!\nlos = 40 ;!\n"
		"[slave 1]\nprofile = 7.G ;!\nfailsafe = 0100\nname = 7B ;!\n"
		"[slave 33] ;!\nprofile = 7.0\nparameter = 16 ;!\n"
		"slave 3 ;!\nprofile = 7.0\n"
		"[slave 4]\nprofile = 7.A.E\nparameter = 9 ;!\nname = Pump\nfailsafe = 1000 ;!\n"
		"[slave 5B]\nprofile = 7.0 ;!\nname = PUMP ;!\n"
		"[motor] ;!\nspeed = 5\n"
		"[slave 6] ;!\nname = T\xc3\xbcr\n"
		"[slave 7]\nprojected = no\nfailsafe = hold ;!\nname = T\xc3\x9cR ;!\n"
		"[slave 8]\nprofile = 7.0\n[slave 8B]\nprofile = 7.A.E ;!\n";
	const struct mistakes *mistakes = last_mistakes();
	char *expected, *found;
	unsigned int line = 1;

	read_config(contents, strlen(contents), &config);
	expected = text("%s", "");
	found = text("%s", "");
	for (const char *next = contents; *next; line += *next++ == '\n') {
		if (*next == '!')
			append(expected, "%u ", line);
	}
	for (unsigned int i = 0; i < mistakes->count; i++)
		append(found, "%u ", mistakes->list[i].line);
	ASSERT_STREQ(expected, found) TH_LOG("%s", mistakes_text(mistakes));
}

TEST(a_line_file_follows_the_same_rules)
{
	load_sample("tools/examples/conveyor.line");
	replace("\n", " ; note\r\n");
	ASSERT_EQ(NULL, read_line_file(changed, encode("UTF-16", text("%s", changed)), &plan));
	ASSERT_EQ(0x1e | ASI_BIT(ASI_B(3)), plan.slaves);
	ASSERT_EQ(0xd, plan.slave[4].codes.id2);
}

TEST_HARNESS_MAIN
