/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's test harness, with the fixtures and assertions that all selftests share. */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include "kselftest_harness.h"
#undef __printf
#include "rig.h"

/*
 * Every fixture gives its test a fresh line. They differ only in their names, by which
 * selftests/vm/suite leaves out the tests that a guest or a card cannot run.
 */
#define RIG_FIXTURE(name)						\
	FIXTURE(name) {};						\
	FIXTURE_SETUP(name) { rig_setup(); }				\
	FIXTURE_TEARDOWN_PARENT(name) { rig_teardown(); }		\
	static void *const name##_may_be_unused[] __attribute__((unused)) = { \
		name##_setup, name##_teardown				\
	}

RIG_FIXTURE(line);
RIG_FIXTURE(card);
RIG_FIXTURE(smp);
RIG_FIXTURE(counted);

/* A test for every master, including the gateway. */
#define LINE_TEST(name)	TEST_F_TIMEOUT(line, name, 5 * PATIENCE_S)
/* A test for the open card (virtual, SPI or PCIe), which the gateway cannot run. */
#define CARD_TEST(name)	TEST_F_TIMEOUT(card, name, 5 * PATIENCE_S)
/* A test for the open card that needs a guest with two CPUs. */
#define SMP_TEST(name)	TEST_F_TIMEOUT(smp, name, 5 * PATIENCE_S)

/*
 * A test for the open card that needs a guest with one CPU, whose clock counts instructions. A
 * promised time can be checked exactly there, however slow or busy the machine below is.
 */
#define COUNTED_TEST(name) TEST_F_TIMEOUT(counted, name, 5 * PATIENCE_S)

/* Polls until @condition is true. The test fails if it is still false after PATIENCE_S. */
#define UNTIL(condition) do {						\
	double since_ = now_s();					\
	bool met_;							\
									\
	while (!(met_ = (condition)) && keep_waiting(since_))		\
		;							\
	ASSERT_TRUE(met_) TH_LOG("never came true: %s", #condition);	\
} while (0)

/* Asserts that a libasi call succeeds, and logs its error if it does not. */
#define DONE(call) do {							\
	int result_ = (call);						\
									\
	ASSERT_LE(0, result_) TH_LOG("%s", asi_error());		\
} while (0)

/* Asserts that a libasi call returns -1 with this reason. */
#define REFUSED_FOR(call, reason) do {					\
	ASSERT_EQ(-1, (call));						\
	ASSERT_STREQ(asi_reason_name(reason), asi_reason_name(asi_reason())); \
} while (0)

/* REFUSED_FOR() with a short name for the reason: REFUSED(call, BUSY) expects ASI_REASON_BUSY. */
#define REFUSED(call, why)	REFUSED_FOR(call, ASI_REASON_##why)

/* Expects the reason @why from the open card, and the less specific @by_gateway from a gateway. */
#define FAILED(call, why, by_gateway) \
	REFUSED_FOR(call, is_gateway() ? ASI_REASON_##by_gateway : ASI_REASON_##why)

#endif /* SELFTESTS_HARNESS_H */
