// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that outputs go safe when their owner ends, however long the kernel then takes to clean
 * that process up.
 */
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include "harness.h"

#define KERNEL		"/proc/sys/kernel"
#define CORE		"/tmp/core"
#define MIB		(1 << 20)
/* 64 MiB with pages of 4 KiB. The time to free memory depends on the number of pages. */
#define PAGES		16384

enum ending { KILLED, DUMPS_CORE, EXITS, LAST_THREAD_EXITS, EXECUTES, ENDINGS };

static void *shared(size_t size)
{
	return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

/* Allocates and touches memory without huge pages, so that freeing it takes long. */
static void fill_memory(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	madvise(memory, size, MADV_NOHUGEPAGE);
	if (madvise(memory, size, MADV_POPULATE_WRITE))
		_exit(EXIT_FAILURE);
}

static void allow_core(void)
{
	setrlimit(RLIMIT_CORE, &(struct rlimit){ RLIM_INFINITY, RLIM_INFINITY });
}

static void come_to_an_end(enum ending ending)
{
	if (ending == KILLED)
		raise(SIGKILL);
	else if (ending == DUMPS_CORE)
		raise(SIGSEGV);
	else if (ending == EXITS)
		_exit(0);
	else if (ending == LAST_THREAD_EXITS)
		syscall(SYS_exit, 0);
	execl("/bin/true", "true", NULL);
}

COUNTED_TEST(outputs_go_off_within_two_cycles_however_a_large_process_ends)
{
	const char *slave = plug(1, "S-7.0");
	long long *ended = shared(sizeof(*ended));

	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 2000, 0));
	online();
	set(KERNEL, "core_pattern", CORE);
	for (enum ending ending = 0; ending < ENDINGS; ending++) {
		pid_t pid = child();

		if (!pid) {
			fill_memory(ending == KILLED ? 256 * MIB : PAGES * getpagesize());
			allow_core();
			drive(ASI_BIT(1), 15, 0);
			cycles(4);
			*ended = (long long)inputs().cycle;
			come_to_an_end(ending);
		}
		exit_code(pid);
		unlink(CORE);
		/* The clean-up must have taken over two cycles, or this test would show nothing. */
		ASSERT_LT(*ended + 2, (long long)inputs().cycle) TH_LOG("ending %d", ending);
		cycles(3);
		ASSERT_EQ(15, get(slave, "ever_on"));
		ASSERT_EQ(0, last_change(slave).digital);
		ASSERT_GE(*ended + 2, last_change(slave).cycle) TH_LOG("ending %d", ending);
		set(slave, "ever_on", "0");
	}
	set(KERNEL, "core_pattern", "core");
}

/* The core dump is piped to a program that never reads it. */
LINE_TEST(outputs_go_off_while_a_core_dump_is_stuck)
{
	const char *slave = plug(1, "S-7.0"), *analog = plug(2, "S-7.3.5");
	pid_t pid;

	online();
	set(KERNEL, "core_pattern", "|/bin/sleep %d", 2 * PATIENCE_S);
	allow_core();
	pid = owner(ASI_BIT(1) | ASI_BIT(2), 15, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 15 && channel_at(analog, 1) == 15);
	kill(pid, SIGABRT);
	UNTIL(!get(slave, "outputs") && !channel_at(analog, 0) && !channel_at(analog, 1));
	set(KERNEL, "core_pattern", "core");
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), list(ASI_LIST_CLAIMED));
	end(pid);
}

static struct asi_output_map *map_outputs(int claim)
{
	return mmap(NULL, ASI_MAP_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, claim, ASI_MAP_OUTPUTS);
}

/* Commits as libasi does. The library has no call for a claim that another process has made. */
static void commit_by_hand(struct asi_output_map *map, unsigned int *buffer, u8 value)
{
	map->buffer[*buffer].outputs.digital[1] = value;
	*buffer = __atomic_exchange_n(&map->mailbox, *buffer | ASI_MAILBOX_FRESH,
				      __ATOMIC_ACQ_REL) & ASI_MAILBOX_INDEX;
}

static int open_claim(void)
{
	struct asi_claim_request request = { .slaves = ASI_BIT(1), .watchdog_ms = LONG_WATCHDOG };

	return ioctl(asi_fd(asi), ASI_IOC_CLAIM, &request) ?: request.fd;
}

/* Starts a child that maps an inherited claim, commits once, and then sleeps for ever. */
static pid_t worker(int claim, unsigned int *buffer, u8 value)
{
	pid_t pid = child();

	if (pid)
		return pid;
	commit_by_hand(map_outputs(claim), buffer, value);
	for (;;)
		pause();
}

LINE_TEST(a_claim_that_is_handed_on_ends_with_the_last_who_can_commit)
{
	unsigned int *buffer = shared(sizeof(*buffer));
	const char *slave = plug(1, "S-7.0");
	int claim = open_claim();
	pid_t first, second;

	online();
	/* This process maps the outputs and unmaps them again, which must not leave it an owner. */
	munmap(map_outputs(claim), ASI_MAP_SIZE);
	first = worker(claim, buffer, 3);
	UNTIL(get(slave, "outputs") == 3);
	second = worker(claim, buffer, 5);
	UNTIL(get(slave, "outputs") == 5);

	end(first);
	cycles(4);
	ASSERT_EQ(5, get(slave, "outputs"));
	end(second);
	UNTIL(!get(slave, "outputs"));

	/* A new owner does not bring the old outputs back, but it can commit its own. */
	set(slave, "ever_on", "0");
	ASSERT_NE(MAP_FAILED, map_outputs(claim));
	cycles(4);
	worker(claim, buffer, 8);
	UNTIL(get(slave, "outputs") == 8);
	ASSERT_EQ(8, get(slave, "ever_on"));
}

LINE_TEST(an_owner_that_moves_or_drops_its_mapping_is_still_the_owner)
{
	const char *slave = plug(1, "S-7.0");
	int claim = open_claim();
	unsigned int buffer = 0;
	pid_t pid;

	online();
	pid = child();
	if (!pid) {
		struct asi_output_map *map = mremap(map_outputs(claim), ASI_MAP_SIZE, ASI_MAP_SIZE,
						    MREMAP_MAYMOVE | MREMAP_FIXED,
						    shared(ASI_MAP_SIZE));

		map_outputs(claim);
		commit_by_hand(map, &buffer, 7);
		munmap(map, ASI_MAP_SIZE);
		for (;;)
			pause();
	}
	UNTIL(get(slave, "outputs") == 7);
	cycles(4);
	ASSERT_EQ(7, get(slave, "outputs"));
	end(pid);
	UNTIL(!get(slave, "outputs"));
}

TEST_HARNESS_MAIN
