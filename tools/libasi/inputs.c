// SPDX-License-Identifier: LGPL-2.1-or-later
/* Snapshots, input events and traces. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "private.h"

void libasi_read_inputs(const struct asi_input_map *map, struct asi_inputs *inputs)
{
	uint32_t latch;

	if (!map) {
		*inputs = (struct asi_inputs){ .flags = ASI_FLAG_GONE };
		return;
	}
	do {
		latch = __atomic_load_n(&map->latch, __ATOMIC_ACQUIRE);
		memcpy(inputs, &map->copy[latch & 1], offsetof(struct asi_inputs, reserved3));
		__atomic_thread_fence(__ATOMIC_ACQUIRE);
	} while (__atomic_load_n(&map->latch, __ATOMIC_RELAXED) != latch);
}

void asi_read(const struct asi *asi, struct asi_inputs *inputs)
{
	if (!asi)
		libasi_no_handle();
	if (inputs)
		libasi_read_inputs(asi ? asi->map : NULL, inputs);
	else if (asi)
		libasi_null();
}

/* The inputs are read even if the wait fails, so that they show, for example, ASI_FLAG_GONE. */
int libasi_next_inputs(int fd, unsigned long request, const struct asi_input_map *map,
		       struct asi_inputs *inputs, int timeout_ms)
{
	int result;

	if (!inputs)
		return fd < 0 ? -1 : libasi_null();
	result = libasi_wait_for_snapshot(fd, request, inputs->sequence, timeout_ms);
	libasi_read_inputs(map, inputs);
	return result;
}

int asi_wait(struct asi *asi, struct asi_inputs *inputs, int timeout_ms)
{
	return libasi_next_inputs(asi_fd(asi), ASI_IOC_WAIT, asi ? asi->map : NULL, inputs,
				  timeout_ms);
}

int asi_watch(struct asi *asi, uint64_t slaves, unsigned int depth)
{
	struct asi_watch watch = { .slaves = slaves, .depth = depth };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_WATCH, &watch);
}

int asi_events(struct asi *asi, struct asi_event *events, size_t count, int timeout_ms)
{
	struct asi_wait wait = libasi_new_wait(0, timeout_ms);
	ssize_t bytes;

	if (!asi || !events)
		return asi ? libasi_null() : libasi_no_handle();
	/* Another thread may take the events that have woken this one. The deadline stays. */
	while ((bytes = read(asi->fd, events, count * sizeof(*events))) < 0 && errno == EAGAIN) {
		int ready = timeout_ms ? libasi_wait_for_event(asi->fd, &wait) : 0;

		if (ready <= 0)
			return ready;
	}
	if (bytes < 0 && errno == ENODATA)
		return libasi_fail(errno, "there are no input events until asi_watch() is called");
	if (bytes < 0)
		return libasi_fail(errno, "cannot read input events: %s", strerror(errno));
	return (int)(bytes / sizeof(*events));
}

int asi_trace(struct asi *asi, unsigned int depth, unsigned int watermark, unsigned int flags)
{
	struct asi_trace_request request = {
		.op.flags = flags,
		.depth = depth,
		.watermark = watermark,
	};

	return libasi_ioctl(asi_fd(asi), ASI_IOC_TRACE, &request) ? -1 : request.fd;
}
