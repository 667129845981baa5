// SPDX-License-Identifier: GPL-2.0-only
/*
 * The mailbox is polled, and would fill a slow bus. So each chore that recurs gets a share of the
 * time that the PDOs leave free, and rests after each run for as long as that takes.
 */
#include "pace.h"

/* However slow or busy the bus is, a chore gets its turn within this many time-outs. */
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

/* How long the chore has yet to rest, if it is to take no more than @percent. */
unsigned int vbg_pace_rest_ms(const struct vbg_pace *pace, const struct canopen *co,
			      unsigned int percent)
{
	u32 pdo_frames = atomic_read(&co->pdo_frames) - pace->pdo_frames_before;
	s64 period_us = ((s64)(pace->frames * 100 / percent) + pdo_frames) * co->frame_us;
	s64 longest_us = (s64)LONGEST_REST_TIMEOUTS * co->timeout_ms * USEC_PER_MSEC;
	s64 rest_us = min(period_us, longest_us) - ktime_us_delta(ktime_get(), pace->began);

	return pace->frames && rest_us > 0 ? DIV_ROUND_UP((u32)rest_us, USEC_PER_MSEC) : 0;
}
