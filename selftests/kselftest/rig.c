// SPDX-License-Identifier: GPL-2.0-only
/* The helpers that all selftests share. rig.h describes each of them. */
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <sched.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/klog.h>
#include <sys/prctl.h>
#include <time.h>

#include "text/channels.h"
#include "text/parse.h"
#include "rig-bridge.h"
#include "rig-gateway.h"
#include "rig.h"
#include "wire.h"

#define SYSLOG_READ_ALL	3
#define SYSLOG_CLEAR	5
/* The original card_timeout_ms. It is in a file, because another process runs the teardown. */
#define SAVED_TIMEOUT	"/tmp/card_timeout_ms"

struct asi *asi;
struct sim sim;

static void must(bool good, const char *what, const char *why)
{
	if (good)
		return;
	printf("# rig: %s: %s\n", what, why);
	fflush(stdout);
	_exit(EXIT_FAILURE);
}

#define MUST(call) must((call) >= 0, #call, asi_error())

static void must_do(const char *wrong)
{
	must(!wrong, "simulator", wrong);
}

bool card_is(const char *transport)
{
	return !strcmp(getenv("ASI_TEST_CARD") ?: "", transport);
}

bool is_gateway(void)
{
	return card_is("vbg-can") || is_bridged();
}

bool is_counted(void)
{
	return *(getenv("ASI_TEST_COUNTED") ?: "");
}

int first_master_in(const char *pattern)
{
	glob_t found;
	int number;

	if (glob(pattern, 0, NULL, &found))
		return -1;
	number = (int)strtol(strrchr(found.gl_pathv[0], '/') + strlen("/asi"), NULL, 10);
	globfree(&found);
	return number;
}

int master_number(void)
{
	if (is_bridged())
		return user_master();
	return card_is("vbg-can") ? gateway_master() : sim_master_of(&sim);
}

bool can(enum asi_capability capability)
{
	struct asi_info master;

	MUST(asi_get_info(asi, &master));
	return master.capabilities & capability;
}

void run(const char *command)
{
	char *rest = text("%s", command), *words[16] = {};
	pid_t pid;

	for (unsigned int i = 0; rest && i < ARRAY_SIZE(words) - 1; i++)
		words[i] = strsep(&rest, " ");
	must(!posix_spawnp(&pid, words[0], NULL, NULL, words, environ) && !exit_code(pid), command,
	     "it has failed");
}

void set_card_timeout(long long timeout_ms)
{
	if (access(SAVED_TIMEOUT, F_OK))
		run("cp " PARAMETERS "/card_timeout_ms " SAVED_TIMEOUT);
	set(PARAMETERS, "card_timeout_ms", "%lld", timeout_ms);
}

void bear_long_stalls(void)
{
	set_card_timeout(60000);
	MUST(asi_set_option(asi, ASI_OPTION_HOST_WATCHDOG_MS, ASI_HOST_WATCHDOG_MS_MOST, 0));
}

static void restore_timeout(void)
{
	if (access(SAVED_TIMEOUT, F_OK))
		return;
	set(PARAMETERS, "card_timeout_ms", "%lld", get("", SAVED_TIMEOUT));
	unlink(SAVED_TIMEOUT);
}

void rig_teardown(void)
{
	glob_t cards;

	must(getenv("ASI_TEST_CARD"), "ASI_TEST_CARD", "not set; use selftests/vm/run");
	restore_timeout();
	bridge_remove();
	if (gateway_master() >= 0)
		must(!gateway_detach(gateway_master(), ASI_OP_FORCE), "detach", wire_extack);
	if (glob(SIM_ROOT "/*", 0, NULL, &cards))
		return;
	for (size_t i = 0; i < cards.gl_pathc; i++) {
		struct sim old = {};

		snprintf(old.card, sizeof(old.card), "%s", cards.gl_pathv[i]);
		must_do(sim_remove_card(&old));
	}
	globfree(&cards);
}

void rig_open(void)
{
	asi = asi_open(text("asi%d", master_number()), 0);
	must(asi, "asi_open", asi_error());
}

static void create_line(const char *key, const char *value)
{
	rig_teardown();
	must_do(sim_make_card(&sim, "test", is_gateway() ? "virtual" : getenv("ASI_TEST_CARD")));
	if (getenv("ASI_TEST_MINOR") && *getenv("ASI_TEST_MINOR"))
		set(sim.card, "minor_version", "%s", getenv("ASI_TEST_MINOR"));
	if (key)
		set(sim.card, key, "%s", value);
	must_do(sim_start_card(&sim));
}

void rig_create_bridged(const char *words)
{
	create_line(NULL, NULL);
	bridge_start(words);
	rig_open();
}

void rig_create(const char *key, const char *value)
{
	create_line(key, value);
	if (is_bridged())
		bridge_start("");
	if (card_is("vbg-can")) {
		gateway_start();
		must(!gateway_attach(GATEWAY_BUS, GATEWAY_NODE), "attach", wire_extack);
	}
	rig_open();
}

void rig_setup(void)
{
	rig_create(NULL, NULL);
}

