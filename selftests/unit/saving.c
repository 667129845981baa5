// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that a saved configuration loads unchanged, and keeps the comments of the file that it
 * replaces.
 */
#include <linux/asi/config-check.h>

#include "expect.h"

#define ROUNDS	150

static struct asi_config config, loaded;
static unsigned int seed = 1;

static unsigned int below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

/*
 * Makes a name from pieces that mean something in a file, and from spaces and letters of every
 * length in UTF-8.
 */
static void random_name(char *name)
{
	static const char * const pieces[] = {
		"#", " ", " # ", "=", ":", "[", "]", "[end]", "'", "\\", "-", ".", "2#1", "7", "B",
		"a", "A", "%s", "none", "\u00a0", "\u00a0", "\u202f", "\u200b", "\ufeff", "\u00ad",
		"\u2013", "\u201c", "\u201d", "ü", "Ü", "\u2028", "\uffff", "\U0001f6aa",
		"\U000e0041", "0123456789abcdefghijklmnopqrs",
	};

	memset(name, 0, ASI_NAME_SIZE);
	for (unsigned int count = below(5); count--;) {
		const char *piece = pieces[below(ARRAY_SIZE(pieces))];

		if (strlen(name) + strlen(piece) < ASI_NAME_SIZE)
			memcpy(name + strlen(name), piece, strlen(piece) + 1);
	}
}

static void random_slave(struct asi_slave_config *slave)
{
	static const u8 ids[] = { 0x0, 0x3, 0x4, 0x5, 0xa, 0xa, 0xf };
	static const s16 values[] = { 0, 0, 1, 12, 200, 999, -1, -32768, 32767 };

	*slave = (struct asi_slave_config){
		.codes = { below(2) ? 7 : below(16), ids[below(ARRAY_SIZE(ids))], below(16),
			   below(16) },
		.projected = below(4) != 0, .waived = below(4) ? 0 : below(32),
		.parameter = below(16), .failsafe = below(3),
	};
	if (below(3) == 0)
		slave->identity = (struct asi_identity){ below(65536), below(65536), below(256),
							 1 };
	for (unsigned int i = 0; slave->failsafe == ASI_FAILSAFE_VALUE && i < ASI_CHANNELS; i++) {
		slave->failsafe_channel[i] = values[below(ARRAY_SIZE(values))];
		slave->failsafe_digital = below(2) ? below(256) : 100 + below(12);
	}
	random_name(slave->name);
}

/* Makes a random configuration that the kernel would accept from any program. */
static void random_config(void)
{
	struct asi_config defaults;
	struct asi_op op;

	asi_config_defaults(&defaults, ~0U);
	config = defaults;
	config.mode = below(2);
	config.options.los = (u64)rand_r(&seed) << below(34) & ASI_ALL_SLAVES;
	for (unsigned int i = 0; i < ASI_OPTION_COUNT; i++)
		config.options.value[i] = option_is_number(i) ? 320 + below(9000) : below(2);
	config.options.value[ASI_OPTION_HOST_WAIT_US] = below(ASI_HOST_WAIT_US_MOST + 1);
	for (unsigned int i = 0; i < 40; i++)
		random_slave(&config.slave[1 + below(31) + 32 * below(2)]);
	while (asi_config_check(&config, ~0U, &op))
		config.slave[op.culprit] = defaults.slave[op.culprit];
}

TEST(any_configuration_loads_as_it_was_saved)
{
	for (int round = 0; round < ROUNDS; round++) {
		const char *saved;

		random_config();
		saved = write_config(&config, NULL, 0);
		TAKEN(read_config(saved, strlen(saved), &loaded));
		ASSERT_EQ(0, memcmp(&config, &loaded, sizeof(config))) TH_LOG("%s", saved);
	}
}

