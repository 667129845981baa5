// SPDX-License-Identifier: GPL-2.0-only
/* Tests the packets of captures, and the hour of history that asi-web keeps. */
#include "expect.h"
#include "trace/packet.h"

#include "../../tools/asi-web/watch/history.h"

#define HOUR_MS	(PERIODS * PERIOD_MS)

static const struct entry samples[] = {
	{ .type = ASI_TRACE_CYCLE, .cycle = 1ULL << 40, .master = 2, .address = 35,
	  .call = { .address = 35, .value = 2, .reply = 9, .outcome = ASI_OUTCOME_RETRIED,
		    .flags = ASI_TRACE_CYCLIC, .output_bits = 7, .input_bits = 0xf } },
	{ .type = ASI_TRACE_EVENT, .address = ASI_ADDRESS_NONE,
	  .event = { ~0ULL, 1ULL << 63, 0x1020304, 0x506, 7, 8, 9, 10, 11, 12, 0, 13, 14, 15 } },
	{ .type = ASI_TRACE_LOSS, .address = ASI_ADDRESS_NONE,
	  .loss = { .cycles = 1ULL << 33, .events = 5, .cause = ASI_LOSS_MISSED } },
};

/* Stored captures must stay readable, so these bytes never change. */
TEST(a_call_has_the_bytes_of_format_1)
{
	static const u8 expected[] = {
		0, 12, 0, 4, 'a', 's', 'i', 0, 0, 0, 0, 0,
		1, 1, 2, 35, 0, 0, 1, 0, 0, 0, 0, 0, 4, 'G', 'a', 't', 'e',
		0, 2, 9, 2, 1, 7, 15,
	};
	u8 packet[LARGEST_PACKET];

	ASSERT_EQ(sizeof(expected), encode_packet(&samples[0], "Gate", packet));
	ASSERT_EQ(0, memcmp(expected, packet, sizeof(expected)));
}

TEST(a_packet_reads_back_whole_or_not_at_all)
{
	char longest[ASI_NAME_SIZE] = "", name[ASI_NAME_SIZE];
	u8 packet[LARGEST_PACKET + 1] = {};
	struct entry entry;

	memset(longest, 'x', ASI_NAME_SIZE - 1);
	for_each_case(sample, samples) {
		size_t size = encode_packet(sample, longest, packet);

		/* A later version may add to the end. */
		for (size_t extra = 0; extra < 2; extra++) {
			TAKEN(decode_packet(packet, size + extra, &entry, name));
			ASSERT_EQ(0, memcmp((const u8 *)sample, (const u8 *)&entry, sizeof(entry)));
			ASSERT_STREQ(longest, name);
		}
		while (size--)
			ASSERT_NE(NULL, decode_packet(packet, size, &entry, name));
	}
}

TEST(no_byte_of_a_packet_gives_a_bad_address_or_a_control_character)
{
	char name[ASI_NAME_SIZE];
	u8 packet[LARGEST_PACKET];
	struct entry entry;

	for (unsigned int change = 0; change < 256 * 40; change++) {
		size_t size = encode_packet(&samples[0], "Tür", packet);

		packet[change / 256] = change;
		if (decode_packet(packet, size, &entry, name) || entry.type != ASI_TRACE_CYCLE)
			continue;
		ASSERT_GT(ASI_ADDRESSES, entry.address);
		ASSERT_STREQ(name, as_utf8(name));
		for (const char *next = name; *next; next++)
			ASSERT_FALSE(iscntrl((u8)*next));
	}
}

static struct history history;

static void add_at(long long time_ms, u64 retried)
{
	static struct sample sample;

	sample.taken_ms = time_ms;
	sample.counters[5].value[ASI_COUNTER_RETRIED] = retried;
	add_to_history(&history, &sample);
}

/* Returns how many periods there are, in how many answers, and how many bad calls they have. */
static const char *fetch_all(void)
{
	long long next = 0, periods = 0, answers = 0, bad = 0;

	while (next < history.open.number) {
		json_object *answer, *array, *calls;
		size_t size;
		char *json;
		FILE *out = open_memstream(&json, &size);

		print_history(out, &history, next, 100);
		fclose(out);
		answer = json_tokener_parse(json);
		array = json_object_object_get(answer, "periods");
		for (size_t i = 0; i < json_object_array_length(array); i++, periods++) {
			if (!json_pointer_getf(array, &calls, "/%zu/calls/5/1", i))
				bad += json_object_get_int64(calls);
		}
		next = json_object_get_int64(json_object_object_get(answer, "next"));
		answers++;
		json_object_put(answer);
		free(json);
	}
	return text("%lld in %lld: %lld", periods, answers, bad);
}

TEST(the_history_is_the_last_hour)
{
	for (long long second = 0; second <= 3 * HOUR_MS / 1000; second++)
		add_at(second * 1000, 2 * second);
	ASSERT_STREQ("360 in 4: 7200", fetch_all());

	/* Half an hour without samples stays empty, and the hour before it does not show again. */
	add_at(3 * HOUR_MS + HOUR_MS / 2, 2ULL * 3 * 3600);
	ASSERT_STREQ("181 in 2: 3602", fetch_all());
	clear_history(&history);
}

TEST(the_history_has_neither_earlier_errors_nor_a_reset_of_the_counters)
{
	add_at(0, 1000);
	add_at(1000, 1003);
	add_at(2000, 4);
	add_at(PERIOD_MS, 4);
	ASSERT_STREQ("1 in 1: 7", fetch_all());
	clear_history(&history);
}

TEST_HARNESS_MAIN
