/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's harness, with the fixture and the assertions that all the tests share. */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include "kselftest_harness.h"
#undef __printf
#include "rig.h"

FIXTURE(line) {};

FIXTURE_SETUP(line)
{
	rig_setup();
}

FIXTURE_TEARDOWN_PARENT(line)
{
	rig_teardown();
}

FIXTURE(card) {};

FIXTURE_SETUP(card)
{
	rig_setup();
}

FIXTURE_TEARDOWN_PARENT(card)
{
	rig_teardown();
}

/* Not every program has tests of both kinds. */
static void *const fixtures[] __attribute__((unused)) = {
	line_setup, line_teardown, card_setup, card_teardown
};

/* For every master; and for what needs the open card, so that a gateway runs with -F card. */
#define LINE_TEST(name)	TEST_F_TIMEOUT(line, name, 5 * PATIENCE_S)
#define CARD_TEST(name)	TEST_F_TIMEOUT(card, name, 5 * PATIENCE_S)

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
