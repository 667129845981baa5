// SPDX-License-Identifier: GPL-2.0-only
/*
 * The long test of "make soak": many cycles on a full and noisy line, with stalls of the link,
 * killed owners, replugged slaves and stops of the line.
 *
 * Each slave is sent either its own value or zero, and returns its outputs as inputs. Neighbours
 * and twins have different values, so a telegram that reached the wrong slave would show.
 */
#include "harness.h"

/*
 * VICTIMS belong to a process that gets killed. LATECOMERS only get commits that come too late, and
 * so must never switch on. The test itself drives OURS.
 */
#define VICTIMS		(0x1eULL | 0x1eULL << ASI_ADDRESS_B)
#define LATECOMERS	(0x60ULL | 0x60ULL << ASI_ADDRESS_B)
#define OURS		(ASI_ALL_SLAVES & ~VICTIMS & ~LATECOMERS)
#define CALM_CYCLES	2000
#define SPEED		"50"
#define BRIEF_MS	20

static struct __test_metadata *_metadata;
static const char *slaves[ASI_ADDRESSES];
static struct asi_claim *claim;
static struct asi_inputs in;
static unsigned int seed;
static pid_t victim;
static struct {
	u64 cycles, changes, stalls, long_stalls, kills, replugs, stops;
} count;

static u8 value_of(unsigned int address)
{
	return 1 + address % 7;
}

static unsigned int random_below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

static void switch_on(struct asi_claim *owned)
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		asi_outputs(owned)->digital[address] = value_of(address);
}

/* Runs one exchange and checks every input. Only cycles that the host has seen are counted. */
static void exchange(void)
{
	struct asi_inputs before = in;
	unsigned int address;

	DONE(asi_exchange(claim, &in, 1000 * PATIENCE_S));
	count.cycles += in.cycle != before.cycle;
	asi_for_each(address, ASI_ALL_SLAVES) {
		/* D3 of an A/B slave is only an input and reads 0, so values have three bits. */
		ASSERT_TRUE(!in.digital[address] || (in.digital[address] == value_of(address) &&
						     asi_in(in.valid & ~LATECOMERS, address)));
		count.changes += in.digital[address] != before.digital[address];
	}
}

static void judge_history(unsigned int address)
{
	struct change seen[64];

	for (unsigned int n = slaves[address] ? history(slaves[address], seen) : 0; n--;)
		ASSERT_TRUE(!seen[n].digital || seen[n].digital == value_of(address));
}

static void run_calmly(unsigned int cycles)
{
	static unsigned int turn;

	while (cycles--) {
		/* So few toggles that a slave's history cannot overflow before it is checked. */
		for (int i = 0; i < 4; i++) {
			unsigned int address = random_below(ASI_ADDRESSES);

			asi_outputs(claim)->digital[address] ^= value_of(address);
		}
		exchange();
		if (++turn % 8 == 0)
			judge_history(turn / 8 % ASI_ADDRESSES);
	}
}

static u8 expected(unsigned int address)
{
	if (asi_in(OURS, address))
		return asi_outputs(claim)->digital[address];
	return victim && asi_in(VICTIMS, address) ? value_of(address) : 0;
}

static bool snapshot_is_as_expected(void)
{
	unsigned int address;

	exchange();
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (!asi_in(in.valid, address) || in.digital[address] != expected(address))
			return false;
	}
	return true;
}

/*
 * Waits until every slave has its expected value, and asserts that those which must stay off have
 * never been on.
 */
static void judge_all(void)
{
	unsigned int address;

	UNTIL(snapshot_is_as_expected());
	asi_for_each(address, LATECOMERS)
		ASSERT_EQ(0, get(slaves[address], "ever_on"));
	asi_for_each(address, victim ? 0 : VICTIMS)
		ASSERT_EQ(0, get(slaves[address], "ever_on"));
}

static void be_the_victim(void)
{
	struct asi_claim *own = asi_claim(asi, VICTIMS, LONG_WATCHDOG, ASI_OP_AUTO_RESUME);

	switch_on(own);
	asi_commit(own);
	for (;;)
		pause();
}

static void start_or_kill_the_victim(void)
{
	unsigned int address;

	if (!victim) {
		victim = child();
		if (!victim)
			be_the_victim();
		return;
	}
	end(victim);
	victim = 0;
	count.kills++;
	asi_for_each(address, VICTIMS) {
		UNTIL(!get(slaves[address], "outputs"));
		set(slaves[address], "ever_on", "0");
	}
}

