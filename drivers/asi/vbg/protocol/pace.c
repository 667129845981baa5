// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pacing the recurring mailbox tasks: surveys, reading channels and writing channels.
 *
 * These tasks poll the gateway, and would fill a slow bus. So each gets a share of the time that
 * the PDOs leave free. We count the frames of each run, and delay the next run for long enough to
 * keep the task within its share.
 */
#include "pace.h"

/* However slow or busy the bus is, a task rests for at most this many times timeout_ms. */
#define LONGEST_REST_TIMEOUTS	2

void vbg_pace_begin(struct vbg_pace *pace, const struct canopen *co)
{
	pace->began = ktime_get();
	pace->pdo_frames_before = atomic_read(&co->pdo_frames);
	pace->sdo_frames_before = atomic_read(&co->sdo_frames);
}

void vbg_pace_end(struct vbg_pace *pace, const struct canopen *co)
{
	pace->frames = atomic_read(&co->sdo_frames) - pace->sdo_frames_before;
}

/* Returns how much longer the task must rest to stay within @percent, or 0 if it may run. */
unsigned int vbg_pace_rest_ms(const struct vbg_pace *pace, const struct canopen *co,
			      unsigned int percent)
{
	u32 pdo_frames = atomic_read(&co->pdo_frames) - pace->pdo_frames_before;
	s64 period_us = ((s64)(pace->frames * 100 / percent) + pdo_frames) * co->frame_us;
	s64 longest_us = (s64)LONGEST_REST_TIMEOUTS * co->timeout_ms * USEC_PER_MSEC;
	s64 rest_us = min(period_us, longest_us) - ktime_us_delta(ktime_get(), pace->began);

	return pace->frames && rest_us > 0 ? DIV_ROUND_UP((u32)rest_us, USEC_PER_MSEC) : 0;
}
