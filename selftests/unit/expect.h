/* SPDX-License-Identifier: GPL-2.0-only */
/* The harness for the tests of the parsers. A parser returns NULL, or an error message. */
#ifndef SELFTESTS_EXPECT_H
#define SELFTESTS_EXPECT_H

#include "kselftest_harness.h"
#undef __printf
#undef __noreturn
#include "parsers.h"

/* Asserts that a parser accepts its input. */
#define TAKEN(call) do {						\
	const char *wrong_ = (call);					\
									\
	ASSERT_STREQ("", wrong_ ?: "");					\
} while (0)

/* Asserts that the message which @call returns contains @part. */
#define SAYS(part, call) do {						\
	const char *wrong_ = (call) ?: "nothing is wrong";		\
									\
	ASSERT_NE(NULL, strstr(wrong_, part)) TH_LOG("no \"%s\" in: %s", part, wrong_); \
} while (0)

#define for_each_case(each, cases) \
	for (typeof(&(cases)[0]) each = (cases); each < (cases) + ARRAY_SIZE(cases); each++)

#endif /* SELFTESTS_EXPECT_H */
