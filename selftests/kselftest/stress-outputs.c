// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the outputs against a model of guarantees.rst. Random steps change claims, fail-safe
 * values, slaves and the line, while other programs keep the master busy. The model says what each
 * slave must output after each step, and what it may output on the way there.
 */
#include "harness.h"

#define STEPS		150
#define CLAIMS		3
#define NEIGHBOURS	2
#define FIRST_NEIGHBOUR	20
/*
 * The model expects each commit to go out before its claim trips. By a real clock, an emulated CPU
 * can be so slow that a commit lapses first, as deadlines.c and stalls.c make it do on purpose.
 */
#define BRIEF_MS	(is_counted() ? 20 : 1000)
#define HISTORY		64

/* The model of a slave. One number stands for its bits, masked by @bits, and for each channel. */
struct slave {
	unsigned int address;
	const char *profile;
	int bits;
	unsigned int channels;

	const char *path;
	bool absent;
	enum asi_failsafe failsafe;
	int safe_value;
	/* Bit n is set if the slave may have output the number n since the last check. */
	unsigned int allowed;
};

/* The model of a claim. @resumes is ASI_OP_AUTO_RESUME; a @brief claim has a short watchdog. */
struct owner {
	struct asi_claim *claim;
	u64 slaves, held;
	enum asi_claim_state state;
	bool resumes, brief;
	int value;
};

static struct slave slaves[] = {
	{ 1, "S-7.0", 0xf }, { 2, "S-7.A.E", 0x7 }, { ASI_B(2), "S-7.A.E", 0x7 },
	{ 3, "S-8.0", 0xf }, { 4, "S-7.3.5", 0, 2 }, { 5, "S-7.3.6", 0, 4 },
};

static struct owner owners[CLAIMS];
static struct __test_metadata *_metadata;
static unsigned int seed;
static bool stopped;
static int step;

#define for_each_slave(each) \
	for (struct slave *each = slaves; each < slaves + ARRAY_SIZE(slaves); each++)
#define for_each_owner(each) \
	for (struct owner *each = owners; each < owners + CLAIMS; each++)

static unsigned int random_below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

static struct slave *any_slave(void)
{
	return &slaves[random_below(ARRAY_SIZE(slaves))];
}

/* The claim whose commit the slave should output, or NULL if its fail-safe value applies. */
static const struct owner *driver_of(const struct slave *slave)
{
	for_each_owner(owner) {
		if (owner->claim && owner->state == ASI_CLAIM_RUNNING && !stopped &&
		    asi_in(owner->slaves & ~owner->held, slave->address))
			return owner;
	}
	return NULL;
}

static int expected(const struct slave *slave)
{
	if (slave->absent)
		return 0;
	return driver_of(slave) ? driver_of(slave)->value : slave->safe_value;
}

/*
 * Called after the model has changed. Each slave may now output its expected value, and one with
 * the fail-safe setting "hold" keeps that as its fail-safe value.
 */
static void follow(void)
{
	for_each_slave(slave) {
		if (slave->failsafe == ASI_FAILSAFE_HOLD)
			slave->safe_value = expected(slave);
		slave->allowed |= BIT(expected(slave));
	}
}

/* Notes in the model that a slave has left the line. It will come back with all outputs off. */
static void lose(struct slave *slave)
{
	slave->allowed |= BIT(0);
	if (slave->failsafe == ASI_FAILSAFE_HOLD)
		slave->safe_value = 0;
	for_each_owner(owner) {
		if (!owner->resumes)
			owner->held |= owner->slaves & ASI_BIT(slave->address);
	}
}

static bool receives(const struct slave *slave, int value)
{
	for (unsigned int i = 0; i < slave->channels; i++) {
		if (channel_at(slave->path, i) != value)
			return false;
	}
	return get(slave->path, "outputs") == (value & slave->bits);
}

static bool is_allowed(const struct slave *slave, int received, int mask)
{
	unsigned int value;

	asi_for_each(value, slave->allowed) {
		if ((value & mask) == received)
			return true;
	}
	return false;
}

static void judge_history(struct slave *slave)
{
	struct change changes[HISTORY];
	unsigned int count = history(slave->path, changes);

	ASSERT_GT(HISTORY, count);
	for (const struct change *change = changes; change < changes + count; change++) {
		bool good = is_allowed(slave, change->digital, slave->bits);

		for (unsigned int i = 0; i < slave->channels; i++)
			good &= is_allowed(slave, change->channel[i], ~0);
		ASSERT_TRUE(good)
			TH_LOG("in step %d, slave %u got %d and %d, but may get only the set %#x",
			       step, slave->address, change->digital, change->channel[0],
			       slave->allowed);
	}
}

