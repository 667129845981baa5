// SPDX-License-Identifier: GPL-2.0-only
/* Tests libasi in a program that passes NULL, forks, takes signals or cancels threads. */
#include <pthread.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/time.h>

#include "harness.h"

#define TIMEOUT_MS	300

static bool module_is_older;
static volatile sig_atomic_t signals;

/*
 * Replaces the C library's ioctl(). With module_is_older set, it acts as the module of version 0.1,
 * which knows neither ASI_IOC_WAIT_EVENT nor any flag of a wait.
 */
int ioctl(int fd, unsigned long request, ...)
{
	struct asi_op *op;
	va_list arguments;

	va_start(arguments, request);
	op = va_arg(arguments, void *);
	va_end(arguments);
	if (module_is_older && request == ASI_IOC_WAIT_EVENT)
		request = _IOWR(ASI_IOC_MAGIC, 0x7f, struct asi_wait);
	if (module_is_older && (request == ASI_IOC_WAIT || request == ASI_IOC_EXCHANGE) &&
	    op->flags) {
		op->reason = ASI_REASON_INVALID;
		errno = EINVAL;
		return -1;
	}
	return (int)syscall(SYS_ioctl, fd, request, op);
}

LINE_TEST(a_null_handle_is_an_error_with_a_reason)
{
	struct asi_inputs in = { .valid = 2 };
	struct asi_claim_status state = {};
	struct asi_config config = {};
	struct asi_event event;

	REFUSED(asi_fd(NULL), NULL_POINTER);
	REFUSED(asi_wait(NULL, &in, 0), NULL_POINTER);
	ASSERT_EQ(0, in.valid);
	REFUSED(asi_watch(NULL, 2, 0), NULL_POINTER);
	REFUSED(asi_events(NULL, &event, 1, 0), NULL_POINTER);
	REFUSED(asi_online(NULL), NULL_POINTER);
	REFUSED(asi_set_address(NULL, 1, 2, 0), NULL_POINTER);
	REFUSED(asi_get_config(NULL, &config, 0), NULL_POINTER);
	REFUSED(asi_transfer_string(NULL, &(struct asi_string){}), NULL_POINTER);
	REFUSED(asi_exchange(NULL, &in, 0), NULL_POINTER);
	REFUSED(asi_claim_acknowledge(NULL), NULL_POINTER);
	REFUSED(asi_claim_fd(NULL), NULL_POINTER);
	ASSERT_EQ(NULL, asi_outputs(NULL));
	ASSERT_EQ(0, asi_commit(NULL));
	asi_read(NULL, &in);
	ASSERT_EQ(ASI_FLAG_GONE, in.flags);
	asi_claim_read(NULL, &state);
	ASSERT_EQ(ASI_CLAIM_RELEASED, state.state);
	ASSERT_EQ(NULL, asi_claim(NULL, 2, 0, 0));
	ASSERT_EQ(EINVAL, errno);
}

LINE_TEST(so_is_null_for_any_other_pointer)
{
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(1), 0, 0);

	REFUSED(asi_exchange(claim, NULL, 0), NULL_POINTER);
	ASSERT_EQ(ASI_CLAIM_WAITING, claim_status(claim).state);
	REFUSED(asi_wait(asi, NULL, 0), NULL_POINTER);
	REFUSED(asi_events(asi, NULL, 1, 0), NULL_POINTER);
	REFUSED(asi_get_info(asi, NULL), NULL_POINTER);
	REFUSED(asi_get_slave(asi, 1, NULL), NULL_POINTER);
	REFUSED(asi_get_counters(asi, 1, NULL), NULL_POINTER);
	REFUSED(asi_get_options(asi, NULL), NULL_POINTER);
	REFUSED(asi_get_config(asi, NULL, 0), NULL_POINTER);
	REFUSED(asi_set_config(asi, NULL, 0), NULL_POINTER);
	REFUSED(asi_set_slave(asi, 1, NULL, 0, 0), NULL_POINTER);
	REFUSED(asi_transfer_ctt2(asi, NULL), NULL_POINTER);
	REFUSED(asi_parse_address(NULL), BAD_ADDRESS);
	ASSERT_EQ(NULL, asi_format_address(1, NULL));
	asi_read(asi, NULL);
	asi_claim_read(claim, NULL);
	ASSERT_EQ(ASI_REASON_NULL_POINTER, asi_reason());
}

