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

#define LINE_TEST(name)	TEST_F_TIMEOUT(line, name, 5 * PATIENCE_S)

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

#define REFUSED(call, why) do {						\
	ASSERT_EQ(-1, (call));						\
	ASSERT_STREQ(asi_reason_name(ASI_REASON_##why), asi_reason_name(asi_reason())); \
} while (0)

#endif /* SELFTESTS_HARNESS_H */
