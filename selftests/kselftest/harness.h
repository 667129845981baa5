/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's harness, with the fixture and the assertions that all the tests share. */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include "kselftest_harness.h"
#undef __printf
#include "rig.h"

/* The fixtures differ only in their names, by which a run leaves out what it cannot do. */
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

/* For every master; for the open card only; and for that card in a guest with two CPUs. */
#define LINE_TEST(name)	TEST_F_TIMEOUT(line, name, 5 * PATIENCE_S)
#define CARD_TEST(name)	TEST_F_TIMEOUT(card, name, 5 * PATIENCE_S)
#define SMP_TEST(name)	TEST_F_TIMEOUT(smp, name, 5 * PATIENCE_S)

/*
 * For the open card in a guest with one CPU, whose clock counts instructions. A promised time is
 * exact there, however slow or busy the machine below is.
 */
#define COUNTED_TEST(name) TEST_F_TIMEOUT(counted, name, 5 * PATIENCE_S)

#define UNTIL(condition) do {						\
	double since_ = now_s();					\
	bool met_;							\
									\
	while (!(met_ = (condition)) && keep_waiting(since_))		\
		;							\
	ASSERT_TRUE(met_) TH_LOG("never came true: %s", #condition);	\
} while (0)

#define DONE(call) do {							\
	int result_ = (call);						\
									\
	ASSERT_LE(0, result_) TH_LOG("%s", asi_error());		\
} while (0)

#define REFUSED_FOR(call, reason) do {					\
	ASSERT_EQ(-1, (call));						\
	ASSERT_STREQ(asi_reason_name(reason), asi_reason_name(asi_reason())); \
} while (0)

#define REFUSED(call, why)	REFUSED_FOR(call, ASI_REASON_##why)

/* A gateway has fewer reasons to give. */
#define FAILED(call, why, by_gateway) \
	REFUSED_FOR(call, card_is("vbg-can") ? ASI_REASON_##by_gateway : ASI_REASON_##why)

#endif /* SELFTESTS_HARNESS_H */
