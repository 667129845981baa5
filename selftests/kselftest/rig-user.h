/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for tests that are themselves the driver of a master, through /dev/asi-user. Their
 * "hardware" is the report: a test changes it, and step() sends it.
 */
#ifndef SELFTESTS_RIG_USER_H
#define SELFTESTS_RIG_USER_H

#include <libasi-user.h>

#include "harness.h"
#include "rig-bridge.h"

FIXTURE(user) {};
FIXTURE_SETUP(user)
{
	rig_teardown();
	if (access("/dev/asi-user", F_OK))
		run("modprobe asi-user");
}

FIXTURE_TEARDOWN_PARENT(user)
{
	rig_teardown();
}

#define USER_TEST(name)	TEST_F_TIMEOUT(user, name, 5 * PATIENCE_S)

static struct asi_user_master master = {
	.driver = "test", .serial = "one", .timeout_ms = ASI_USER_TIMEOUT_MS_MOST,
	.capabilities = ASI_CAP_CTT1 | ASI_CAP_CTT2_TO_5 | ASI_CAP_CALLS | ASI_CAP_VOLTAGE,
};
static struct asi_user_demand demand;
/* What the hardware sees while its line runs */
static struct asi_user_report seen = { .phase = ASI_PHASE_NORMAL };
static int driver = -1;

static inline void connect_slave(unsigned int address, struct asi_codes codes)
{
	seen.lds |= ASI_BIT(address);
	seen.las |= ASI_BIT(address) & ASI_ALL_SLAVES;
	seen.valid = seen.las;
	seen.slave[address] = (struct asi_user_slave){ .codes = codes };
}

/* The report of hardware that has followed the last demand. */
static inline struct asi_user_report obedient_report(void)
{
	struct asi_user_report report = demand.wants & ASI_USER_RUN ? seen :
								      (struct asi_user_report){};

	report.state |= ASI_USER_DELIVERED | ASI_USER_SETTLED |
			(demand.wants & ASI_USER_PAUSE ? 0 : ASI_USER_EXCHANGING);
	return report;
}

/* Runs one cycle. Returns 0, or -1 with the reason in asi_reason(). */
static inline int step(void)
{
	struct asi_user_report report;

	if (asi_user_get_demand(driver, &demand, 0))
		return -1;
	report = obedient_report();
	return asi_user_report(driver, &report);
}

static inline void become_driver(void)
{
	driver = asi_user_create(&master);
	if (driver < 0 || step())
		abort();
}

static inline void open_master(void)
{
	asi = asi_open(text("asi%u", master.number), 0);
}

/* Runs cycles until the child has ended. Returns its exit status. */
static inline int serve_until_end_of(pid_t pid)
{
	int status;

	while (!waitpid(pid, &status, WNOHANG)) {
		step();
		usleep(1000);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Starts a user's call in a child, whose exit status is the call's reason. */
#define BEGIN(call) ({							\
	pid_t pid_ = child();						\
									\
	if (!pid_) {							\
		close(driver);						\
		_exit((call) < 0 ? asi_reason() : ASI_REASON_NONE);	\
	}								\
	pid_;								\
})

/* Makes a user's call while the cycles go on, and yields its reason. */
#define SERVED(call)	serve_until_end_of(BEGIN(call))

#endif /* SELFTESTS_RIG_USER_H */