static void await(const struct slave *slave, int value)
{
	for (double since = now_s(); !receives(slave, value) && keep_waiting(since);)
		;
	ASSERT_TRUE(receives(slave, value))
		TH_LOG("in step %d, slave %u has %lld and %d instead of %d", step, slave->address,
		       get(slave->path, "outputs"), channel_at(slave->path, 0), value);
}

/* Waits until each slave outputs what the model expects, and checks what it output on the way. */
static void judge(void)
{
	follow();
	for_each_slave(slave)
		await(slave, expected(slave));
	if (!stopped)
		cycles(4);
	for_each_slave(slave) {
		ASSERT_TRUE(receives(slave, expected(slave)));
		judge_history(slave);
		set(slave->path, "history", "0");
		slave->allowed = BIT(expected(slave));
	}
}

static void await_line(void)
{
	for_each_slave(slave)
		UNTIL(active(slave->address) != slave->absent);
}

static void claim_free_slaves(struct owner *owner)
{
	u64 wanted = 0;

	for (int i = 0; i < 3; i++)
		wanted |= ASI_BIT(any_slave()->address);
	for_each_owner(other)
		wanted &= ~other->slaves;
	if (!wanted)
		return;
	*owner = (struct owner){ .slaves = wanted, .state = ASI_CLAIM_WAITING,
				 .resumes = !random_below(3), .brief = !random_below(4) };
	owner->claim = asi_claim(asi, wanted, owner->brief ? BRIEF_MS : LONG_WATCHDOG,
				 owner->resumes ? ASI_OP_AUTO_RESUME : 0);
	ASSERT_NE(NULL, owner->claim) TH_LOG("%s", asi_error());
}

/* Commits a random value. A brief claim then waits until its watchdog trips. */
static void commit(struct owner *owner)
{
	int value = (int)random_below(16);

	commit_all(owner->claim, value);
	if (owner->state == ASI_CLAIM_TRIPPED)
		return;
	owner->state = ASI_CLAIM_RUNNING;
	owner->value = value;
	follow();
	if (owner->brief)
		owner->state = ASI_CLAIM_TRIPPED;
	UNTIL(claim_status(owner->claim).state == owner->state);
}

static void acknowledge(struct owner *owner)
{
	DONE(asi_claim_acknowledge(owner->claim));
	if (owner->state == ASI_CLAIM_TRIPPED)
		owner->state = ASI_CLAIM_WAITING;
	for_each_slave(slave) {
		if (!slave->absent)
			owner->held &= ~ASI_BIT(slave->address);
	}
	/* A slave that is no longer held may get the last commit before the next one is made. */
	follow();
}

static void an_owner_acts(void)
{
	struct owner *owner = &owners[random_below(CLAIMS)];
	unsigned int choice = random_below(8);

	if (!owner->claim) {
		claim_free_slaves(owner);
	} else if (choice == 0) {
		asi_release(owner->claim);
		*owner = (struct owner){};
	} else if (choice < 4) {
		acknowledge(owner);
	}
	if (owner->claim && choice > 2)
		commit(owner);
}

static void a_failsafe_changes(void)
{
	static const u8 kinds[] = { ASI_FAILSAFE_OFF, ASI_FAILSAFE_VALUE, ASI_FAILSAFE_VALUE,
				    ASI_FAILSAFE_HOLD, ASI_FAILSAFE_HOLD };
	u8 kind = kinds[random_below(ARRAY_SIZE(kinds))];
	int value = kind == ASI_FAILSAFE_VALUE ? (int)random_below(16) : 0;
	struct slave *slave = any_slave();

	set_failsafe(slave->address, kind, value & slave->bits, (s16)(slave->channels ? value : 0));
	if (kind != ASI_FAILSAFE_HOLD || slave->failsafe != ASI_FAILSAFE_HOLD)
		slave->safe_value = value;
	slave->failsafe = kind;
}

static void a_slave_goes_or_comes(void)
{
	struct slave *slave = any_slave();

	for_each_slave(other) {
		if (other->absent)
			slave = other;
	}
	slave->absent = !slave->absent;
	if (slave->absent)
		lose(slave);
	set(slave->path, "plugged", "%d", !slave->absent);
	await_line();
}