const char *card_device(void)
{
	const char *path = realpath(text("/sys/class/asi/asi%d/device", master_number()), NULL);

	must(path, "the card's device", strerror(errno));
	return path;
}

const char *card_driver(void)
{
	return realpath(text("%s/driver", card_device()), NULL);
}

long long count_interrupts(void)
{
	const char *driver = strrchr(card_driver(), '/') + 1;
	FILE *table = fopen("/proc/interrupts", "re");
	long long total = 0;
	char row[512], *next;

	while (table && fgets(row, sizeof(row), table)) {
		if (!strstr(row, driver) || (card_is("pci") && !strstr(row, "MSI")))
			continue;
		next = strchr(row, ':') + 1;
		for (long cpu = 0; cpu < sysconf(_SC_NPROCESSORS_ONLN); cpu++)
			total += strtoll(next, &next, 10);
	}
	if (table)
		fclose(table);
	return total;
}

void bind_driver(const char *driver, const char *verb, const char *device)
{
	set(driver, verb, "%s", strrchr(device, '/') + 1);
}

const char *build(unsigned int address, const char *profile)
{
	struct asi_codes codes = {};
	const char *slave;

	must_do(parse_profile(profile, &codes));
	slave = sim_make_slave(&sim, address, &codes);
	must(slave, profile, strerror(errno));
	return strdup(slave);
}

const char *plug(unsigned int address, const char *profile)
{
	const char *slave = build(address, profile);

	set(slave, "plugged", "1");
	return slave;
}

void plug_all(const char **slaves, const char *profile, u64 addresses)
{
	unsigned int address;

	asi_for_each(address, addresses) {
		const char *slave = plug(address, profile);

		if (slaves)
			slaves[address] = slave;
	}
}

void set(const char *directory, const char *name, const char *format, ...)
{
	char value[1024];
	va_list arguments;
	int error;

	va_start(arguments, format);
	vsnprintf(value, sizeof(value), format, arguments);
	va_end(arguments);
	error = sim_write(directory, name, value);
	must(!error, name, strerror(error));
}

static const char *get_text(const char *directory, const char *name)
{
	const char *value = sim_read(directory, name);

	must(value, name, strerror(errno));
	return value;
}

long long get(const char *directory, const char *name)
{
	return strtoll(get_text(directory, name), NULL, 10);
}

int channel_at(const char *slave, unsigned int channel)
{
	struct channels channels = {};

	must_do(parse_channels(get_text(slave, "output_channels"), &channels));
	return channels.value[channel];
}

unsigned int history(const char *slave, struct change *changes)
{
	char *next = text("%s", get_text(slave, "history"));
	unsigned int count = 0;

	for (; *next; count++) {
		changes[count].cycle = strtoll(next, &next, 10);
		changes[count].time_us = strtoll(next, &next, 10);
		changes[count].digital = (int)strtol(next, &next, 10);
		for (unsigned int i = 0; i < ASI_CHANNELS; i++)
			changes[count].channel[i] = (int)strtol(next, &next, 10);
	}
	return count;
}

unsigned int count_changes(const char *slave)
{
	struct change changes[64];

	return history(slave, changes);
}

struct change last_change(const char *slave)
{
	struct change changes[64] = {};

	return changes[max(history(slave, changes), 1U) - 1];
}

void wire_cycles(unsigned int count)
{
	long long last = get(sim.line, "cycle") + count;
	double since = now_s();

	while (get(sim.line, "cycle") < last)
		must(keep_waiting(since), "the wire", "it does not cycle");
}

struct asi_inputs inputs(void)
{
	struct asi_inputs snapshot = {};

	asi_read(asi, &snapshot);
	return snapshot;
}

struct asi_status status(void)
{
	struct asi_status result;

	MUST(asi_get_status(asi, &result));
	return result;
}

struct asi_slave_info info(unsigned int address)
{
	struct asi_slave_info result;

	MUST(asi_get_slave(asi, address, &result));
	return result;
}

struct asi_claim_status claim_status(struct asi_claim *claim)
{
	struct asi_claim_status result;

	asi_claim_read(claim, &result);
	return result;
}

u64 list(enum asi_list which)
{
	return status().list[which];
}

u64 counter(unsigned int address, enum asi_counter which)
{
	struct asi_counters result;

	MUST(asi_get_counters(asi, address, &result));
	return result.value[which];
}

bool flag(enum asi_flag which)
{
	return inputs().flags & which;
}

bool active(unsigned int address)
{
	return asi_in(inputs().las, address);
}

void online(void)
{
	MUST(asi_online(asi));
}

void restart_for_parameters(void)
{
	if (!can(ASI_CAP_LATE_PARAMETERS))
		return;
	MUST(asi_offline(asi, ASI_OP_FORCE));
	online();
}

void protect(void)
{
	online();
	MUST(asi_adopt(asi, 0));
	MUST(asi_set_mode(asi, ASI_MODE_PROTECTED,
			  can(ASI_CAP_LIVE_PROJECTION) ? ASI_OP_NO_RESTART : 0));
}

