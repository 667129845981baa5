// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random concurrent operations, and allocations that fail. These tests are meant for the debug
 * kernel, where KASAN, lockdep and kmemleak find most of the faults.
 */
#include <fcntl.h>
#include <libasi-user.h>

#include "harness.h"
#include "rig-bridge.h"
#include "rig-gateway.h"
#include "wire.h"

#define WORKERS		4
#define REMOVALS	6

static const char * const profiles[] = { "S-7.0", "S-7.4.0", "S-7.A.5", "S-7.3.6", "S-7.A.A" };

/* After a removal the test expects all outputs off, so no operation may ask for other values. */
static void keep_failsafe_off(struct asi_slave_config *config)
{
	if (config->failsafe == ASI_FAILSAFE_HOLD)
		config->failsafe = ASI_FAILSAFE_VALUE;
	config->failsafe_digital = 0;
	memset(config->failsafe_channel, 0, sizeof(config->failsafe_channel));
}

/* Makes a random request, of mostly zeros and small numbers so that it often passes the checks. */
static void random_operation(unsigned int *seed, int netlink)
{
	unsigned int command = 1 + rand_r(seed) % LAST_OPERATION;
	static union { struct asi_config_op config; struct asi_slave_op slave; } argument;
	u8 *bytes = (u8 *)&argument;

	if (command == ASI_CMD_OFFLINE || command == ASI_CMD_PAUSE)
		command -= rand_r(seed) % 4 ? command - ASI_CMD_ONLINE : 0;
	memset(&argument, 0, sizeof(argument));
	argument.config.op.flags = rand_r(seed) % 2;
	asi_for_each_field(field, asi_messages[command].request) {
		if (rand_r(seed) % 4 && field->kind != ASI_KIND_SLAVES &&
		    field->kind != ASI_KIND_NAMED_SLAVES)
			bytes[field->offset] = rand_r(seed) % 7;
		argument.config.op.fields |= rand_r(seed) % 2 ? field->bit : 0;
	}
	if (command == ASI_CMD_SET_SLAVE)
		keep_failsafe_off(&argument.slave.config);
	if (rand_r(seed) % 2)
		wire_request(netlink, command, bytes);
	else
		ioctl(asi_fd(asi), ioctl_of[command], bytes);
}

static void trace_briefly(int *fd, unsigned int *seed)
{
	struct asi_trace_record records[3];

	if (read(*fd, records, sizeof(records)) > 0 && rand_r(seed) % 4)
		return;
	close(*fd);
	*fd = asi_trace(asi, 4, 1, rand_r(seed) % 2 ? ASI_OP_EVENTS_ONLY : 0);
}

static void work(unsigned int seed, int opened)
{
	struct asi_claim *claim = NULL;
	struct asi_event events[4];
	struct asi_inputs in = {};
	int netlink = wire_open(), trace = -1;

	rig_open();
	if (write(opened, "", 1) != 1)
		abort();
	while (!flag(ASI_FLAG_GONE)) {
		switch (rand_r(&seed) % 8) {
		case 0:
			asi_release(claim);
			claim = asi_claim(asi, ASI_BIT(1 + rand_r(&seed) % 5),
					  5 + rand_r(&seed) % 50,
					  rand_r(&seed) % 2 ? ASI_OP_AUTO_RESUME : 0);
			break;
		case 1:
			if (claim &&
			    (commit_all(claim, rand_r(&seed)), asi_exchange(claim, &in, 5)))
				asi_claim_acknowledge(claim);
			break;
		case 2:
			asi_watch(asi, ASI_ALL_SLAVES, 4);
			asi_events(asi, events, 4, 2);
			trace_briefly(&trace, &seed);
			break;
		default:
			random_operation(&seed, netlink);
		}
	}
	for (int i = 0; i < 50; i++)
		random_operation(&seed, netlink);
}

/* Returns once the worker has opened the master, which must not be removed before that. */
static pid_t start_worker(unsigned int seed)
{
	int opened[2];
	pid_t pid;
	char byte;

	if (pipe(opened))
		abort();
	pid = child();
	if (!pid) {
		work(seed, opened[1]);
		_exit(0);
	}
	close(opened[1]);
	if (read(opened[0], &byte, 1) != 1)
		abort();
	close(opened[0]);
	return pid;
}

