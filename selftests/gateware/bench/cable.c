// SPDX-License-Identifier: GPL-2.0-only
/*
 * Encodes and decodes Manchester II at the card's pins. Every edge that the card sends must be
 * exactly in its place, with no tolerance.
 */
#include "cable.h"

static void add_edge(struct waveform *waveform, s64 at)
{
	unsigned int i = waveform->edges;

	if (i == MOST_EDGES)
		return;
	for (; i && waveform->at[i - 1] > at; i--)
		waveform->at[i] = waveform->at[i - 1];
	waveform->at[i] = at;
	waveform->edges++;
}

/* Inverts the waveform for @length from @start on. */
void waveform_add_pulse(struct waveform *waveform, s64 start, s64 length)
{
	add_edge(waveform, start);
	add_edge(waveform, start + length);
}

void waveform_encode(struct waveform *waveform, u16 frame, unsigned int bits, s64 start)
{
	waveform->edges = 0;
	for (unsigned int half = 0; half <= 2 * bits; half++) {
		bool level = half == 2 * bits || (frame >> (bits - 1 - half / 2) & 1) == half % 2;

		if (level == waveform->edges % 2)
			add_edge(waveform, start + half * HALF_BIT);
	}
}

static void complain(struct cable *cable, const char *fault)
{
	if (!cable->fault)
		cable->fault = fault;
}

static void decode_request(struct cable *cable)
{
	const struct waveform *sent = &cable->sent;
	struct waveform right;
	unsigned int passed = 0;
	u16 frame = 0;

	for (unsigned int bit = 0; bit < REQUEST_BITS; bit++) {
		s64 middle = cable->request_start + bit * BIT_TIME + HALF_BIT;

		while (passed < sent->edges && sent->at[passed] <= middle)
			passed++;
		frame = frame << 1 | !(passed % 2);
	}
	cable->request = frame;

	waveform_encode(&right, frame, REQUEST_BITS, cable->request_start);
	if (right.edges != sent->edges ||
	    memcmp(right.at, sent->at, sent->edges * sizeof(s64)) != 0)
		complain(cable, "a request has an edge out of place");
	if (!(frame & 1) || hweight32(frame >> 1) & 1)
		complain(cable, "a request has a wrong end bit or parity");
}

static void begin_request(struct cable *cable, s64 first_edge)
{
	s64 start = first_edge - HALF_BIT;

	/* After a request, a slave has ten bit times to begin its response. */
	if (cable->sent.edges && start < cable->request_start + REQUEST_TIME + 10 * BIT_TIME)
		complain(cable, "a request has come too soon after the last");
	cable->request_start = start;
	cable->in_request = true;
	cable->sent.edges = 0;
	cable->response.edges = 0;
	cable->echoed = 0;
	cable->responded = 0;
}

/* Call this after each clock. Returns whether a request has just ended. */
bool cable_watch(struct cable *cable, s64 now, bool transmit_pin)
{
	bool level = transmit_pin != cable->idles_low;

	if (level == cable->sent.edges % 2) {
		if (!cable->in_request)
			begin_request(cable, now);
		add_edge(&cable->sent, now);
	}
	if (!cable->in_request || now < cable->request_start + REQUEST_TIME)
		return false;
	cable->in_request = false;
	decode_request(cable);
	return true;
}

static bool is_high(const struct waveform *waveform, unsigned int *passed, s64 time)
{
	while (*passed < waveform->edges && waveform->at[*passed] <= time)
		++*passed;
	return !(*passed % 2);
}

bool cable_receive_pin(struct cable *cable, s64 now)
{
	s64 time = now - cable->loop_delay;
	bool echo = !cable->echoes || is_high(&cable->sent, &cable->echoed, time);
	bool response = is_high(&cable->response, &cable->responded,
				time - cable->request_start - REQUEST_TIME);

	return (echo && response) != cable->idles_low;
}

/* Answers the request that has just ended with an arbitrary waveform. */
void cable_play(struct cable *cable, const struct waveform *response)
{
	cable->response = *response;
	cable->responded = 0;
}

void cable_respond(struct cable *cable, u8 frame, s64 pause)
{
	waveform_encode(&cable->response, frame, RESPONSE_BITS, pause);
	cable->responded = 0;
}

/* Forgets the request in progress. A reset of the card may cut one short, which is not a fault. */
void cable_cut_request(struct cable *cable)
{
	cable->in_request = false;
	cable->sent.edges = 0;
	cable->echoed = 0;
}
