// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: making contact with the node, starting it, and supervising it by heartbeats. */
#include <linux/sched.h>

#include "nmt.h"
#include "queue.h"
#include "sdo.h"
#include "trouble.h"

/* The states in a heartbeat. STATE_UNKNOWN is our own value, for "no heartbeat seen yet". */
#define STATE_BOOT_UP		0x00
#define STATE_STOPPED		0x04
#define STATE_OPERATIONAL	0x05
#define STATE_UNKNOWN		0xff

/* Each try to start the node lasts half a time-out, in which the node sends two heartbeats. */
#define START_TRIES		4

/* Sends an NMT command. The node's state is then unknown until its next heartbeat. */
int canopen_command(struct canopen *co, enum canopen_command command)
{
	const u8 data[] = { command, co->node };

	WRITE_ONCE(co->supervised, false);
	WRITE_ONCE(co->state, STATE_UNKNOWN);
	return canopen_send_wait(co, CANOPEN_ID_NMT, data, sizeof(data), NULL);
}

/*
 * Gets a first answer from the node by reading @object. Returns the object's length, which may be
 * up to 8 bytes.
 *
 * A stopped node answers no SDO request until an NMT command changes its state. We do not know yet
 * what kind of device it is, so we only make it pre-operational, a state in which it still drives
 * no outputs. We do even that only if its heartbeat or its silence suggests that it is stopped.
 */
int canopen_reach(struct canopen *co, u32 object)
{
	u8 data[CAN_MAX_DLEN];
	int result = -ETIMEDOUT;

	if (READ_ONCE(co->state) != STATE_STOPPED) {
		WRITE_ONCE(co->state, STATE_UNKNOWN);
		result = canopen_upload(co, object, data, sizeof(data));
	}
	if (result != -ETIMEDOUT)
		return canopen_escalate(co, result);
	if (READ_ONCE(co->state) != STATE_OPERATIONAL &&
	    canopen_command(co, CANOPEN_PRE_OPERATIONAL))
		return -EIO;
	return canopen_escalate(co, canopen_upload(co, object, data, sizeof(data)));
}

/*
 * Sends our heartbeat now, and makes canopen_tick() repeat it every @period_ms. A period of 0 stops
 * it. Call this only after recognising the node, because it also allows PDOs to be sent.
 */
int canopen_send_heartbeats(struct canopen *co, unsigned int period_ms)
{
	const u8 state = STATE_OPERATIONAL;

	WRITE_ONCE(co->identified, true);
	WRITE_ONCE(co->own_period_ms, period_ms);
	if (!period_ms)
		return 0;
	return canopen_send_wait(co, CANOPEN_ID_HEARTBEAT + co->own_node, &state,
				 sizeof(state), NULL);
}

static bool is_operational(const struct canopen *co)
{
	return READ_ONCE(co->state) == STATE_OPERATIONAL;
}

/*
 * Makes the node operational. Once its heartbeat shows that state, any other state or silence is
 * trouble.
 *
 * The command is repeated because NMT commands are not confirmed, and because a node may ignore it
 * until it has recovered from the loss of its previous host.
 */
int canopen_start(struct canopen *co)
{
	for (unsigned int tries = 0; tries < START_TRIES; tries++) {
		if (canopen_trouble(co) || canopen_command(co, CANOPEN_START))
			return -EIO;
		wait_event_idle_timeout(co->wait, is_operational(co) || canopen_trouble(co),
					msecs_to_jiffies(co->timeout_ms / 2));
		if (is_operational(co)) {
			WRITE_ONCE(co->supervised, true);
			return 0;
		}
	}
	return canopen_fail(co, READ_ONCE(co->state) == STATE_UNKNOWN ? CANOPEN_SILENT :
									CANOPEN_NOT_STARTING);
}

static void beat_if_due(struct canopen *co, unsigned int elapsed_us)
{
	unsigned int period_us = READ_ONCE(co->own_period_ms) * USEC_PER_MSEC;
	const u8 state = STATE_OPERATIONAL;

	co->unsent_us = min(co->unsent_us + elapsed_us, period_us);
	if (period_us && co->unsent_us == period_us && READ_ONCE(co->identified) &&
	    !canopen_send(co, CANOPEN_ID_HEARTBEAT + co->own_node, &state, sizeof(state)))
		co->unsent_us = 0;
}

/*
 * Sends our heartbeat when it is due, and checks for a stalled queue and a silent node. The user
 * calls this periodically, with its nominal period as @elapsed_us. Adding up those periods instead
 * of reading the clock means that a stall of the host is not blamed on the node.
 */
void canopen_tick(struct canopen *co, unsigned int elapsed_us)
{
	beat_if_due(co, elapsed_us);
	if (!READ_ONCE(co->supervised) || canopen_trouble(co)) {
		co->stalled_us = 0;
		return;
	}
	co->stalled_us = canopen_is_stalled(co) ? co->stalled_us + elapsed_us : 0;
	if (co->stalled_us > canopen_stall_limit_ms(co) * USEC_PER_MSEC)
		canopen_fail(co, CANOPEN_QUEUE_FULL);
	if (atomic_add_return(elapsed_us, &co->silent_us) > co->timeout_ms * USEC_PER_MSEC)
		canopen_fail(co, CANOPEN_SILENT);
}

void canopen_take_heartbeat(struct canopen *co, u8 state)
{
	if (state == STATE_OPERATIONAL) {
		atomic_set(&co->silent_us, 0);
		co->ops->heard(co);
	}
	WRITE_ONCE(co->state, state);
	wake_up(&co->wait);

	if (state == STATE_BOOT_UP)
		canopen_fail(co, CANOPEN_REBOOTED);
	else if (state != STATE_OPERATIONAL && READ_ONCE(co->supervised))
		canopen_fail(co, CANOPEN_NOT_OPERATIONAL);
}
