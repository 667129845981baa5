// SPDX-License-Identifier: LGPL-2.1-or-later
/* Snapshots and input events. */
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "private.h"

void libasi_read_inputs(const struct asi_input_map *map, struct asi_inputs *inputs)
{
	uint32_t latch;

	do {
		latch = __atomic_load_n(&map->latch, __ATOMIC_ACQUIRE);
		memcpy(inputs, &map->copy[latch & 1], offsetof(struct asi_inputs, reserved3));
		__atomic_thread_fence(__ATOMIC_ACQUIRE);
	} while (__atomic_load_n(&map->latch, __ATOMIC_RELAXED) != latch);
}

void asi_read(const struct asi *asi, struct asi_inputs *inputs)
{
	libasi_read_inputs(asi->map, inputs);
}

/* The inputs are read whatever comes of it: after a removal they say so. */
int libasi_wait(int fd, unsigned long request, const struct asi_input_map *map,
		struct asi_inputs *inputs, int timeout_ms)
{
	struct asi_wait wait = {
		.sequence = inputs->sequence,
		.timeout_ms = timeout_ms < 0 ? ASI_WAIT_FOREVER : (uint32_t)timeout_ms,
	};
	int result = libasi_ioctl(fd, request, &wait);

	libasi_read_inputs(map, inputs);
	return result;
}

int asi_wait(struct asi *asi, struct asi_inputs *inputs, int timeout_ms)
{
	return libasi_wait(asi->fd, ASI_IOC_WAIT, asi->map, inputs, timeout_ms);
}

int asi_watch(struct asi *asi, uint64_t slaves, unsigned int depth)
{
	struct asi_watch watch = { .slaves = slaves, .depth = depth };

	return libasi_ioctl(asi->fd, ASI_IOC_WATCH, &watch);
}

int asi_events(struct asi *asi, struct asi_event *events, size_t count, int timeout_ms)
{
	struct pollfd readable = { .fd = asi->fd, .events = POLLIN };
	ssize_t bytes;
	int ready;

	while ((bytes = read(asi->fd, events, count * sizeof(*events))) < 0 && errno == EAGAIN) {
		ready = poll(&readable, 1, timeout_ms);
		if (!ready)
			return 0;
		if (ready < 0)
			break;
	}
	if (bytes < 0)
		return libasi_fail(errno, "cannot read input events: %s", strerror(errno));
	return (int)(bytes / sizeof(*events));
}
