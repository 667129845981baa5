// SPDX-License-Identifier: GPL-2.0-only
/* Tests the card at its transceiver's pins: what it sends, and which responses it accepts. */
#include "card-test.h"

#define CLOCK		(84 * NS)
#define ANY_CALL	0x0aa

static struct waveform scripted;

static void log_and_play(struct bench *bench, unsigned int line)
{
	host_log_and_respond(bench, line);
	cable_play(&bench->cable[line], &scripted);
}

static void begin(struct host *host)
{
	host->line[0].setup.min_cycle_us = 0;
	host_begin_session(host, 0, SESSION);
	host->bench.on_request = log_and_play;
}

/* Makes one call through a slot, so that it is not retried, and returns its result byte. */
static u8 call(struct host *host, u16 bits, const struct waveform *response)
{
	scripted = *response;
	host_post(host, 0, 0, bits);
	host_send_requests(host, 0);
	return host_next_report(host, 0)->reply[0];
}

static struct waveform response_of(u8 frame, s64 pause)
{
	struct waveform response;

	waveform_encode(&response, frame, RESPONSE_BITS, pause);
	return response;
}

static u8 result_of(struct host *host, struct waveform response)
{
	return call(host, ANY_CALL, &response);
}

static bool is_mid_bit(const struct waveform *response, unsigned int edge)
{
	return (response->at[edge] - response->at[0]) % BIT_TIME == 0;
}

CARD_TEST(a_request_has_these_edges)
{
	/* Data 1010 to slave 5 is 0 0 00101 01010 0 1. Its edges, in microseconds: */
	static const int edge_us[] = { 3, 6, 9, 12, 15, 18, 21, 27, 33, 39, 45, 51, 57, 63, 69, 72,
				       75, 81 };
	const struct cable *cable = &host->bench.cable[0];

	begin(host);
	call(host, 5 << 5 | 0xa, &(struct waveform){});
	ASSERT_EQ(ARRAY_SIZE(edge_us), cable->sent.edges);
	for (unsigned int i = 0; i < ARRAY_SIZE(edge_us); i++)
		EXPECT_EQ(edge_us[i] * US, cable->sent.at[i] - cable->request_start);
}

/* cable.c checks each request's edges, parity and end bit, and sets its member fault. */
CARD_TEST(every_call_is_sent_with_exact_bit_times)
{
	begin(host);
	for (unsigned int i = 0; i < min(test_rounds(2048), 2048U); i++) {
		/* An odd stride reaches all 2048 calls, and spreads a short run over them. */
		u16 bits = i * 725 & ASI_SLOT_CALL;

		ASSERT_EQ(ASI_RESULT_NO_REPLY, call(host, bits, &(struct waveform){}));
		ASSERT_EQ(bits, host->line[0].log[i].call);
		ASSERT_EQ(NULL, host->bench.cable[0].fault);
	}
}

CARD_TEST(every_frame_is_judged_by_its_ends_and_its_parity)
{
	begin(host);
	for (u8 frame = 0; frame < BIT(RESPONSE_BITS); frame++) {
		u8 expected = frame & 0x40 || !(frame & 1) ? ASI_RESULT_FRAMING :
			      hweight32(frame >> 1) & 1 ? ASI_RESULT_PARITY :
			      ASI_RESULT_GOOD | frame >> 2;

		EXPECT_EQ(expected, result_of(host, response_of(frame, USUAL_PAUSE)));
	}
}

CARD_TEST(any_pause_up_to_ten_bit_times_is_taken)
{
	const s64 longest_delay = host->bench.out.has_sap5 ? 3 * US : 6 * US;
	const unsigned int steps = test_rounds(200);

	begin(host);
	for (s64 delay = 0; delay <= longest_delay; delay += longest_delay) {
		host->bench.cable[0].loop_delay = delay;
		for (unsigned int i = 0; i <= steps; i++) {
			s64 pause = BIT_TIME + 9 * BIT_TIME * i / steps;

			ASSERT_EQ(ASI_RESULT_GOOD | (i & 0xf),
				  result_of(host, response_of(response_frame(i & 0xf), pause)))
				TH_LOG("after %lld ns, with a delay of %lld", pause / NS,
				       delay / NS);
		}
	}
	EXPECT_EQ(ASI_RESULT_NO_REPLY,
		  result_of(host, response_of(response_frame(5), 10 * BIT_TIME + US)));
}