/* Unplugs a slave for a random time, sometimes too short for the master to drop it. */
static void replug(void)
{
	unsigned int address;

	do
		address = random_below(ASI_ADDRESSES);
	while (!slaves[address]);
	set(slaves[address], "plugged", "0");
	run_calmly(random_below(20));
	set(slaves[address], "plugged", "1");
	count.replugs++;
}

/* Once asi_pause() or asi_offline() has returned, no output may still be on. */
static void stop_the_line(void)
{
	bool pauses = random_below(2);
	unsigned int address;

	DONE(pauses ? asi_pause(asi, ASI_OP_FORCE) : asi_offline(asi, ASI_OP_FORCE));
	asi_for_each(address, ASI_ALL_SLAVES)
		ASSERT_EQ(0, get(slaves[address], "outputs"));
	DONE(pauses ? asi_resume(asi) : asi_online(asi));
	count.stops++;
}

/* Makes the link stall in a random way. Returns false if this card cannot have that fault. */
static bool begin_stall(void)
{
	static const char * const faults[] = {
		"stall", "stall-after", "controller-timeout", "stall-in-fifo", "bus-locked",
	};
	static const char * const blocks[] = { "report", "requests", "table" };
	unsigned int fault = random_below(ARRAY_SIZE(faults));
	/*
	 * Stall the table only with the plain "stall". The table has the late commit, which other
	 * faults could let through to the card.
	 */
	unsigned int block = card_is("spi") ? random_below(fault ? 2 : 3) : 0;

	set(sim.card, "stall_on", "%s", blocks[block]);
	if (sim_write(sim.card, "faults", faults[fault]))
		return false;
	if (block < 2)
		UNTIL(get(sim.card, "stalled"));
	return true;
}

/*
 * A claim commits during a stall, and then lets its watchdog trip. One stall in four lasts until
 * the driver reports a master fault.
 */
static void stall(void)
{
	struct asi_claim *late = asi_claim(asi, LATECOMERS, BRIEF_MS, ASI_OP_AUTO_RESUME);
	bool for_long = !random_below(4);
	struct asi_inputs ignored = in;

	ASSERT_NE(NULL, late);
	set(sim.card, "speed", "1");
	if (begin_stall()) {
		switch_on(late);
		asi_exchange(late, &ignored, 0);
		UNTIL(claim_status(late).state == ASI_CLAIM_TRIPPED);
		if (for_long)
			UNTIL(flag(ASI_FLAG_MASTER_FAULT) && !inputs().valid);
		set(sim.card, "faults", "none");
		count.stalls++;
		count.long_stalls += for_long;
		UNTIL(!flag(ASI_FLAG_MASTER_FAULT));
	}
	set(sim.card, "speed", SPEED);
	judge_all();
	asi_release(late);
}

static void soak(struct __test_metadata *metadata)
{
	static void (*const disturbances[])(void) = {
		stall, start_or_kill_the_victim, replug, stop_the_line,
	};
	u64 total = strtoull(getenv("ASI_SOAK_CYCLES") ?: "1000000", NULL, 10);
	unsigned int address;

	_metadata = metadata;
	seed = strtoul(getenv("ASI_SEED") ?: "1", NULL, 10);
	plug_all(slaves, "S-7.A.E", ASI_ALL_SLAVES);
	asi_for_each(address, ASI_ALL_SLAVES)
		set(slaves[address], "loopback", "1");
	protect();
	claim = drive(OURS, 0, ASI_OP_AUTO_RESUME);
	set(sim.line, "noise_ppm", "10000");
	set(sim.card, "speed", SPEED);

	while (count.cycles < total) {
		run_calmly(random_below(min(total / 25, (u64)2 * CALM_CYCLES)));
		disturbances[random_below(ARRAY_SIZE(disturbances))]();
		judge_all();
	}
	asi_for_each(address, OURS)
		ASSERT_EQ(value_of(address), get(slaves[address], "ever_on"));
	ASSERT_LT(total / 10, count.changes);
	ASSERT_TRUE(count.stalls && count.kills && count.replugs && count.stops);
}

TEST_F_TIMEOUT(card, no_wrong_input_and_no_wrong_output, 8 * 3600)
{
	soak(_metadata);
	TH_LOG("%llu cycles, %llu input changes, %llu retried calls, %llu drop-outs", count.cycles,
	       count.changes, counter(ASI_ADDRESS_NONE, ASI_COUNTER_RETRIED),
	       counter(ASI_ADDRESS_NONE, ASI_COUNTER_DROPOUTS));
	TH_LOG("%llu stalls, %llu of them long, %llu kills, %llu replugs, %llu stops", count.stalls,
	       count.long_stalls, count.kills, count.replugs, count.stops);
}

TEST_HARNESS_MAIN
