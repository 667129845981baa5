// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cycle thread, which exchanges input and output bits with the gateway through PDOs.
 *
 * The gateway does not signal its own AS-i cycles, so a timer defines the driver's cycle. The
 * thread also wakes for each input PDO, so that inputs do not have to wait for the timer.
 */
#include <linux/hrtimer.h>
#include <linux/kthread.h>

#include "../canopen/nmt.h"
#include "arrivals.h"
#include "cycle.h"
#include "inputs.h"
#include "publish.h"

/* Each output PDO is repeated after this many cycles, in case the gateway has missed it. */
#define REPEAT_CYCLES		40
/* The window for observing a safe input slave: twice its sequence of eight codes */
#define SEQUENCE_CYCLES		16

static u32 period_us(const struct vbg *gw)
{
	return max_t(u32, asi_option(gw->line, ASI_OPTION_MIN_CYCLE_US), VBG_CYCLE_US);
}

/* Does the work that is due once in each cycle. */
static void tick(struct vbg *gw, u32 length_us)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	canopen_tick(&gw->co, period_us(gw));
	/* Input PDOs come only on a change, so the heartbeat shows that inputs are current. */
	asi_master_heard(gw->master, READ_ONCE(gw->heard_tick));
	line->counter[ASI_COUNTER_LINK_ERRORS] += atomic_xchg(&gw->co.link_errors, 0);
	if (line->phase == ASI_PHASE_NORMAL)
		asi_line_count_cycle(line, length_us);
	vbg_expire_channels(gw);

	gw->sent_now = 0;
	if (++gw->ticks % REPEAT_CYCLES < CANOPEN_PDOS)
		gw->unsent |= BIT(gw->ticks % REPEAT_CYCLES);
	if (gw->ticks % SEQUENCE_CYCLES)
		return;
	asi_for_each(address, line->derived->safety)
		asi_contacts_end_window(&gw->contacts[asi_number(address)]);
}

int vbg_run_cycles(void *data)
{
	ktime_t last = ktime_get(), next = last, now;
	struct vbg *gw = data;

	while (!kthread_should_stop()) {
		wait_event_interruptible_hrtimeout(gw->cycle_wait, !kfifo_is_empty(&gw->arrivals),
						   max_t(ktime_t, ktime_sub(next, ktime_get()), 1));
		asi_master_lock(gw->master);
		vbg_take_arrival(gw);
		now = ktime_get();
		if (!ktime_before(now, next)) {
			tick(gw, min_t(s64, ktime_us_delta(now, last), U32_MAX));
			last = now;
			/* After a delay, skip the missed cycles instead of catching up. */
			next = max(ktime_add_us(next, period_us(gw)),
				   ktime_add_us(now, period_us(gw) / 2));
		}
		vbg_publish(gw);
		asi_master_unlock(gw->master);
	}
	return 0;
}
