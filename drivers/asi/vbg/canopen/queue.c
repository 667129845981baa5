// SPDX-License-Identifier: GPL-2.0-only
/*
 * CANopen: passing frames to the network interface without building up a backlog.
 *
 * A frame that the interface has accepted cannot be cancelled. If the bus stalls, the frame waits
 * until the stall ends, and then goes out with stale data. So the interface gets a frame only after
 * it has sent our previous frame with the same identifier, and it gets no PDOs at all once we see
 * it stall. Data that has not been passed on stays with the caller, who can replace it.
 *
 * We learn that a frame has been sent from its echo, which the adapter's driver loops back to us.
 */
#include <linux/can/core.h>
#include <linux/can/skb.h>
#include <linux/delay.h>
#include <linux/netdevice.h>
#include <net/sch_generic.h>

#include "queue.h"
#include "trouble.h"

/* The PDOs that we send may use 1/PDO_SHARE of the bus's time. */
#define PDO_SHARE	4

static int find(const struct canopen_queue *queue, canid_t id)
{
	for (unsigned int i = 0; i < queue->count; i++) {
		if (queue->frame[i].id == id)
			return i;
	}
	return -ENOENT;
}

/*
 * Notes that our frame with the identifier @id has been sent. An interface sends frames in order,
 * so all older frames have been sent too, even if their echoes were lost.
 */
void canopen_note_sent(struct canopen *co, canid_t id)
{
	struct canopen_queue *queue = &co->queue;
	int place;

	spin_lock_bh(&queue->lock);
	place = find(queue, id);
	if (place >= 0) {
		queue->count -= place + 1;
		memmove(queue->frame, queue->frame + place + 1,
			queue->count * sizeof(*queue->frame));
	}
	spin_unlock_bh(&queue->lock);
}

/* Returns the interface, or NULL if there is none. It stays valid until unlock_queue(). */
static struct net_device *lock_queue(struct canopen *co)
	__acquires(&co->queue.lock) __acquires(RCU)
{
	struct net_device *dev;

	rcu_read_lock();
	spin_lock_bh(&co->queue.lock);
	dev = rcu_dereference(co->dev);
	/* If an adapter gives no echoes, frames count as sent once they have left the qdisc. */
	if (!dev || (!(dev->flags & IFF_ECHO) && qdisc_all_tx_empty(dev)))
		co->queue.count = 0;
	return dev;
}

static void unlock_queue(struct canopen *co)
	__releases(&co->queue.lock) __releases(RCU)
{
	spin_unlock_bh(&co->queue.lock);
	rcu_read_unlock();
}

/*
 * Stops waiting for echoes, unless frames are still in the qdisc. An adapter that restarts drops
 * its frames, and their echoes never come.
 */
void canopen_reset_queue(struct canopen *co)
{
	struct net_device *dev = lock_queue(co);

	if (dev && qdisc_all_tx_empty(dev))
		co->queue.count = 0;
	unlock_queue(co);
}

static bool is_late(const struct canopen *co)
{
	return co->queue.count && ktime_us_delta(ktime_get(), co->queue.frame[0].since) >
				  canopen_late_us(co);
}

bool canopen_is_stalled(struct canopen *co)
{
	bool stalled;

	lock_queue(co);
	stalled = co->queue.refused || is_late(co);
	unlock_queue(co);
	return stalled;
}

static bool transmit(struct net_device *dev, canid_t id, const u8 *data, u8 length)
{
	struct can_frame *frame;
	struct sk_buff *skb = alloc_can_skb(dev, &frame);

	if (!skb)
		return false;
	frame->can_id = id;
	frame->len = length;
	memcpy(frame->data, data, length);
	return !can_send(skb, 1);
}

static int submit_frame(struct canopen *co, struct net_device *dev, canid_t id, const u8 *data,
			u8 length)
{
	struct canopen_queue *queue = &co->queue;

	if (!dev)
		return canopen_fail(co, CANOPEN_NO_INTERFACE);
	if (!netif_running(dev))
		return canopen_fail(co, CANOPEN_DOWN);
	if (!netif_carrier_ok(dev))
		return canopen_fail(co, CANOPEN_BUS_OFF);
	if (find(queue, id) >= 0 || queue->count == ARRAY_SIZE(queue->frame))
		return -EAGAIN;

	queue->refused = !transmit(dev, id, data, length);
	if (queue->refused) {
		atomic_inc(&co->link_errors);
		return -EAGAIN;
	}
	queue->frame[queue->count].id = id;
	queue->frame[queue->count++].since = ktime_get();
	return 0;
}

/* Sends a frame if there is room for it. Never sleeps. */
int canopen_send(struct canopen *co, canid_t id, const u8 *data, u8 length)
{
	int error = submit_frame(co, lock_queue(co), id, data, length);

	unlock_queue(co);
	return error;
}

/*
 * Sends a frame, and sleeps until there is room for it or the stall limit has passed. Returns
 * -ECANCELED if @guard, which may be NULL, withdraws the frame first.
 */
int canopen_send_wait(struct canopen *co, canid_t id, const u8 *data, u8 length,
		      struct canopen_guard *guard)
{
	for (unsigned int ms = 0; ms < canopen_stall_limit_ms(co); ms++) {
		int error;

		if (guard && !guard->is_wanted(guard))
			return -ECANCELED;
		error = canopen_send(co, id, data, length);
		if (error != -EAGAIN)
			return error;
		fsleep(USEC_PER_MSEC);
	}
	return canopen_fail(co, CANOPEN_QUEUE_FULL);
}

/*
 * Sends the RPDO @number if there is room for it. Never sleeps.
 *
 * A token bucket keeps the PDOs within their share of the bus. Each PDO moves paid_until forward by
 * PDO_SHARE frame times, and paid_until may run only so far ahead of the clock. So all four PDOs
 * can go at once after a quiet period, but further ones have to wait.
 */
int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data)
{
	unsigned int price_us = PDO_SHARE * READ_ONCE(co->frame_us);
	struct net_device *dev = lock_queue(co);
	struct canopen_queue *queue = &co->queue;
	ktime_t now = ktime_get();
	int error;

	/*
	 * A new adapter with our interface's name may be connected to a different bus, so it gets
	 * no outputs until the user has recognised the node there.
	 */
	if (!READ_ONCE(co->identified))
		error = -ENOTCONN;
	else if (is_late(co) ||
		 ktime_us_delta(queue->paid_until, now) > (CANOPEN_PDOS - 1) * price_us)
		error = -EAGAIN;
	else
		error = submit_frame(co, dev, CANOPEN_ID_RPDO(number) + co->node, data,
				     CANOPEN_PDO_BYTES);
	if (!error) {
		queue->paid_until = ktime_add_us(max(queue->paid_until, now), price_us);
		atomic_inc(&co->pdo_frames);
	}
	unlock_queue(co);
	return error;
}