/* Returns the result for a response with one edge moved, at a random phase of the card's clock. */
static u8 with_edge_moved(struct host *host, u32 *seed, u8 nibble, unsigned int edge, s64 shift)
{
	struct waveform response = response_of(response_frame(nibble),
					       USUAL_PAUSE + random_below(seed, CLOCK));

	response.at[edge] += shift;
	return result_of(host, response);
}

CARD_TEST(each_edge_may_be_at_either_end_of_its_tolerance)
{
	u32 seed = 1;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(32); round++) {
		u8 nibble = round * 7 & 0xf, good = ASI_RESULT_GOOD | nibble;
		struct waveform plain = response_of(response_frame(nibble), 0);

		for (unsigned int edge = 1; edge < plain.edges; edge++) {
			s64 early = is_mid_bit(&plain, edge) ? -US : -US / 2;

			ASSERT_EQ(good, with_edge_moved(host, &seed, nibble, edge, early));
			ASSERT_EQ(good, with_edge_moved(host, &seed, nibble, edge, -2 * early));
		}
	}
}

/*
 * Moves all edges at random within their tolerance. No pulse gets shorter than 750 ns, since a
 * transceiver would drop it.
 */
static void jitter(struct waveform *response, u32 *seed)
{
	const struct waveform plain = *response;

	for (unsigned int edge = 1; edge < plain.edges; edge++) {
		s64 early = is_mid_bit(&plain, edge) ? US : US / 2;

		response->at[edge] = max(plain.at[edge] - early + random_below(seed, 3 * early + 1),
					 response->at[edge - 1] + 750 * NS);
	}
}

CARD_TEST(all_edges_may_wander_at_once)
{
	u32 seed = 2;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(1000); round++) {
		u8 nibble = random_below(&seed, 16);
		struct waveform response = response_of(response_frame(nibble),
						       12 * US + random_below(&seed, 48 * US));

		jitter(&response, &seed);
		ASSERT_EQ(ASI_RESULT_GOOD | nibble, result_of(host, response));
	}
}

CARD_TEST(a_bit_whose_edge_is_early_or_late_is_refused)
{
	u32 seed = 3;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(16); round++) {
		u8 nibble = round * 7 & 0xf;
		struct waveform plain = response_of(response_frame(nibble), 0);

		for (unsigned int edge = 1; edge < plain.edges; edge++) {
			if (!is_mid_bit(&plain, edge))
				continue;
			ASSERT_EQ(ASI_RESULT_FRAMING,
				  with_edge_moved(host, &seed, nibble, edge, -1200 * NS));
			ASSERT_EQ(ASI_RESULT_FRAMING,
				  with_edge_moved(host, &seed, nibble, edge, 2200 * NS));
		}
	}
}

CARD_TEST(a_lost_pulse_or_a_cut_telegram_is_refused)
{
	begin(host);
	for (unsigned int round = 0; round < test_rounds(16); round++) {
		const struct waveform whole = response_of(response_frame(round * 7 & 0xf),
							  USUAL_PAUSE);

		for (unsigned int edge = 0; edge + 2 <= whole.edges; edge++) {
			struct waveform broken = whole;

			broken.edges -= 2;
			memmove(&broken.at[edge], &whole.at[edge + 2],
				(broken.edges - edge) * sizeof(s64));
			ASSERT_EQ(ASI_RESULT_FRAMING, result_of(host, broken));
		}
		for (unsigned int edges = 2; edges < whole.edges; edges += 2) {
			struct waveform cut = whole;

			cut.edges = edges;
			ASSERT_EQ(ASI_RESULT_FRAMING, result_of(host, cut));
		}
	}
}

