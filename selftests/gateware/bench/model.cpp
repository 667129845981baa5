// SPDX-License-Identifier: GPL-2.0-only
/* Wraps Verilator's class in the C interface of model.h, so that the benches need no C++. */
#include "Vmodel.h"
#include "model.h"

struct instance {
	VerilatedContext context;
	Vmodel *top;
};

static void *create(const char serial[16], int seed)
{
	struct instance *instance = new struct instance;

	instance->context.threads(1);
	instance->context.randReset(2);
	instance->context.randSeed(seed + 1);
	instance->top = new Vmodel(&instance->context);
	for (int i = 0; i < 16; i++) {
		uint32_t &word = instance->top->serial[3 - i / 4];

		word = word << 8 | (uint8_t)serial[i];
	}
	return instance;
}

static void evaluate(void *model, const struct model_inputs *in, struct model_outputs *out)
{
	Vmodel *top = ((struct instance *)model)->top;

	top->clock = in->clock;
	top->reset = in->reset;
	top->sck = in->sck;
	top->cs_n = in->cs_n;
	top->mosi = in->mosi;
	top->wb_stb = in->wb_stb;
	top->wb_we = in->wb_we;
	top->wb_adr = in->wb_adr;
	top->wb_dat_w = in->wb_dat_w;
	top->receive = in->receive;
	top->power_fail = in->power_fail;
	top->buttons = in->buttons;
	top->eval();
	out->miso = top->miso;
	out->irq_n = top->irq_n;
	out->wb_ack = top->wb_ack;
	out->wb_dat_r = top->wb_dat_r;
	out->transmit = top->transmit;
	out->leds = top->leds;
	out->cycles = top->cycles;
	out->lines = top->lines;
	out->has_wishbone = top->has_wishbone;
	out->has_sap5 = top->has_sap5;
}

static void destroy(void *model)
{
	struct instance *instance = (struct instance *)model;

	delete instance->top;
	delete instance;
}

extern "C" __attribute__((visibility("default")))
const struct model_kind model_kind = { create, evaluate, destroy };