LINE_TEST(a_handle_that_was_denied_keeps_its_cause)
{
	struct asi_inputs in = {};

	REFUSED(asi_exchange(asi_claim(asi_open("asi77", 0), 2, 0, 0), &in, 0), GONE);
	ASSERT_EQ(ENODEV, errno);
	ASSERT_NE(NULL, strstr(asi_error(), "no master asi77"));
	REFUSED(asi_exchange(asi_claim(asi, 1, 0, 0), &in, 0), BAD_ADDRESS);
}

static int mappings_of_the_device(void)
{
	FILE *maps = fopen("/proc/self/maps", "re");
	char row[256];
	int count = 0;

	while (fgets(row, sizeof(row), maps))
		count += !!strstr(row, "/dev/asi");
	fclose(maps);
	return count;
}

/* Uses an inherited claim in a forked child. Returns 0 if each use has failed as it should. */
static int misuse_in_child(struct asi_claim *claim)
{
	struct asi_inputs in = {};
	bool refused;

	asi_outputs(claim)->digital[1] = 0xf;
	refused = mappings_of_the_device() == 1 &&
		  !asi_commit(claim) && asi_reason() == ASI_REASON_FORKED &&
		  asi_exchange(claim, &in, 0) && asi_reason() == ASI_REASON_FORKED &&
		  asi_claim_acknowledge(claim) && asi_reason() == ASI_REASON_FORKED &&
		  claim_status(claim).state == ASI_CLAIM_RELEASED;
	asi_release(claim);
	/* Unlike the claim, the open device still works in the child. */
	asi_read(asi, &in);
	return !(refused && in.valid && asi_commit(asi_claim(asi, ASI_BIT(2), 0, 0)));
}

LINE_TEST(a_child_gets_errors_from_a_claim_and_leaves_it_alone)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;
	pid_t pid;

	online();
	claim = drive(ASI_BIT(1), 3, 0);
	UNTIL(get(slave, "outputs") == 3);
	pid = child();
	if (!pid)
		_exit(misuse_in_child(claim));
	ASSERT_EQ(0, exit_code(pid));
	cycles(4);
	ASSERT_EQ(3, get(slave, "outputs"));
	ASSERT_EQ(3, get(slave, "ever_on"));
	ASSERT_EQ(ASI_CLAIM_RUNNING, claim_status(claim).state);
}

enum waiting { IN_EXCHANGE, IN_WAIT, IN_EVENTS, WAYS };

static struct asi_claim *waiting_claim;

/*
 * Waits with one of libasi's three waiting functions, and returns the reason why the wait ended.
 * While the line is offline, no snapshot or event comes to end it.
 */
static int wait_in(enum waiting way, int timeout_ms)
{
	struct asi_inputs in = inputs();
	struct asi_event event;
	int result;

	if (way == IN_EVENTS) {
		result = asi_events(asi, &event, 1, timeout_ms);
		return result < 0 ? asi_reason() : result ? ASI_REASON_NONE : ASI_REASON_TIMEOUT;
	}
	result = way == IN_WAIT ? asi_wait(asi, &in, timeout_ms) :
				  asi_exchange(waiting_claim, &in, timeout_ms);
	return result ? asi_reason() : ASI_REASON_NONE;
}

static void prepare_waits(struct __test_metadata *_metadata)
{
	waiting_claim = asi_claim(asi, ASI_BIT(1), LONG_WATCHDOG, 0);
	DONE(asi_watch(asi, ASI_BIT(1), 0));
}

static void on_signal(int number)
{
	signals++;
}

/*
 * Starts a periodic SIGALRM. It comes more often than the time-out, so a wait that began its
 * time-out anew after each signal would never end.
 */
static void start_signals(int flags)
{
	struct timeval period = { .tv_usec = 1000 * TIMEOUT_MS / 20 };

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_signal, .sa_flags = flags }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
}