/* The time-out is long because a bridge reads all its settings again after each removal. */
TEST_F_TIMEOUT(line, concurrent_random_calls_with_removal, 30 * PATIENCE_S)
{
	unsigned int seed = strtoul(getenv("ASI_SEED") ?: "1", NULL, 10);
	const char *device = card_device(), *driver = card_driver(), *slaves[5];
	pid_t workers[WORKERS];

	for (unsigned int i = 0; i < ARRAY_SIZE(slaves); i++)
		slaves[i] = plug(1 + i, profiles[i]);
	set(sim.line, "noise_ppm", "5000");
	for (int removal = 0; removal < REMOVALS; removal++) {
		u64 last;

		online();
		for (int i = 0; i < WORKERS; i++)
			workers[i] = start_worker(seed + i);
		last = inputs().cycle + 300;
		while (inputs().cycle < last) {
			set(slaves[rand_r(&seed) % ARRAY_SIZE(slaves)], "plugged", "%d",
			    rand_r(&seed) % 8 != 0);
			asi_online(asi);
			keep_waiting(0);
		}
		end(workers[0]);
		if (is_bridged())
			DONE(gateway_detach(master_number(), ASI_OP_FORCE));
		else
			bind_driver(driver, "unbind", device);
		for (int i = 1; i < WORKERS; i++)
			ASSERT_EQ(0, exit_code(workers[i]));
		for (unsigned int i = 0; i < ARRAY_SIZE(slaves); i++)
			ASSERT_EQ(0, get(slaves[i], "outputs") | channel_at(slaves[i], 0));
		if (is_bridged()) {
			run("bridge stop");
			run("bridge start");
		} else {
			bind_driver(driver, "bind", device);
		}
		asi_close(asi);
		rig_open();
	}
}

static int fail_nth = -1;

/*
 * Keeps injected failures out of register_irq_proc(). The kernel ignores a failure there, and later
 * warns about the missing files.
 */
static void spare_irq_files(const char *injector)
{
	FILE *symbols = fopen("/proc/kallsyms", "re");
	char row[256];

	while (fgets(row, sizeof(row), symbols) && !strstr(row, " register_irq_proc\n"))
		;
	set(injector, "reject-start", "0x%.16s", row);
	if (!fgets(row, sizeof(row), symbols))
		abort();
	set(injector, "reject-end", "0x%.16s", row);
	fclose(symbols);
}

static void set_up(const char *injector)
{
	set(injector, "ignore-gfp-wait", "N");
	set(injector, "verbose", "0");
	spare_irq_files(injector);
}

/* Makes this thread's @nth kernel allocation from now on fail. */
static void arm(int nth)
{
	if (fail_nth < 0) {
		set_up("/sys/kernel/debug/failslab");
		set_up("/sys/kernel/debug/fail_page_alloc");
		set("/sys/kernel/debug/fail_page_alloc", "min-order", "0");
		fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	}
	if (dprintf(fail_nth, "%d", nth) < 0)
		abort();
}

/* Ends the fault injection. Returns whether an allocation was made to fail. */
static bool disarm(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) <= 0 || write(fail_nth, "0", 1) != 1)
		abort();
	return *left == '0';
}

/* Binds the card again and again, with each allocation failing once. Returns the failures. */
static int spoil_probes(void)
{
	const char *name = strrchr(card_device(), '/') + 1, *driver = card_driver();
	int bind = open(text("%s/bind", driver), O_WRONLY), failures = 0;
	bool injected = true;

	for (int nth = 1; injected; nth++) {
		sim_write(driver, "unbind", name);
		arm(nth);
		failures += write(bind, name, strlen(name)) < 0;
		injected = disarm();
	}
	return failures;
}

/* Does the same with a master that this process drives, which exists from its first report. */
static int spoil_creations(void)
{
	struct asi_user_master master = { .driver = "test", .serial = "z", .timeout_ms = 1000 };
	struct asi_user_report report = { .state = ASI_USER_DELIVERED };
	struct asi_user_demand demand;
	bool injected = true;
	int failures = 0;

	for (int nth = 1; injected; nth++) {
		struct asi_user_master made = master;
		int fd;

		arm(nth);
		fd = asi_user_create(&made);
		failures += fd < 0 || asi_user_get_demand(fd, &demand, 0) ||
			    asi_user_report(fd, &report);
		injected = disarm();
		close(fd);
		if (fd >= 0)
			gateway_detach(made.number, ASI_OP_FORCE);
	}
	return failures;
}

/* The time-out is long because a gateway is connected anew for each allocation. */
TEST_F_TIMEOUT(line, each_allocation_of_probe_can_fail, 30 * PATIENCE_S)
{
	plug(1, "S-7.0");
	ASSERT_LE(10, is_bridged() ? spoil_creations() : spoil_probes());
	rig_open();
	online();
	ASSERT_TRUE(active(1));
}

LINE_TEST(each_allocation_of_open_claim_and_the_operations_can_fail)
{
	const char *device = strdup(text("asi%d", master_number())), *slave = plug(1, "S-7.0");
	int failures = 0;
	bool injected = true;

	online();
	for (int nth = 1; injected; nth++) {
		struct asi_claim *claim;
		struct asi *opened;

		arm(nth);
		opened = asi_open(device, 0);
		claim = opened ? asi_claim(opened, ASI_BIT(1), 0, 0) : NULL;
		failures += !claim || asi_watch(opened, 2, 0) || asi_set_los(opened, 4, 0);
		close(asi_trace(opened, 0, 0, ASI_OP_EVENTS_ONLY));
		injected = disarm();
		asi_release(claim);
		asi_close(opened);
		ASSERT_EQ(0, list(ASI_LIST_CLAIMED));
	}
	ASSERT_LE(8, failures);
	drive(ASI_BIT(1), 3, 0);
	UNTIL(get(slave, "outputs") == 3);
}

TEST_HARNESS_MAIN
