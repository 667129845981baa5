// SPDX-License-Identifier: GPL-2.0-only
/*
 * The AS-i side of the models. Like a real master, they give a returning slave its outputs at once,
 * and never leave one held.
 */
#include <pthread.h>
#include <stdlib.h>

#include "model.h"

#define SELECT_BIT	0x0800
#define CYCLE_US	5000

struct line lines[2];
unsigned int line_count;

static void *run_task(void *argument)
{
	struct task *task = argument;

	task->run(task->argument);
	task->busy = false;
	return NULL;
}

void start_task(struct task *task, void (*run)(void *argument), void *argument)
{
	pthread_t thread;

	task->run = run;
	task->argument = argument;
	task->busy = true;
	if (pthread_create(&thread, NULL, run_task, task) || pthread_detach(thread))
		abort();
}

bool open_line(struct line *line, const char *device)
{
	memset(line->parameter, 0xf, sizeof(line->parameter));
	line->asi = asi_open(device, 0);
	line->claim = asi_claim(line->asi, ASI_ALL_SLAVES, ASI_WATCHDOG_MAX_MS, ASI_OP_AUTO_RESUME);
	return line->claim && !asi_set_option(line->asi, ASI_OPTION_MIN_CYCLE_US, CYCLE_US, 0) &&
	       !asi_set_option(line->asi, ASI_OPTION_HOST_WATCHDOG_MS, ASI_HOST_WATCHDOG_MS_MOST,
			       0);
}

/* The model ends with its line. */
void exchange_with_line(struct line *line, const struct asi_outputs *outputs)
{
	uint64_t valid = line->in.valid;
	struct asi_claim_status claim;
	struct asi_status status;

	*asi_outputs(line->claim) = *outputs;
	asi_exchange(line->claim, &line->in, 0);
	asi_wait(line->asi, &line->in, 0);
	asi_read(line->asi, &line->in);
	if (line->in.flags & ASI_FLAG_GONE)
		exit(EXIT_SUCCESS);
	if (valid != line->in.valid && !asi_get_status(line->asi, &status))
		line->safety = status.list[ASI_LIST_SAFETY];
	asi_claim_read(line->claim, &claim);
	if (claim.held & line->in.las)
		asi_claim_acknowledge(line->claim);
}

/* The simulated master decodes a safe input slave, so its sequence of codes is made up again. */
uint8_t reply_of(const struct line *line, unsigned int address)
{
	uint8_t code = 0xe4b8d3a1U >> 4 * ((line->in.cycle + address) % 8);

	return line->in.digital[address] & (has(line->safety, address) ? code : 0xf) & 0xf;
}

uint16_t codes_at(const struct line *line, unsigned int address)
{
	struct asi_slave_info slave;

	if (!has(line->in.lds, address) || asi_get_slave(line->asi, address, &slave) ||
	    !(slave.flags & ASI_SLAVE_DETECTED))
		return panel->absent_codes_are_0 ? 0 : 0xffff;
	return slave.codes.io | slave.codes.id << 4 | slave.codes.id1 << 8 | slave.codes.id2 << 12 |
	       (address & ASI_ADDRESS_B && !panel->no_select_bit ? SELECT_BIT : 0);
}

uint16_t failed_calls(const struct line *line, unsigned int address)
{
	struct asi_counters counters;
	uint16_t sum = 0;

	if (address == ASI_ADDRESS_B || asi_get_counters(line->asi, address, &counters))
		return 0;
	for (int i = ASI_COUNTER_RETRIED; i <= ASI_COUNTER_PARITY; i++)
		sum += counters.value[i];
	return sum;
}

/* The simulated master ignores the select bit, so a wrong one is turned into another wrong ID1. */
static struct asi_codes unpack(uint16_t word, unsigned int address)
{
	struct asi_codes codes = { word & 0xf, word >> 4 & 0xf, word >> 8 & 0xf, word >> 12 };
	bool selects = address & ASI_ADDRESS_B && !panel->no_select_bit;

	if (codes.id == ASI_ID_AB && !!(word & SELECT_BIT) != selects)
		codes.id1 ^= 1;
	return codes;
}

/* Configuration mode does not need the projection, which may be half written then. */
int project_line(struct line *line, bool protect, uint64_t lps, const uint16_t *codes,
		 const uint8_t *waived, unsigned int flags)
{
	struct asi_config config;

	if (asi_get_config(line->asi, &config, 0))
		return -1;
	config.mode = protect ? ASI_MODE_PROTECTED : ASI_MODE_CONFIGURATION;
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		struct asi_slave_config *slave = &config.slave[address];

		slave->projected = protect && has(lps, address);
		slave->codes = unpack(slave->projected ? codes[address] : 0xffff, address);
		slave->waived = slave->projected && waived ? waived[address] : 0;
	}
	return asi_set_config(line->asi, &config, flags);
}

void give_parameters(struct line *line, uint64_t slaves, const uint8_t *parameters)
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		uint8_t value = parameters[address];

		if (!has(slaves & ASI_ALL_SLAVES, address) || line->parameter[address] == value)
			continue;
		line->parameter[address] = value;
		if (asi_write_parameter(line->asi, address, value, 0) < 0)
			asi_write_parameter(line->asi, address, value & 0x7, 0);
	}
}
