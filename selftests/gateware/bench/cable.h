/* SPDX-License-Identifier: GPL-2.0-only */
/* A transceiver and its cable, seen from the card's pins. It shares nothing with the gateware. */
#ifndef BENCH_CABLE_H
#define BENCH_CABLE_H

#include <linux/asi/plain.h>

/* All times of the bench are in picoseconds. */
#define NS		1000LL
#define US		(1000 * NS)
#define MS		(1000 * US)
#define BIT_TIME	(6 * US)
#define HALF_BIT	(3 * US)

#define REQUEST_BITS	14
#define RESPONSE_BITS	7
#define REQUEST_TIME	(REQUEST_BITS * BIT_TIME)
#define USUAL_PAUSE	(15500 * NS)
#define MOST_EDGES	160

/* The edges of a level that starts high, in rising order of time. */
struct waveform {
	unsigned int edges;
	s64 at[MOST_EDGES];
};

struct cable {
	bool idles_low;
	bool echoes;
	bool power_fail;
	s64 loop_delay;		/* from the transmit pin to the receive pin */

	/* The last request. @request is valid once cable_watch() has returned true. */
	s64 request_start;
	u16 request;
	bool in_request;
	/* The first thing that the card has done wrong, if any. */
	const char *fault;

	struct waveform sent;
	struct waveform response;	/* counted from the end of the request */
	unsigned int echoed, responded;
};

void waveform_encode(struct waveform *waveform, u16 frame, unsigned int bits, s64 start);
void waveform_add_pulse(struct waveform *waveform, s64 start, s64 length);

bool cable_watch(struct cable *cable, s64 now, bool transmit_pin);
bool cable_receive_pin(struct cable *cable, s64 now);
void cable_play(struct cable *cable, const struct waveform *response);
void cable_respond(struct cable *cable, u8 frame, s64 pause);
void cable_cut_request(struct cable *cable);

#endif /* BENCH_CABLE_H */
