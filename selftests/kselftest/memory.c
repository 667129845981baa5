// SPDX-License-Identifier: GPL-2.0-only
/* Tests how much kernel memory a program can cause, and that its memory cgroup is charged. */
#include <sys/mount.h>
#include <sys/stat.h>

#include "harness.h"

#define CGROUPS		"/tmp/cgroups"
#define QUEUES		32
#define KIB		1024

static const char *group;

static void enter_new_cgroup(void)
{
	mkdir(CGROUPS, 0755);
	mount("cgroup2", CGROUPS, "cgroup2", 0, NULL);
	set(CGROUPS, "cgroup.subtree_control", "+memory");
	group = strdup(text(CGROUPS "/%d", getpid()));
	mkdir(group, 0755);
	set(group, "cgroup.procs", "0");
}

/* How far a cgroup's count can be off: the kernel charges up to 64 pages per CPU in advance. */
static long long slack(void)
{
	return 64LL * getpagesize() * sysconf(_SC_NPROCESSORS_ONLN);
}

LINE_TEST(event_queues_are_at_most_32_of_256_kib_and_charged_to_the_caller)
{
	const char *device = strdup(text("asi%d", master_number()));
	struct asi *opens[QUEUES + 1];
	long long charged;

	for (int i = 0; i <= QUEUES; i++)
		opens[i] = asi_open(device, 0);
	enter_new_cgroup();
	charged = -get(group, "memory.current");
	for (int i = 0; i < QUEUES; i++)
		DONE(asi_watch(opens[i], ASI_ALL_SLAVES, ASI_WATCH_MAX_DEPTH));
	charged += get(group, "memory.current");
	REFUSED(asi_watch(opens[QUEUES], ASI_ALL_SLAVES, 0), TOO_MANY);
	ASSERT_LE(QUEUES * 256LL * KIB - slack(), charged);
	ASSERT_GE(QUEUES * 257LL * KIB + slack(), charged);
}

LINE_TEST(a_trace_takes_at_most_2200_kib_and_is_charged_to_the_caller)
{
	long long charged;

	enter_new_cgroup();
	charged = -get(group, "memory.current");
	for (int i = 0; i < 8; i++)
		DONE(asi_trace(asi, ASI_TRACE_MAX_DEPTH, 0, ASI_OP_EVENTS_ONLY));
	charged += get(group, "memory.current");
	ASSERT_LE(8 * 2048LL * KIB - slack(), charged);
	ASSERT_GE(8 * 2200LL * KIB + slack(), charged);
}

/* A claim that is released but still open keeps its memory, so one slave allows for many claims. */
LINE_TEST(a_claim_takes_a_page_and_6_kib_and_is_charged_to_the_caller)
{
	const long long count = 900;
	long long charged;

	enter_new_cgroup();
	charged = -get(group, "memory.current");
	for (int i = 0; i < count; i++) {
		struct asi_claim_request request = { .slaves = ASI_BIT(1) };

		ASSERT_EQ(0, ioctl(asi_fd(asi), ASI_IOC_CLAIM, &request));
		ASSERT_EQ(0, ioctl(request.fd, ASI_IOC_CLAIM_RELEASE, &(struct asi_op){}));
	}
	charged += get(group, "memory.current");
	ASSERT_LE(count * getpagesize(), charged);
	ASSERT_GE(count * (getpagesize() + 6 * KIB) + slack(), charged);
}

TEST_HARNESS_MAIN
