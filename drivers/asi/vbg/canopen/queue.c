// SPDX-License-Identifier: GPL-2.0-only
/*
 * CANopen: handing frames to the interface.
 *
 * A frame cannot be called back, and on a stalled bus it waits for as long as the stall lasts. So
 * the interface gets a frame only when it has sent our last one with the same identifier, and gets
 * no outputs at all once it is seen to stall. What is not sent stays with us, and can be replaced.
 */
#include <linux/can/core.h>
#include <linux/can/skb.h>
#include <linux/delay.h>
#include <linux/netdevice.h>
#include <net/sch_generic.h>

#include "client.h"

/* Our PDOs get one part of the bus's time in this many. */
#define PDO_SHARE	4

static int find(const struct canopen_queue *queue, canid_t id)
{
	for (unsigned int i = 0; i < queue->count; i++) {
		if (queue->frame[i].id == id)
			return i;
	}
	return -ENOENT;
}

/* An interface keeps the order of frames, so this also makes up for a lost earlier echo. */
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

/* Returns the interface, if there is one, which stays until unlock_queue(). */
static struct net_device *lock_queue(struct canopen *co)
	__acquires(&co->queue.lock) __acquires(RCU)
{
	struct net_device *dev;

	rcu_read_lock();
	spin_lock_bh(&co->queue.lock);
	dev = rcu_dereference(co->dev);
	/* Of an adapter that gives no echoes, we can only tell that it has taken everything. */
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

/* An adapter drops its frames without an echo when it restarts, and we must not wait for those. */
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

static int hand_over(struct canopen *co, struct net_device *dev, canid_t id, const u8 *data,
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

/* This never waits. */
int canopen_send(struct canopen *co, canid_t id, const u8 *data, u8 length)
{
	int error = hand_over(co, lock_queue(co), id, data, length);

	unlock_queue(co);
	return error;
}

/* This sleeps until there is room. @guard may be NULL. */
int canopen_send_patiently(struct canopen *co, canid_t id, const u8 *data, u8 length,
			   struct canopen_guard *guard)
{
	for (unsigned int ms = 0; ms < canopen_stall_limit_ms(co); ms++) {
		int error;

		if (guard && !guard->holds(guard))
			return -ECANCELED;
		error = canopen_send(co, id, data, length);
		if (error != -EAGAIN)
			return error;
		fsleep(USEC_PER_MSEC);
	}
	return canopen_fail(co, CANOPEN_QUEUE_FULL);
}

/* This never waits. After a quiet time all PDOs may go at once, and then only at their share. */
int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data)
{
	unsigned int price_us = PDO_SHARE * READ_ONCE(co->frame_us);
	struct net_device *dev = lock_queue(co);
	struct canopen_queue *queue = &co->queue;
	ktime_t now = ktime_get();
	int error;

	/* An adapter that has taken our interface's name may lead to any other bus. */
	if (!READ_ONCE(co->introduced))
		error = -ENOTCONN;
	else if (is_late(co) ||
		 ktime_us_delta(queue->paid_until, now) > (CANOPEN_PDOS - 1) * price_us)
		error = -EAGAIN;
	else
		error = hand_over(co, dev, CANOPEN_ID_RPDO(number) + co->node, data,
				  CANOPEN_PDO_BYTES);
	if (!error) {
		queue->paid_until = ktime_add_us(max(queue->paid_until, now), price_us);
		atomic_inc(&co->pdo_frames);
	}
	unlock_queue(co);
	return error;
}
