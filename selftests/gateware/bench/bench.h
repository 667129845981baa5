/* SPDX-License-Identifier: GPL-2.0-only */
/* The test bench: a Verilated card with its clock, its cables, and an SPI or Wishbone master. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <linux/asi/card-regs.h>

#include "cable.h"
#include "model.h"

#define SPI_MOST_BYTES	512

/* One SPI burst, from chip select to deselect. The bench clocks it out as time advances. */
struct spi_burst {
	u8 out[SPI_MOST_BYTES];
	u8 in[SPI_MOST_BYTES];
	unsigned int bits;
	unsigned int stall_bit;		/* the bit before which SCK pauses */
	s64 stall;			/* the length of that pause, or 0 */
};

struct bench {
	/* A test may set the members of this first group. */
	struct model_inputs in;
	struct cable cable[ASI_CARD_LINES];
	s64 sck_period;
	void (*on_request)(struct bench *bench, unsigned int line);
	void (*on_interrupt)(struct bench *bench);
	bool stop;			/* a callback sets this to end bench_run_until() */

	struct model_outputs out;
	s64 now;
	unsigned int interrupts;
	s64 interrupt_start;
	s64 interrupt_length;		/* of the last pulse that has ended */
	struct spi_burst *burst;	/* the burst in progress, or NULL */

	const struct model_kind *kind;
	void *model;
	u64 clocks;
	s64 next_clock, next_spi;
	unsigned int spi_step;
	bool interrupting;
};

void bench_open(struct bench *bench, const char *model, const char *serial, int seed);
void bench_close(struct bench *bench);
void bench_reset(struct bench *bench);

void bench_step(struct bench *bench);
void bench_run_until(struct bench *bench, s64 time);
void bench_run(struct bench *bench, s64 duration);

void bench_start_burst(struct bench *bench, struct spi_burst *burst);
void bench_burst(struct bench *bench, struct spi_burst *burst);
u32 bench_wishbone(struct bench *bench, bool write, unsigned int offset, u32 value);

#endif /* BENCH_BENCH_H */
