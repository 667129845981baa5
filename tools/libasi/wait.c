// SPDX-License-Identifier: LGPL-2.1-or-later
/* Sleeping in the kernel: through signals with SA_RESTART, and until the thread is cancelled. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>

#include "private.h"

/*
 * The C library does not make ioctl() a cancellation point. This does it as that library long did
 * for read(): the thread can be cancelled at any moment of a call in which it holds nothing.
 */
int libasi_sleeping_ioctl(int fd, unsigned long request, void *argument)
{
	int type, result;

	if (libasi_begin_ioctl(fd, argument))
		return -1;
	/* NOLINTNEXTLINE(cert-pos47-c,concurrency-thread-canceltype-asynchronous) */
	pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, &type);
	result = ioctl(fd, request, argument);
	pthread_setcanceltype(type, &type);
	return result ? libasi_ioctl_failed(argument) : 0;
}

struct asi_wait libasi_new_wait(uint32_t sequence, int timeout_ms)
{
	return (struct asi_wait){
		.op.flags = timeout_ms > 0 ? ASI_OP_DEADLINE : 0,
		.sequence = sequence,
		.timeout_ms = timeout_ms < 0 ? ASI_WAIT_FOREVER : (uint32_t)timeout_ms,
	};
}

/* After an upgrade the older module runs until the next boot, and it knows no deadlines. */
int libasi_wait_for_snapshot(int fd, unsigned long request, uint32_t sequence, int timeout_ms)
{
	struct asi_wait wait = libasi_new_wait(sequence, timeout_ms);
	int result = libasi_sleeping_ioctl(fd, request, &wait);

	if (!result || !wait.op.flags || wait.op.reason != ASI_REASON_INVALID)
		return result;
	wait.op.flags = 0;
	return libasi_sleeping_ioctl(fd, request, &wait);
}

/* Returns 1 if there is something to read, 0 when the time is up, or -1. */
int libasi_wait_for_event(int fd, struct asi_wait *wait)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	int ready;

	if (!libasi_sleeping_ioctl(fd, ASI_IOC_WAIT_EVENT, wait))
		return 1;
	if (errno != ENOTTY)
		return errno == ETIMEDOUT ? 0 : -1;

	/* The older module again. With it, every signal handler ends the wait. */
	ready = poll(&readable, 1,
		     wait->timeout_ms == ASI_WAIT_FOREVER ? -1 : (int)wait->timeout_ms);
	return ready < 0 ? libasi_fail(errno, "cannot wait for input events: %m") : ready;
}