static void judge_stopped(void)
{
	stopped = true;
	judge();
	stopped = false;
}

static void the_line_pauses(void)
{
	DONE(asi_pause(asi, ASI_OP_FORCE));
	judge_stopped();
	DONE(asi_resume(asi));
}

static void restart(void)
{
	for_each_slave(slave) {
		if (!slave->absent)
			lose(slave);
	}
	follow();
	online();
	await_line();
}

static void the_line_goes_offline(void)
{
	DONE(asi_offline(asi, ASI_OP_FORCE));
	judge_stopped();
	restart();
}

static void the_power_fails(void)
{
	set(sim.line, "voltage_mv", "0");
	UNTIL(!inputs().las);
	set(sim.line, "voltage_mv", "30000");
	UNTIL(!flag(ASI_FLAG_POWER_FAIL));
	restart();
}

/*
 * The card cannot run a handshake by itself. So it resets a slave with channels, unless that slave
 * has the fail-safe setting "hold".
 */
static void the_cards_watchdog_expires(void)
{
	set(sim.card, "faults", "ignores-host");
	for_each_slave(slave) {
		bool reset = slave->channels && slave->failsafe != ASI_FAILSAFE_HOLD;
		int value = slave->absent || reset ? 0 : slave->safe_value;

		slave->allowed |= BIT(value);
		await(slave, value);
	}
	UNTIL(!inputs().las);
	set(sim.card, "faults", "none");
	UNTIL(inputs().phase == ASI_PHASE_NORMAL);
	restart();
}

/*
 * Another program, which keeps claiming, driving and parameterizing a slave of its own. That must
 * make no difference to the slaves of the model.
 */
static void be_a_neighbour(unsigned int address)
{
	struct asi_inputs in = {};

	seed += address;
	rig_open();
	while (!flag(ASI_FLAG_GONE)) {
		struct asi_claim *claim = asi_claim(asi, ASI_BIT(address), ASI_WATCHDOG_MIN_MS, 0);

		for (unsigned int left = random_below(8); claim && left; left--) {
			commit_all(claim, rand_r(&seed));
			asi_exchange(claim, &in, 5);
		}
		asi_write_parameter(asi, address, random_below(16), 0);
		asi_release(claim);
		keep_waiting(0);
	}
	_exit(0);
}

/*
 * If a table is late just when a claim ends, the driver resets the claim's slaves that have
 * channels, as guarantees.rst says. By a real clock an emulated CPU makes tables late at random,
 * which no model can foresee. So there the model has plain slaves, and the neighbours get channels.
 */
static void build_line(void)
{
	for_each_slave(slave) {
		if (slave->channels && !is_counted())
			*slave = (struct slave){ slave->address, "S-7.0", 0xf };
		slave->path = plug(slave->address, slave->profile);
		slave->allowed = BIT(0);
	}
	for (unsigned int i = 0; i < NEIGHBOURS; i++)
		plug(FIRST_NEIGHBOUR + i, is_counted() ? "S-7.0" : "S-7.3.5");
	protect();
	set(sim.line, "noise_ppm", "2000");
	for (unsigned int i = 0; i < NEIGHBOURS; i++) {
		if (!child())
			be_a_neighbour(FIRST_NEIGHBOUR + i);
	}
}

static void run_steps(struct __test_metadata *metadata)
{
	static void (*const to_the_line[])(void) = {
		the_line_pauses, the_line_goes_offline, the_power_fails, the_cards_watchdog_expires,
	};

	_metadata = metadata;
	seed = strtoul(getenv("ASI_SEED") ?: "1", NULL, 10);
	build_line();
	for (step = 0; step < STEPS; step++) {
		unsigned int choice = random_below(10);

		if (choice < 6)
			an_owner_acts();
		else if (choice < 8)
			a_failsafe_changes();
		else if (choice < 9)
			a_slave_goes_or_comes();
		else
			to_the_line[random_below(ARRAY_SIZE(to_the_line))]();
		judge();
	}
	bind_driver(card_driver(), "unbind", card_device());
	judge_stopped();
}

TEST_F_TIMEOUT(card, each_slave_receives_what_the_model_says, 30 * PATIENCE_S)
{
	run_steps(_metadata);
}

TEST_HARNESS_MAIN