void set_failsafe(unsigned int address, u8 kind, u8 digital, s16 channel)
{
	struct asi_slave_config config = { .failsafe = kind, .failsafe_digital = digital,
					   .failsafe_channel = { channel, channel, channel,
								 channel } };

	MUST(asi_set_slave(asi, address, &config, ASI_FIELD_FAILSAFE, 0));
}

double now_s(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The caller checks its condition again after each snapshot, or after 5 ms without one. */
bool keep_waiting(double since)
{
	struct asi_inputs snapshot = inputs();

	if (asi_wait(asi, &snapshot, 5) && asi_reason() == ASI_REASON_GONE)
		usleep(1000);
	return now_s() - since < PATIENCE_S;
}

/*
 * Cycles that the master has missed do not count. After a stall, a single snapshot would otherwise
 * stand for many cycles, none of which had the outputs that the test is waiting for.
 */
static void own_cycles(unsigned int count)
{
	struct asi_inputs snapshot = inputs();
	u64 last = snapshot.cycle - snapshot.missed_cycles + count;

	while (snapshot.cycle - snapshot.missed_cycles < last)
		MUST(asi_wait(asi, &snapshot, 1000 * PATIENCE_S));
}

void far_rounds(unsigned int count)
{
	if (is_bridged())
		device_rounds(count);
	else if (is_gateway())
		gateway_rounds(count);
}

/*
 * Behind a gateway, data passes through the driver's cycle and then through the gateway's own
 * exchange with its line. So this also waits for some of those, and for the inputs to come back. A
 * bridge may be in the middle of a cycle, and its device may reply with inputs that it had before.
 */
void cycles(unsigned int count)
{
	own_cycles(count);
	if (!is_gateway())
		return;
	far_rounds(min(count, 4U) + 2);
	own_cycles(is_bridged() ? 3 : 1);
}

void commit_all(struct asi_claim *claim, int value)
{
	struct asi_outputs *outputs = asi_outputs(claim);

	memset(outputs->digital, value, sizeof(outputs->digital));
	for (unsigned int i = 0; i < ASI_ADDRESSES * ASI_CHANNELS; i++)
		outputs->channel[i / ASI_CHANNELS][i % ASI_CHANNELS] = (s16)value;
	asi_commit(claim);
}

struct asi_claim *drive(u64 slaves, int value, unsigned int flags)
{
	struct asi_claim *claim = asi_claim(asi, slaves, LONG_WATCHDOG, flags);

	must(claim, "asi_claim", asi_error());
	commit_all(claim, value);
	return claim;
}

pid_t child(void)
{
	pid_t pid = fork();

	must(pid >= 0, "fork", strerror(errno));
	if (!pid)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	return pid;
}

pid_t owner(u64 slaves, int value, unsigned int watchdog_ms)
{
	struct asi_inputs snapshot = {};
	struct asi_claim *claim;
	int ready[2];
	pid_t pid;
	char byte;

	must(!pipe(ready), "pipe", strerror(errno));
	pid = child();
	if (pid) {
		close(ready[1]);
		must(read(ready[0], &byte, 1) == 1, "owner", "it has not claimed its slaves");
		close(ready[0]);
		return pid;
	}
	rig_open();
	claim = asi_claim(asi, slaves, watchdog_ms, 0);
	must(claim, "asi_claim", asi_error());
	commit_all(claim, value);
	must(write(ready[1], "", 1) == 1, "write", strerror(errno));
	while (!asi_exchange(claim, &snapshot, 20) || asi_reason() == ASI_REASON_TIMEOUT)
		;
	_exit(asi_reason());
}

int exit_code(pid_t pid)
{
	int result;

	must(waitpid(pid, &result, 0) == pid, "waitpid", strerror(errno));
	return WIFEXITED(result) ? WEXITSTATUS(result) : -WTERMSIG(result);
}

void end(pid_t pid)
{
	kill(pid, SIGKILL);
	exit_code(pid);
}

void drop_root(void)
{
	must(!setgroups(0, NULL) && !setgid(NOBODY) && !setuid(NOBODY), "setuid", strerror(errno));
}

bool is_in_state(pid_t pid, char state)
{
	return strstr(get_text(text("/proc/%d", pid), "stat"), text(") %c ", state));
}

void set_priority(int priority)
{
	must(!sched_setscheduler(0, priority ? SCHED_FIFO | SCHED_RESET_ON_FORK : SCHED_OTHER,
				 &(struct sched_param){ .sched_priority = priority }),
	     "sched_setscheduler", strerror(errno));
}

unsigned int logged(const char *words)
{
	static char log[1 << 16];
	int length = klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1);
	unsigned int count = 0;

	must(length >= 0, "klogctl", strerror(errno));
	log[length] = '\0';
	for (const char *next = log; (next = strstr(next, words)); next++)
		count++;
	return count;
}

void clear_log(void)
{
	must(!klogctl(SYSLOG_CLEAR, NULL, 0), "klogctl", strerror(errno));
}
