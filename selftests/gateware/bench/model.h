/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The C interface of a Verilated card. Each top module in ../models is built into a shared object
 * that exports "model_kind".
 */
#ifndef BENCH_MODEL_H
#define BENCH_MODEL_H

#include <stdbool.h>
#include <stdint.h>

/* In the masks, bit n is line n. */
struct model_inputs {
	bool clock, reset;
	bool sck, cs_n, mosi;
	bool wb_stb, wb_we;
	uint16_t wb_adr;
	uint32_t wb_dat_w;
	uint8_t receive, power_fail;
	uint8_t buttons;
};

struct model_outputs {
	bool miso, irq_n, wb_ack;
	uint32_t wb_dat_r;
	uint8_t transmit;
	uint8_t leds;
	uint16_t cycles;	/* the low byte of each line's cycle count */
	uint8_t lines;
	bool has_wishbone, has_sap5;
};

struct model_kind {
	/* Registers and RAMs without a reset value start with random bits from @seed. */
	void *(*create)(const char serial[16], int seed);
	void (*evaluate)(void *model, const struct model_inputs *in, struct model_outputs *out);
	void (*destroy)(void *model);
};

#endif /* BENCH_MODEL_H */
