// SPDX-License-Identifier: LGPL-2.1-or-later
/* Blocking ioctls, which continue after a signal with SA_RESTART and can be cancelled. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>

#include "private.h"

/*
 * The C library does not make ioctl() a cancellation point. This uses the method that glibc long
 * used for read(): it enables asynchronous cancellation around the system call. That is safe
 * because the thread owns no lock or memory of libasi there.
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

/*
 * After an upgrade, the older module runs until the next boot. It refuses ASI_OP_DEADLINE, so the
 * wait is then repeated without that flag.
 */
int libasi_wait_for_snapshot(int fd, unsigned long request, uint32_t sequence, int timeout_ms)
{
	struct asi_wait wait = libasi_new_wait(sequence, timeout_ms);
	int result = libasi_sleeping_ioctl(fd, request, &wait);

	if (!result || !wait.op.flags || wait.op.reason != ASI_REASON_INVALID)
		return result;
	wait.op.flags = 0;
	return libasi_sleeping_ioctl(fd, request, &wait);
}

/* Returns 1 if there is an event to read, 0 at the time-out, or -1 on failure. */
int libasi_wait_for_event(int fd, struct asi_wait *wait)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	int ready;

	if (!libasi_sleeping_ioctl(fd, ASI_IOC_WAIT_EVENT, wait))
		return 1;
	if (errno != ENOTTY)
		return errno == ETIMEDOUT ? 0 : -1;

	/* An older module lacks this ioctl. Use poll(), which any signal handler interrupts. */
	ready = poll(&readable, 1,
		     wait->timeout_ms == ASI_WAIT_FOREVER ? -1 : (int)wait->timeout_ms);
	return ready < 0 ? libasi_fail(errno, "cannot wait for input events: %m") : ready;
}
