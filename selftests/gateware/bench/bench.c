// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the Verilated card in simulated time. It drives the card's 12 MHz clock and, independently
 * of that, SCK.
 */
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>

#include "bench.h"

#define CLOCK_MHZ	12
#define RESET_TIME	(US / 2)
/* The wait after a reset. A board resets itself for 256 clocks, and then zeroes its memory. */
#define START_TIME	(30 * US)
#define ACK_TIME	US

static void evaluate(struct bench *bench)
{
	bench->kind->evaluate(bench->model, &bench->in, &bench->out);
}

static void watch_pins(struct bench *bench)
{
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		if (cable_watch(&bench->cable[line], bench->now, bench->out.transmit >> line & 1) &&
		    bench->on_request)
			bench->on_request(bench, line);
	}

	if (bench->interrupting != bench->out.irq_n)
		return;
	bench->interrupting = !bench->out.irq_n;
	if (!bench->interrupting) {
		bench->interrupt_length = bench->now - bench->interrupt_start;
		return;
	}
	bench->interrupt_start = bench->now;
	bench->interrupts++;
	if (bench->on_interrupt)
		bench->on_interrupt(bench);
}

static void step_clock(struct bench *bench)
{
	bench->now = bench->next_clock;
	bench->next_clock = (s64)(++bench->clocks * US / CLOCK_MHZ);

	bench->in.receive = 0;
	bench->in.power_fail = 0;
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		bench->in.receive |= cable_receive_pin(&bench->cable[line], bench->now) << line;
		bench->in.power_fail |= bench->cable[line].power_fail << line;
	}
	bench->in.clock = false;
	evaluate(bench);
	bench->in.clock = true;
	evaluate(bench);
	if (!bench->in.reset)
		watch_pins(bench);
}

/*
 * Runs half a bit of SPI mode 0: the data change at the falling edge, and are sampled at the rising
 * edge.
 */
static void step_spi(struct bench *bench)
{
	struct spi_burst *burst = bench->burst;
	unsigned int step = bench->spi_step++, bit = step / 2;

	bench->now = bench->next_spi;
	bench->next_spi += bench->sck_period / 2;
	bench->in.cs_n = step > 2 * burst->bits;
	bench->in.sck = step % 2 && !bench->in.cs_n;

	if (bench->in.cs_n) {
		bench->burst = NULL;
	} else if (bench->in.sck) {
		burst->in[bit / 8] |= bench->out.miso << (7 - bit % 8);
	} else if (bit < burst->bits) {
		bench->in.mosi = burst->out[bit / 8] >> (7 - bit % 8) & 1;
		if (bit == burst->stall_bit)
			bench->next_spi += burst->stall;
	}
	evaluate(bench);
}

static s64 next_event(const struct bench *bench)
{
	return bench->burst ? min(bench->next_spi, bench->next_clock) : bench->next_clock;
}

/* Advances time to the next clock of the card, or to the next edge of SCK if that comes first. */
void bench_step(struct bench *bench)
{
	if (next_event(bench) < bench->next_clock)
		step_spi(bench);
	else
		step_clock(bench);
}

void bench_run_until(struct bench *bench, s64 time)
{
	bench->stop = false;
	while (next_event(bench) <= time) {
		bench_step(bench);
		if (bench->stop)
			return;
	}
	bench->now = max(bench->now, time);
}

void bench_run(struct bench *bench, s64 duration)
{
	bench_run_until(bench, bench->now + duration);
}

void bench_start_burst(struct bench *bench, struct spi_burst *burst)
{
	memset(burst->in, 0, sizeof(burst->in));
	bench->burst = burst;
	bench->spi_step = 0;
	bench->next_spi = bench->now + bench->sck_period / 2;
}

void bench_burst(struct bench *bench, struct spi_burst *burst)
{
	bench_start_burst(bench, burst);
	while (bench->burst)
		bench_step(bench);
}

/* Makes one access to the Wishbone port, and returns the word that was read. */
u32 bench_wishbone(struct bench *bench, bool write, unsigned int offset, u32 value)
{
	s64 deadline = bench->now + ACK_TIME;
	u32 answer;

	bench->in.wb_stb = true;
	bench->in.wb_we = write;
	bench->in.wb_adr = offset / sizeof(u32);
	bench->in.wb_dat_w = value;
	do {
		if (bench->now > deadline)
			errx(1, "the register port has not acknowledged offset %#x", offset);
		step_clock(bench);
	} while (!bench->out.wb_ack);

	/*
	 * A Wishbone master sees the acknowledgment at the next edge, and ends the access only
	 * then.
	 */
	answer = bench->out.wb_dat_r;
	step_clock(bench);
	bench->in.wb_stb = false;
	return answer;
}

void bench_reset(struct bench *bench)
{
	bench->in.reset = true;
	bench_run(bench, RESET_TIME);
	bench->in.reset = false;
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++)
		cable_cut_request(&bench->cable[line]);
	bench_run(bench, START_TIME);
}

/* Loads the shared object at the path @model, and creates and resets a card from it. */
void bench_open(struct bench *bench, const char *model, const char *serial, int seed)
{
	void *library = dlopen(model, RTLD_NOW);
	char padded[sizeof_field(struct asi_card_header, serial) + 1] = "";

	*bench = (struct bench){ .sck_period = 40 * NS };
	bench->kind = library ? dlsym(library, "model_kind") : NULL;
	if (!bench->kind)
		errx(1, "cannot load the card's model: %s", dlerror());
	snprintf(padded, sizeof(padded), "%s", serial);
	bench->model = bench->kind->create(padded, seed);

	/* Verilator applies an asynchronous reset only at an edge, so give the chip select one. */
	evaluate(bench);
	bench->in.cs_n = true;
	evaluate(bench);

	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		bench->cable[line].idles_low = bench->out.has_sap5;
		bench->cable[line].echoes = true;
		bench->cable[line].loop_delay = US;
	}
	bench_reset(bench);
}

void bench_close(struct bench *bench)
{
	bench->kind->destroy(bench->model);
}
