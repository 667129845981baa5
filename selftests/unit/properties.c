// SPDX-License-Identifier: GPL-2.0-only
/* The engine's invariants, through seeded random plugging, faults and commands. */
#include "kselftest_harness.h"

#include "script.h"

#define REPORTS		3000
/* A slave that may no longer be active gets this many reports to become safe. */
#define GRACE		400

static const char *broken;
static u32 seed;
static u64 outputs_seen;
static unsigned int unwelcome_for[ASI_ADDRESSES];

unsigned int choose(unsigned int limit)
{
	return (sim_random(&seed) >> 4) % limit;
}

static void require(bool condition, const char *invariant)
{
	if (!condition && !broken)
		broken = invariant;
}

/* On the wire a data call to 0 is an address assignment, so only readdressing may send one. */
static void watch_wire(u16 request, int response)
{
	u16 call = request >> 2 & ASI_SLOT_CALL;

	if (call < 0x20)
		require(call == (le16_to_cpu(desk.wire.logic.requests.slot[0]) & ASI_SLOT_CALL),
			"no data call to address 0");
}

static bool is_on(const struct sim_slave *slave)
{
	static const s16 zero[ASI_CHANNELS];

	return slave->out.digital || memcmp(slave->out.channel, zero, sizeof(zero)) != 0;
}

/* The stage of a slave's life must agree with the lists that users see. */
static void check_life(unsigned int address)
{
	enum asi_life stage = desk.engine.lives.stage[address];
	bool active = asi_in(desk.line.las, address);

	require((stage == ASI_LIFE_ABSENT) == !asi_in(desk.line.lds, address),
		"exactly the absent slaves are not in the LDS");
	require(stage != ASI_LIFE_ACTIVE || active, "an active slave is in the LAS");
	require(stage >= ASI_LIFE_ACTIVE || !active, "no slave is in the LAS before it is active");
}

static void check_lists(void)
{
	const struct asi_line *line = &desk.line;
	const struct asi_summary *shown = &desk.derived.summary;
	const struct asi_line_inputs *in = &line->inputs;
	unsigned int address;

	require(!(shown->las & ~shown->lds), "the LAS is within the LDS");
	require(!(in->valid & ~shown->las), "only active slaves have valid inputs");
	require(!((shown->las | desk.engine.lives.serving) & ~ASI_ALL_SLAVES),
		"address 0 is never active");
	require(!((desk.engine.plan.enabled[0] | desk.engine.plan.enabled[1]) & 1),
		"no data call to address 0");
	require(line->phase != ASI_PHASE_OFFLINE || !shown->lds, "nothing is detected offline");

	asi_for_each(address, ASI_ALL_SLAVES) {
		bool unwelcome = shown->mode == ASI_MODE_PROTECTED &&
			asi_in(desk.engine.lives.serving, address) &&
				 asi_line_mismatch(line, address);

		check_life(address);
		unwelcome_for[address] = unwelcome ? unwelcome_for[address] + 1 : 0;
		require(!unwelcome || !asi_in(desk.engine.table.driven, address),
			"in protected mode only projected, matching slaves are driven");
		require(unwelcome_for[address] < GRACE, "an unwelcome slave leaves data exchange");
		require(asi_in(in->valid, address) || !in->digital[address],
			"invalid inputs are zero");
	}
}

/* The master may miss a slave that shares its address, or that is faulty and shares a number. */
static bool can_hide(const struct sim_slave *slave)
{
	for (const struct sim_slave *other = desk.wire.slaves; other; other = other->next) {
		if (other != slave && other->number == slave->number &&
		    (sim_slave_address(other) == sim_slave_address(slave) || slave->faults))
			return true;
	}
	return false;
}

/* This checks the slaves' real outputs against their real types, whatever the master believes. */
static void check_outputs(bool *allowed, bool *hidden)
{
	for (unsigned int i = 0; i < SCRIPT_SLAVES; i++) {
		const struct sim_slave *slave = &desk.slave[i];
		const struct asi_slave_config *config =
			&desk.demand.config.slave[sim_slave_address(slave)];

		outputs_seen += is_on(slave);
		allowed[i] &= slave->unlocked;
		hidden[i] = slave->unlocked && (hidden[i] || can_hide(slave));
		if (desk.demand.config.mode != ASI_MODE_PROTECTED || hidden[i] ||
		    (config->projected && config->codes.io == slave->codes.io &&
		     config->codes.id == slave->codes.id && config->codes.id2 == slave->codes.id2))
			allowed[i] = true;
		require(allowed[i] || !is_on(slave),
			"in protected mode no output reaches an unprojected or mismatched slave");
	}
}

static void calm_down(const bool *hidden)
{
	desk.wire.voltage_mv = 30000;
	desk.wire.noise_ppm = 0;
	for (unsigned int i = 0; i < SCRIPT_SLAVES; i++) {
		desk.slave[i].faults = 0;
		desk.slave[i].dead = false;
	}
	for (unsigned int i = 0; i < 10000 && script_pending(); i++)
		desk_step();
	require(!script_pending(), "every request ends");

	desk.demand.online = false;
	require(desk_settle(), "the line goes offline");
	for (unsigned int i = 0; i < SCRIPT_SLAVES; i++)
		require(!is_on(&desk.slave[i]) || hidden[i], "offline, all outputs are off");
}

static void run(void)
{
	bool allowed[SCRIPT_SLAVES] = {}, hidden[SCRIPT_SLAVES] = {};

	memset(unwelcome_for, 0, sizeof(unwelcome_for));
	script_begin();
	desk.observe = watch_wire;
	for (unsigned int i = 0; i < REPORTS && !broken; i++) {
		if (!choose(150))
			script_plug();
		if (!choose(150))
			script_spoil();
		if (!choose(12))
			script_command();
		/* A missed interrupt. */
		if (!choose(30))
			desk_report();
		desk_step();
		check_lists();
		check_outputs(allowed, hidden);
	}
	calm_down(hidden);
	script_end();
}

FIXTURE(engine) {};
FIXTURE_SETUP(engine) {}
FIXTURE_TEARDOWN(engine) {}

TEST_F_TIMEOUT(engine, invariants_stay_true, 3600)
{
	u32 runs = strtoul(getenv("ASI_PROPERTY_RUNS") ?: "150", NULL, 10);

	for (u32 first = 1; first <= runs; first++) {
		seed = first * 2654435761U;
		run();
		ASSERT_EQ(NULL, broken) TH_LOG("run %u broke this: %s", first, broken);
	}
	ASSERT_LT(runs * 100ULL, outputs_seen);
}

TEST_HARNESS_MAIN