/* Returns the result for a response with an extra pulse in the middle of its half bit @half. */
static u8 with_pulse(struct host *host, u8 nibble, unsigned int half, s64 length)
{
	struct waveform response = response_of(response_frame(nibble), USUAL_PAUSE);

	waveform_add_pulse(&response, USUAL_PAUSE + half * HALF_BIT + (HALF_BIT - length) / 2,
			   length);
	return result_of(host, response);
}

/* The last two half bits tested come after the end bit, where the line must have no edge. */
CARD_TEST(an_extra_pulse_is_refused_and_a_spike_is_ignored)
{
	begin(host);
	for (unsigned int round = 0; round < test_rounds(16); round++) {
		u8 nibble = round * 7 & 0xf;

		for (unsigned int half = 0; half < 2 * RESPONSE_BITS + 2; half++) {
			ASSERT_EQ(ASI_RESULT_FRAMING, with_pulse(host, nibble, half, US))
				TH_LOG("nibble %u, half %u", nibble, half);
			ASSERT_EQ(ASI_RESULT_GOOD | nibble,
				  with_pulse(host, nibble, half, 660 * NS));
		}
	}
}

CARD_TEST(a_telegram_with_an_eighth_bit_is_refused)
{
	struct waveform response;

	begin(host);
	for (u8 bit = 0; bit <= 1; bit++) {
		waveform_encode(&response, response_frame(6) << 1 | bit, 8, USUAL_PAUSE);
		EXPECT_EQ(ASI_RESULT_FRAMING, result_of(host, response));
	}
}

CARD_TEST(the_echo_of_a_request_is_no_response)
{
	const s64 longest_delay = host->bench.out.has_sap5 ? 3 * US : 6 * US;
	struct cable *cable = &host->bench.cable[0];

	begin(host);
	for (s64 delay = 0; delay <= longest_delay; delay += 750 * NS) {
		cable->loop_delay = delay;
		/* The last seven bits of this request would make a good response. */
		EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, 0x003, &(struct waveform){}));
	}
	cable->echoes = false;
	EXPECT_EQ(ASI_RESULT_GOOD | 9,
		  result_of(host, response_of(response_frame(9), USUAL_PAUSE)));
}

/* Returns the time from the start of one call to the next, while each gets this response. */
static s64 call_time(struct host *host, struct waveform response)
{
	const struct host_line *line = &host->line[0];

	scripted = response;
	host_serve(host, 0);
	host_serve(host, 0);
	return line->log[line->calls - 1].start - line->log[line->calls - 2].start;
}

CARD_TEST(the_next_call_waits_two_bit_times_after_a_response)
{
	host->bench.cable[0].loop_delay = 0;
	begin(host);
	host_run_table(host, 0, BIT(30) | BIT(31), 0);
	EXPECT_EQ(CALL_TIME, call_time(host, response_of(response_frame(1), USUAL_PAUSE)));
	for (s64 pause = 3 * BIT_TIME; pause <= 10 * BIT_TIME; pause += BIT_TIME) {
		s64 time = call_time(host, response_of(response_frame(1), pause));
		s64 slave_pause = time - REQUEST_TIME - pause - RESPONSE_BITS * BIT_TIME;

		EXPECT_NEAR(2 * BIT_TIME + CLOCK, slave_pause, CLOCK);
	}
}

CARD_TEST(a_line_that_babbles_or_is_stuck_does_not_stop_the_cycle)
{
	struct waveform babble = {}, stuck = {};

	for (unsigned int i = 0; i < MOST_EDGES / 2; i++)
		waveform_add_pulse(&babble, i * BIT_TIME, HALF_BIT);
	waveform_add_pulse(&stuck, 0, MS);

	begin(host);
	host_run_table(host, 0, BIT(31), 0);
	EXPECT_EQ(220 * US, call_time(host, babble));
	EXPECT_EQ(ASI_RESULT_FRAMING, host->line[0].report.result[31]);
	EXPECT_EQ(CALL_TIME, call_time(host, stuck));
	EXPECT_EQ(ASI_RESULT_FRAMING, host->line[0].report.result[31]);
}

TEST_HARNESS_MAIN