CARD_TEST(a_wait_goes_on_after_a_restarting_signal_until_its_deadline)
{
	prepare_waits(_metadata);
	start_signals(SA_RESTART);
	for (enum waiting way = 0; way < WAYS; way++) {
		double since = now_s();

		signals = 0;
		ASSERT_EQ(ASI_REASON_TIMEOUT, wait_in(way, TIMEOUT_MS));
		ASSERT_LE(TIMEOUT_MS, (int)(1000 * (now_s() - since)));
		ASSERT_LT(0, signals);
	}
}

COUNTED_TEST(signals_do_not_move_the_deadline)
{
	prepare_waits(_metadata);
	start_signals(SA_RESTART);
	for (enum waiting way = 0; way < WAYS; way++) {
		double since = now_s();

		wait_in(way, TIMEOUT_MS);
		ASSERT_GT(TIMEOUT_MS + 20, (int)(1000 * (now_s() - since)));
	}
}

CARD_TEST(a_wait_without_a_limit_goes_on_too)
{
	prepare_waits(_metadata);
	start_signals(SA_RESTART);
	for (enum waiting way = 0; way < WAYS; way++) {
		pid_t starter = child();

		/* The child lets signals arrive, and starts the line while the parent sleeps. */
		if (!starter) {
			wait_in(IN_WAIT, TIMEOUT_MS);
			while (!is_in_state(getppid(), 'S'))
				;
			_exit(asi_online(asi));
		}
		signals = 0;
		ASSERT_EQ(ASI_REASON_NONE, wait_in(way, -1));
		ASSERT_LT(0, signals);
		ASSERT_EQ(0, exit_code(starter));
		DONE(asi_offline(asi, 0));
		while (wait_in(IN_EVENTS, 0) == ASI_REASON_NONE)
			;
	}
}

CARD_TEST(any_other_handler_ends_a_wait)
{
	prepare_waits(_metadata);
	start_signals(0);
	for (enum waiting way = 0; way < WAYS; way++) {
		ASSERT_EQ(ASI_REASON_INTERRUPTED, wait_in(way, -1));
		ASSERT_EQ(ASI_REASON_INTERRUPTED, wait_in(way, 1000 * PATIENCE_S));
	}
}

CARD_TEST(waits_work_with_the_module_of_an_earlier_version)
{
	prepare_waits(_metadata);
	module_is_older = true;
	for (enum waiting way = 0; way < WAYS; way++)
		ASSERT_EQ(ASI_REASON_TIMEOUT, wait_in(way, 10));
}

LINE_TEST(a_deadline_needs_its_flag)
{
	struct asi_wait wait = { .began_ms = 1 };

	ASSERT_EQ(-1, ioctl(asi_fd(asi), ASI_IOC_WAIT, &wait));
	ASSERT_EQ(ASI_REASON_INVALID, wait.op.reason);
}

static pid_t sleeper;

/* A thread that blocks in the given way of waiting, or with WAYS in a CTT2 transfer. */
static void *sleep_in(void *way)
{
	struct asi_ctt2 read = { .address = 2, .service = ASI_CTT2_READ, .read_length = 1 };

	__atomic_store_n(&sleeper, gettid(), __ATOMIC_RELEASE);
	if (*(enum waiting *)way == WAYS)
		asi_transfer_ctt2(asi, &read);
	else
		wait_in(*(enum waiting *)way, -1);
	return NULL;
}

static void cancel_in(struct __test_metadata *_metadata, enum waiting way)
{
	pthread_t thread;
	void *result;

	sleeper = 0;
	ASSERT_EQ(0, pthread_create(&thread, NULL, sleep_in, &way));
	UNTIL(__atomic_load_n(&sleeper, __ATOMIC_ACQUIRE) && is_in_state(sleeper, 'S'));
	ASSERT_EQ(0, pthread_cancel(thread));
	ASSERT_EQ(0, pthread_join(thread, &result));
	ASSERT_EQ(PTHREAD_CANCELED, result);
}

CARD_TEST(a_thread_that_waits_can_be_cancelled)
{
	const char *slow = plug(2, "S-7.A.5");

	prepare_waits(_metadata);
	for (enum waiting way = 0; way < WAYS; way++)
		cancel_in(_metadata, way);
	online();
	UNTIL(active(2));
	set(slow, "faults", "no-answer");
	cancel_in(_metadata, WAYS);
}

TEST_HARNESS_MAIN
