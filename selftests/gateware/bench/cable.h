/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of a transceiver and its cable, as the card's pins see them. It shares no code with the
 * gateware.
 */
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

/* A signal that starts high, given by the times of its edges in rising order. */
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
	/* A description of the first malformed or premature request, or NULL. */
	const char *fault;

	struct waveform sent;
	struct waveform response;	/* its times count from the end of the request */
	unsigned int echoed, responded;	/* how many edges of each have been played */
};

void waveform_encode(struct waveform *waveform, u16 frame, unsigned int bits, s64 start);
void waveform_add_pulse(struct waveform *waveform, s64 start, s64 length);

bool cable_watch(struct cable *cable, s64 now, bool transmit_pin);
bool cable_receive_pin(struct cable *cable, s64 now);
void cable_play(struct cable *cable, const struct waveform *response);
void cable_respond(struct cable *cable, u8 frame, s64 pause);
void cable_cut_request(struct cable *cable);

#endif /* BENCH_CABLE_H */
