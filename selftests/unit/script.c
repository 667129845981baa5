// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "script.h"

#define SWAP_US	50000

struct job {
	struct asi_request request;
	union {
		struct asi_op op;
		struct asi_parameter parameter;
		struct asi_readdress readdress;
		struct asi_id1 id1;
		struct asi_call call;
		struct asi_string string;
		struct asi_inverter inverter;
		struct asi_ctt2 ctt2;
		struct asi_monitor monitor;
	};
};

/* The first is a management request, of which there is only ever one. The rest are transfers. */
static struct job *jobs[4];

static unsigned int any_address(void)
{
	static const u8 addresses[] = { 0, 1, 2, 3, 4, 5, 31, 33, 34, 63 };

	return addresses[choose(ARRAY_SIZE(addresses))];
}

void script_plug(void)
{
	static const u16 types[] = {
		0x70ff, 0x80ff, 0x7a7e, 0x7a7e, 0x7a77, 0x7a7a, 0x73f5, 0x73fd, 0x74f0, 0x74f4,
		0x75f5, 0x7a75, 0x7a78, 0x60fa, 0x60f5, 0x7bff, 0x7fff,
	};
	unsigned int index = choose(SCRIPT_SLAVES), address = any_address();
	u16 codes = types[choose(ARRAY_SIZE(types))];

	if ((codes >> 8 & 0xf) != ASI_ID_AB)
		address = asi_number(address);
	/* A new slave needs time to come up, since nobody can swap one between two calls. */
	if (choose(3))
		desk_plug(index, address, codes)->ready_at = desk.wire.now_us + SWAP_US;
	else if (desk.slave[index].line)
		sim_line_unplug(&desk.slave[index]);
}

void script_spoil(void)
{
	struct sim_slave *slave = &desk.slave[choose(SCRIPT_SLAVES)];

	if (!choose(8))
		desk.wire.voltage_mv = choose(4) ? 30000 : 0;
	else if (!choose(8))
		desk.wire.noise_ppm = choose(2) * 20000;
	else
		slave->faults = choose(2) ? 0 : BIT(choose(SIM_NO_ANSWER + 1));
}

static void fill_management(struct job *job, u8 address)
{
	static const u8 calls[] = {
		ASI_CALL_WRITE_PARAMETER, ASI_CALL_DELETE_ADDRESS, ASI_CALL_RESET, ASI_CALL_READ_IO,
		ASI_CALL_BROADCAST_RESET,
	};

	job->request.type = choose(ASI_REQUEST_CONFIG);
	job->request.address = job->request.type == ASI_REQUEST_PARAMETER ? address ?: 1 : address;
	if (job->request.type == ASI_REQUEST_ADDRESS)
		job->readdress.new_address = choose(4) ? any_address() : ASI_ADDRESS_NONE;
	else if (job->request.type == ASI_REQUEST_CALL)
		job->call.call = calls[choose(ARRAY_SIZE(calls))];
	else
		job->parameter.value = choose(16);
}

static void fill_transfer(struct job *job, u8 address)
{
	job->request.type = ASI_REQUEST_STRING + choose(4);
	job->request.address = address ?: 1;
	job->request.timeout_ms = 1 + choose(200) * 10;
	if (job->request.type == ASI_REQUEST_STRING) {
		job->string.type = choose(4);
		job->string.length = 3 + 3 * choose(73);
	} else if (job->request.type == ASI_REQUEST_CTT2) {
		job->ctt2.service = choose(16);
		job->ctt2.index = choose(3);
		job->ctt2.length = choose(2) * choose(256);
		job->ctt2.read_length = choose(2) * choose(256);
	}
}

static void ask(void)
{
	unsigned int slot = choose(ARRAY_SIZE(jobs));
	struct job *job;

	script_pending();
	if (jobs[slot]) {
		if (!choose(8))
			asi_engine_cancel(&desk.engine, &jobs[slot]->request,
					  ASI_REASON_INTERRUPTED);
		return;
	}
	job = calloc(1, sizeof(*job));
	job->request.op = &job->op;
	(slot ? fill_transfer : fill_management)(job, any_address());
	jobs[slot] = job;
	asi_engine_submit(&desk.engine, &job->request);
}

static void adopt(void)
{
	const struct asi_line *line = &desk.line;
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		desk.demand.config.slave[address].projected = asi_in(line->lds, address);
		desk.demand.config.slave[address].codes = line->slave[address].codes;
	}
}

static void miss_a_table(void)
{
	desk.stalled = true;
	desk_sync();
	desk.stalled = false;
}

void script_command(void)
{
	struct asi_demand *demand = &desk.demand;
	unsigned int kind = choose(16), address = any_address();

	if (kind == 0) {
		demand->online = choose(4);
	} else if (kind == 1) {
		demand->paused = !choose(3);
	} else if (kind == 2) {
		demand->config.mode = choose(2);
		demand->restarts += choose(2);
	} else if (kind == 3 && demand->config.mode == ASI_MODE_CONFIGURATION) {
		adopt();
	} else if (kind == 4) {
		demand->config.options.los = choose(4) ? 0 : ASI_BIT(address) & ASI_ALL_SLAVES;
		demand->config.options.value[ASI_OPTION_NEXT_FREE_ADDRESS] = choose(2);
		demand->restarts += desk.derived.los_tripped;
		asi_line_acknowledge_los(&desk.line);
	} else if (kind < 9) {
		if (!choose(4))
			miss_a_table();
		asi_list_assign(&demand->driven, address, choose(4));
		demand->commanded.digital[address] = choose(256);
		demand->commanded.channel[address][choose(ASI_CHANNELS)] = (s16)(257 * choose(256));
	} else {
		ask();
	}
	desk_sync();
}

unsigned int script_pending(void)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(jobs); i++) {
		if (jobs[i] && jobs[i]->request.done) {
			free(jobs[i]);
			jobs[i] = NULL;
		}
		count += !!jobs[i];
	}
	return count;
}

void script_begin(void)
{
	desk_init();
	for (unsigned int i = 0; i < SCRIPT_SLAVES; i++)
		script_plug();
	desk.demand.online = true;
	desk_sync();
}

void script_end(void)
{
	asi_engine_card_lost(&desk.engine);
	if (script_pending())
		abort();
}
