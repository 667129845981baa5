// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers that asi-sim uses. They run the bench up to the guest's time, and return the
 * gateware's requests and interrupts to the guest as events.
 */
#include <err.h>
#include <limits.h>
#include <stdio.h>

#include "guest.h"

#define MOST_EVENTS	16
/*
 * The guest learns of an interrupt only when it polls, so each poll returns how long to sleep
 * before the next. That is CLOSE_SLEEP around the end of a call, where a cycle's report may come,
 * and at most USUAL_SLEEP otherwise.
 */
#define USUAL_SLEEP	(100 * US)
#define CLOSE_SLEEP	(4 * US)
#define CALL_ENDS_FROM	(156 * US)
#define CALL_ENDS_UNTIL	(168 * US)

const char *model_directory;

static struct bench bench;
static struct spi_burst burst;
static u8 buffer[SIM_RTL_BUFFER_SIZE];
static bool burst_running;
static s64 created;
static u64 guest_ns;
static u32 events[MOST_EVENTS];
static unsigned int events_in, events_out, asked_line;

static void add_event(enum sim_rtl_event kind, u32 detail)
{
	if (events_in - events_out == MOST_EVENTS)
		errx(1, "the guest does not take the gateware's events");
	events[events_in++ % MOST_EVENTS] = kind << SIM_RTL_KIND_SHIFT | detail;
	bench.stop = true;
}

static void note_request(struct bench *unused, unsigned int line)
{
	u8 cycle = bench.out.cycles >> 8 * line;

	if (bench.cable[line].fault)
		errx(1, "line %u: %s", line, bench.cable[line].fault);
	add_event(SIM_RTL_REQUEST, cycle << SIM_RTL_CYCLE_SHIFT | line << SIM_RTL_LINE_SHIFT |
		  bench.cable[line].request);
}

static void note_interrupt(struct bench *unused)
{
	add_event(SIM_RTL_INTERRUPT, 0);
}

static void create(u32 kind)
{
	char path[PATH_MAX], serial[sizeof_field(struct asi_card_header, serial) + 1] = "";

	if (bench.model)
		bench_close(&bench);
	snprintf(path, sizeof(path), "%s/%s-%u.so", model_directory,
		 kind & SIM_RTL_CREATE_WISHBONE ? "wishbone" : "spi", kind & SIM_RTL_CREATE_LINES);
	memcpy(serial, buffer, sizeof(serial) - 1);
	bench_open(&bench, path, serial, 1);
	bench.sck_period = 1000 * MS / SIM_RTL_SCK_HZ;
	bench.on_request = note_request;
	bench.on_interrupt = note_interrupt;
	created = bench.now;
	guest_ns = 0;
	events_out = events_in;
	burst_running = false;
}

static u32 advised_sleep_us(void)
{
	s64 sleep = USUAL_SLEEP;

	for (unsigned int line = 0; line < bench.out.lines; line++) {
		s64 in_call = bench.now - bench.cable[line].request_start;

		if (in_call < CALL_ENDS_UNTIL)
			sleep = min(sleep, max(CALL_ENDS_FROM - in_call, CLOSE_SLEEP));
	}
	return sleep / US;
}

static u32 next_event(void)
{
	u32 event;

	if (events_in == events_out)
		bench_run_until(&bench, created + (s64)guest_ns * NS);
	if (burst_running && !bench.burst) {
		burst_running = false;
		memcpy(buffer, burst.in, sizeof(buffer));
		add_event(SIM_RTL_BURST_OVER, 0);
	}
	if (events_in == events_out)
		return SIM_RTL_CAUGHT_UP << SIM_RTL_KIND_SHIFT |
		       bench.out.cycles << SIM_RTL_CYCLES_SHIFT | advised_sleep_us();

	event = events[events_out++ % MOST_EVENTS];
	asked_line = event >> SIM_RTL_LINE_SHIFT & 1;
	return event;
}

static void start_burst(u32 length)
{
	if (length > sizeof(buffer) || burst_running || bench.out.has_wishbone)
		errx(1, "the guest cannot start a burst of %u bytes now", length);
	burst = (struct spi_burst){ .bits = 8 * length };
	memcpy(burst.out, buffer, length);
	bench_start_burst(&bench, &burst);
	burst_running = true;
}

static bool is_in_buffer(unsigned int offset)
{
	return offset - SIM_RTL_BUFFER < SIM_RTL_BUFFER_SIZE;
}

u32 register_read(unsigned int offset)
{
	u32 word;

	if (is_in_buffer(offset)) {
		memcpy(&word, buffer + offset - SIM_RTL_BUFFER, sizeof(word));
		return le32toh(word);
	}
	if (offset == SIM_RTL_ID)
		return SIM_RTL_MAGIC;
	if (bench.model && offset >= SIM_RTL_WISHBONE)
		return bench_wishbone(&bench, false, offset - SIM_RTL_WISHBONE, 0);
	if (bench.model && offset == SIM_RTL_EVENT)
		return next_event();
	errx(1, "the guest cannot read offset %#x now", offset);
}

static void command(unsigned int offset, u32 value)
{
	switch (offset) {
	case SIM_RTL_RESET:
		bench_reset(&bench);
		break;
	case SIM_RTL_TIME:
		guest_ns += (u32)(value - guest_ns);
		break;
	case SIM_RTL_RESPONSE:
		cable_respond(&bench.cable[asked_line], value, USUAL_PAUSE);
		break;
	case SIM_RTL_POWER_FAIL:
		for (unsigned int line = 0; line < ASI_CARD_LINES; line++)
			bench.cable[line].power_fail = value >> line & 1;
		break;
	case SIM_RTL_BURST:
		start_burst(value);
		break;
	default:
		errx(1, "the guest cannot write offset %#x", offset);
	}
}

void register_write(unsigned int offset, u32 value)
{
	u32 word = htole32(value);

	if (is_in_buffer(offset))
		memcpy(buffer + offset - SIM_RTL_BUFFER, &word, sizeof(word));
	else if (offset == SIM_RTL_CREATE)
		create(value);
	else if (!bench.model)
		errx(1, "the guest has written offset %#x before it has made a card", offset);
	else if (offset >= SIM_RTL_WISHBONE)
		bench_wishbone(&bench, true, offset - SIM_RTL_WISHBONE, value);
	else
		command(offset, value);
}
