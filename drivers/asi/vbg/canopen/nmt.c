// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: the state of the node. Reaching it, starting it, and hearing from it. */
#include <linux/math.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "client.h"

#define STATE_BOOT_UP		0x00
#define STATE_STOPPED		0x04
#define STATE_OPERATIONAL	0x05
#define STATE_UNKNOWN		0xff

/* Eight bytes of data with all the stuff bits that they can need, and the gap after them */
#define LONGEST_FRAME_BITS	135
/* Each try lasts half a time-out, in which the node sends two heartbeats. */
#define START_TRIES		4

const char *canopen_explain(enum canopen_trouble trouble)
{
	static const char * const causes[] = {
		[CANOPEN_FINE]		  = "all is well",
		[CANOPEN_NO_INTERFACE]	  = "the interface is gone",
		[CANOPEN_DOWN]		  = "the interface is down",
		[CANOPEN_BUS_OFF]	  = "the interface is bus-off",
		[CANOPEN_QUEUE_FULL]	  = "the transmit queue is full or stands still",
		[CANOPEN_SILENT]	  = "the node is silent",
		[CANOPEN_REBOOTED]	  = "the node has rebooted",
		[CANOPEN_NOT_OPERATIONAL] = "the node is no longer operational",
		[CANOPEN_ABORTED]	  = "the node has aborted an SDO transfer",
		[CANOPEN_NONSENSE]	  = "the node's answer makes no sense",
		[CANOPEN_DISOBEDIENT]	  = "the node does not do as it is told",
		[CANOPEN_NOT_STARTING]	  = "the node refuses to become operational",
		[CANOPEN_PDO_CHANGED]	  = "the settings of a PDO have changed",
	};

	return causes[trouble];
}

int canopen_fail(struct canopen *co, enum canopen_trouble trouble)
{
	if (atomic_cmpxchg(&co->trouble, CANOPEN_FINE, trouble) == CANOPEN_FINE) {
		wake_up(&co->wait);
		co->ops->alert(co);
	}
	return -EIO;
}

/* Whatever is still wrong will show again. */
void canopen_start_afresh(struct canopen *co)
{
	WRITE_ONCE(co->supervised, false);
	WRITE_ONCE(co->frame_us,
		   DIV_ROUND_UP(LONGEST_FRAME_BITS * USEC_PER_SEC, canopen_bitrate(co)));
	co->answering = false;
	canopen_reset_queue(co);
	atomic_set(&co->trouble, CANOPEN_FINE);
}

int canopen_command(struct canopen *co, enum canopen_command command)
{
	const u8 data[] = { command, co->node };

	WRITE_ONCE(co->supervised, false);
	WRITE_ONCE(co->state, STATE_UNKNOWN);
	return canopen_send_patiently(co, CANOPEN_ID_NMT, data, sizeof(data), NULL);
}

/*
 * Get a first answer from the node, by reading @object, and return its length of up to 8 bytes.
 *
 * A stopped node answers no SDO until an NMT command frees it. We do not know yet what device it
 * is, so it is only made pre-operational, in which it still drives nothing, and only if its
 * heartbeat or its silence suggests that it is stopped.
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
		return canopen_insist(co, result);
	if (READ_ONCE(co->state) != STATE_OPERATIONAL &&
	    canopen_command(co, CANOPEN_PRE_OPERATIONAL))
		return -EIO;
	return canopen_insist(co, canopen_upload(co, object, data, sizeof(data)));
}

/* Send a heartbeat now, and then every @period_ms; 0 ends them. The node now counts as ours. */
int canopen_beat(struct canopen *co, unsigned int period_ms)
{
	const u8 state = STATE_OPERATIONAL;

	WRITE_ONCE(co->introduced, true);
	WRITE_ONCE(co->own_period_ms, period_ms);
	if (!period_ms)
		return 0;
	return canopen_send_patiently(co, CANOPEN_ID_HEARTBEAT + co->own_node, &state,
				      sizeof(state), NULL);
}

static bool is_operational(const struct canopen *co)
{
	return READ_ONCE(co->state) == STATE_OPERATIONAL;
}

/*
 * NMT commands are not confirmed, and a node may ignore this one until it has got over the loss
 * of its last host. Once its heartbeat shows that it has started, it must keep saying so.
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
	if (period_us && co->unsent_us == period_us && READ_ONCE(co->introduced) &&
	    !canopen_send(co, CANOPEN_ID_HEARTBEAT + co->own_node, &state, sizeof(state)))
		co->unsent_us = 0;
}

/* Time is counted in ticks, so that a stall of the host is not blamed on the node. */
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

static void take_heartbeat(struct canopen *co, u8 state)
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

static void take_answer(struct canopen *co, const u8 *data)
{
	/* The answer can overtake the echo of its request. */
	canopen_note_sent(co, CANOPEN_ID_SDO_REQUEST + co->node);
	spin_lock_bh(&co->answer_lock);
	memcpy(co->answer, data, sizeof(co->answer));
	WRITE_ONCE(co->answered, true);
	spin_unlock_bh(&co->answer_lock);
	wake_up(&co->wait);
}

/* Until the node is started, a PDO may still have the mapping that an earlier master gave it. */
static void take_pdo(struct canopen *co, unsigned int number, const struct can_frame *frame)
{
	atomic_inc(&co->pdo_frames);
	if (frame->len == CANOPEN_PDO_BYTES)
		co->ops->pdo(co, number, frame->data);
	else if (READ_ONCE(co->supervised))
		canopen_fail(co, CANOPEN_NONSENSE);
}

/* Takes each frame whose identifier ends in the number of the node. */
void canopen_receive(struct canopen *co, const struct can_frame *frame)
{
	canid_t id = frame->can_id - co->node;
	u8 data[CAN_MAX_DLEN] = {};

	memcpy(data, frame->data, min_t(size_t, frame->len, sizeof(data)));
	if (id == CANOPEN_ID_EMERGENCY)
		co->ops->emergency(co, data);
	if (id == CANOPEN_ID_HEARTBEAT && frame->len == 1)
		take_heartbeat(co, data[0]);
	if (id == CANOPEN_ID_SDO_ANSWER && frame->len == CAN_MAX_DLEN)
		take_answer(co, data);
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++) {
		if (id == CANOPEN_ID_TPDO(number))
			take_pdo(co, number, frame);
	}
}