/* Version 0.1 saved names without quotes, and those files must still load. */
TEST(a_stored_name_that_needs_its_no_break_space_keeps_it)
{
	static const char stored[] = "[line]\nformat = 1\nmode = protected\n[end]\n"
		"[slave 1]\nprojected = no\nname = Pump\n"
		"[slave 2]\nprojected = no\nname = Pump\u00a0\n"
		"[slave 3]\nprojected = no\nname = 7\u00a0\n"
		"[slave 4]\nprojected = no\nname = Fan\u00a0\n"
		"[slave 5]\nprojected = no\nname = A # B\n";

	TAKEN(read_config(stored, strlen(stored), &loaded));
	ASSERT_STREQ("Pump", loaded.slave[1].name);
	ASSERT_STREQ("Pump\u00a0", loaded.slave[2].name);
	ASSERT_STREQ("7\u00a0", loaded.slave[3].name);
	ASSERT_STREQ("Fan", loaded.slave[4].name);
	ASSERT_STREQ("A # B", loaded.slave[5].name);
	SAYS("can be a part of the name, which is how it is read, or a comment",
	     last_mistakes()->list[1].cause);
}

static const char by_hand[] =
	"Press 4: outfeed\r\n"
	"# Drawing 17-3\r\n"
	"\r\n"
	"[line] ; the only one\r\n"
	"mode = protected # always\r\n"
	"los = none ; 5B\r\n"
	"\r\n"
	"# The gate\r\n"
	"[slave 5 B]\r\n"
	"profile = 7AE\r\n"
	"name = \"Gate\" # as on the sign\r\n"
	"; Closes on a fault\r\n"
	"failsafe = 0100\r\n"
	"waive = none ; strict\r\n"
	"# parameter = 3\r\n"
	"\r\n"
	"[slave 2] # spare\r\n"
	"profile = 7.0 ; in the cabinet\r\n"
	"\r\n"
	"# The end\r\n";

TEST(each_comment_stays_where_it_was)
{
	static const char * const parts[] = {
		"Press 4: outfeed\n# Drawing 17-3\n\n[line] ; the only one\nformat = 1\n",
		"\nmode = protected # always\nlos = none ; 5B\n",
		"\n\n[slave 2] # spare\nprofile = S-7.0.F ; in the cabinet\n",
		"\n\n# The gate\n[slave 5B]\n# as on the sign\nname = Gate\n",
		"waive = none ; strict\n# parameter = 3\n; Closes on a fault\nfailsafe = value\n",
		"[end]\n# The end\n",
	};
	char first[4096];

	TAKEN(read_config(by_hand, strlen(by_hand), &config));
	snprintf(first, sizeof(first), "%s", write_config(&config, by_hand, strlen(by_hand)));
	for_each_case(part, parts)
		SAYS(*part, text("%s", first));
	ASSERT_STREQ(first, write_config(&config, first, strlen(first)));
}

TEST(no_comment_is_lost_or_read_as_a_value_when_the_line_has_changed)
{
	static const char * const comments[] = {
		"Press 4: outfeed", "# Drawing 17-3", "; the only one", "# always", "; 5B",
		"# The gate", "# as on the sign", "; Closes on a fault", "; strict",
		"# parameter = 3", "# spare", "; in the cabinet", "# The end",
	};

	for (int round = 0; round < ROUNDS; round++) {
		const char *saved;

		random_config();
		saved = write_config(&config, by_hand, strlen(by_hand));
		for_each_case(comment, comments)
			SAYS(*comment, saved);
		TAKEN(read_config(saved, strlen(saved), &loaded));
		ASSERT_EQ(0, memcmp(&config, &loaded, sizeof(config))) TH_LOG("%s", saved);
	}
}

TEST(some_other_text_does_not_become_the_title)
{
	static const char letter[] = "Dear all,\n# not ours\nthe press is down.\n";

	asi_config_defaults(&config, ~0U);
	ASSERT_EQ(0, strncmp(write_config(&config, letter, strlen(letter)), "# An AS-i line", 14));
}

TEST_HARNESS_MAIN
