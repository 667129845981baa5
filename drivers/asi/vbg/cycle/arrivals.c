// SPDX-License-Identifier: GPL-2.0-only
/*
 * Queueing the gateway's input PDOs for the cycle thread. They arrive in a context that cannot take
 * the master's lock, and each of them is to become a snapshot of its own.
 */
#include "../canopen/sdo.h"
#include "arrivals.h"

#define INPUT_FLAGS		(VBG_IN_CONFIG_ERROR | VBG_IN_POWER_FAIL | VBG_IN_PERIPHERAL)

/*
 * Queues the input image with one block updated. Each entry is a whole image, so dropping the
 * oldest when the queue is full can lose a short pulse, but never the current state of an input.
 */
static void queue_block(struct vbg *gw, unsigned int number, const u8 *data)
{
	lockdep_assert_held(&gw->arrivals_lock);

	memcpy(gw->newest.byte + number * CANOPEN_PDO_BYTES, data, CANOPEN_PDO_BYTES);
	gw->arrived[number]++;
	if (kfifo_is_full(&gw->arrivals)) {
		kfifo_skip(&gw->arrivals);
		gw->overrun = true;
	}
	kfifo_put(&gw->arrivals, gw->newest);
	wake_up(&gw->cycle_wait);
}

/* This is &canopen_ops.pdo. */
void vbg_take_pdo(struct canopen *co, unsigned int number, const u8 *data)
{
	struct vbg *gw = container_of(co, struct vbg, co);

	spin_lock_bh(&gw->arrivals_lock);
	queue_block(gw, number, data);
	spin_unlock_bh(&gw->arrivals_lock);
}

/*
 * Reads one block of the input image by SDO, and queues it. This sleeps, and is for the worker.
 *
 * The gateway sends a PDO only when its contents change, so we need this for the initial state and
 * to make up for lost PDOs. If the PDO arrives during the read, it is newer and the read is
 * ignored.
 */
enum asi_reason vbg_fetch_inputs(struct vbg *gw, unsigned int number)
{
	u32 before = READ_ONCE(gw->arrived[number]);
	u8 data[CANOPEN_PDO_BYTES];
	int length = canopen_upload(&gw->co, VBG_INPUT_BLOCK(number), data, sizeof(data));

	if (canopen_escalate(&gw->co, length) != sizeof(data)) {
		canopen_fail(&gw->co, CANOPEN_NONSENSE);
		return ASI_REASON_MASTER_FAULT;
	}
	spin_lock_bh(&gw->arrivals_lock);
	if (gw->arrived[number] == before)
		queue_block(gw, number, data);
	spin_unlock_bh(&gw->arrivals_lock);
	return ASI_REASON_NONE;
}

/* Makes the oldest queued image, if any, the current one. The master must be locked. */
void vbg_take_arrival(struct vbg *gw)
{
	u8 flags = gw->inputs.byte[0];

	spin_lock_bh(&gw->arrivals_lock);
	if (kfifo_get(&gw->arrivals, &gw->inputs) && gw->overrun) {
		gw->line->missed_cycles++;
		gw->line->counter[ASI_COUNTER_MISSED_INTERRUPTS]++;
	}
	gw->overrun = false;
	spin_unlock_bh(&gw->arrivals_lock);

	if ((flags ^ gw->inputs.byte[0]) & INPUT_FLAGS)
		vbg_wake_worker(gw, VBG_SURVEY);
}
