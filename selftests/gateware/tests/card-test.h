/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fixture of the gateware's tests: each test gets a card of its own that has just been reset.
 */
#ifndef CARD_TEST_H
#define CARD_TEST_H

#include <stdlib.h>

#include "kselftest_harness.h"

#include "../bench/host.h"

#define ALL_NUMBERS	0xfffffffe
/* The harness would end a test after 30 s, which a run with many rounds exceeds. */
#define TEST_SECONDS	1800

FIXTURE(card) {
	struct host *host;
};

FIXTURE_SETUP(card)
{
	self->host = malloc(sizeof(*self->host));
	ASSERT_NE(NULL, self->host);
	host_open(self->host, 1);
}

FIXTURE_TEARDOWN(card)
{
	host_close(self->host);
	free(self->host);
}

#define CARD_TEST(name) \
	static void name(struct __test_metadata *_metadata, struct host *host); \
	TEST_F_TIMEOUT(card, name, TEST_SECONDS) \
	{ \
		name(_metadata, self->host); \
	} \
	static void name(struct __test_metadata *_metadata, struct host *host)

#define EXPECT_NEAR(expected, seen, tolerance) do { \
	s64 seen_ = (seen); \
	EXPECT_LE((s64)(expected) - (tolerance), seen_); \
	EXPECT_GE((s64)(expected) + (tolerance), seen_); \
} while (0)

#endif /* CARD_TEST_H */
