// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: the interface, the frames, and watching the node. */
#include <linux/asi/compat.h>
#include <linux/can/core.h>
#include <linux/can/error.h>
#include <linux/can/skb.h>
#include <linux/delay.h>
#include <linux/if_arp.h>
#include <linux/netdevice.h>
#include <linux/rtnetlink.h>

#include "canopen.h"

#define ID_NMT			0x000
#define ID_EMERGENCY		0x080
#define ID_TPDO(number)		(0x180 + 0x100 * (number))
#define ID_RPDO(number)		(0x200 + 0x100 * (number))
#define ID_SDO_ANSWER		0x580
#define ID_SDO_REQUEST		0x600
#define ID_HEARTBEAT		0x700
#define NODE_BITS		0x7f
#define NODE_MASK		(NODE_BITS | CAN_EFF_FLAG | CAN_RTR_FLAG)
#define ERROR_MASK		(CAN_ERR_FLAG | CAN_ERR_BUSOFF)

#define STATE_BOOT_UP		0x00
#define STATE_OPERATIONAL	0x05

#define CONSUMER_HEARTBEAT	0x1016
#define PRODUCER_HEARTBEAT	0x1017
#define BEATS_IN_A_LIMIT	4
/* A queue may be full for a moment: it holds only ten frames, unless set otherwise. */
#define CONGESTION_SHARE	5

const char *canopen_explain(enum canopen_trouble trouble)
{
	static const char * const causes[] = {
		[CANOPEN_FINE]		  = "all is well",
		[CANOPEN_NO_INTERFACE]	  = "the interface is gone",
		[CANOPEN_DOWN]		  = "the interface is down",
		[CANOPEN_BUS_OFF]	  = "the interface is bus-off",
		[CANOPEN_QUEUE_FULL]	  = "the transmit queue is full",
		[CANOPEN_SILENT]	  = "the node is silent",
		[CANOPEN_REBOOTED]	  = "the node has rebooted",
		[CANOPEN_NOT_OPERATIONAL] = "the node is no longer operational",
		[CANOPEN_ABORTED]	  = "the node has aborted an SDO transfer",
		[CANOPEN_NONSENSE]	  = "the node's answer makes no sense",
		[CANOPEN_DISOBEDIENT]	  = "the node does not do as it is told",
	};

	return causes[trouble];
}

int canopen_fail(struct canopen *co, enum canopen_trouble trouble)
{
	if (atomic_cmpxchg(&co->trouble, CANOPEN_FINE, trouble) == CANOPEN_FINE) {
		wake_up(&co->answer_wait);
		co->ops->alert(co);
	}
	return -EIO;
}

/* Whatever is still wrong will show again. */
void canopen_start_afresh(struct canopen *co)
{
	WRITE_ONCE(co->supervised, false);
	WRITE_ONCE(co->operational, false);
	atomic_set(&co->trouble, CANOPEN_FINE);
}

static int send_on(struct net_device *dev, canid_t id, const u8 *data, u8 length)
{
	struct can_frame *frame;
	struct sk_buff *skb = alloc_can_skb(dev, &frame);

	if (!skb)
		return -ENOBUFS;
	frame->can_id = id;
	frame->len = length;
	memcpy(frame->data, data, length);
	return can_send(skb, 1);
}

/* -ENOBUFS says that it is worth trying again. */
static int send(struct canopen *co, canid_t id, const u8 *data, u8 length)
{
	struct net_device *dev;
	int error;

	rcu_read_lock();
	dev = rcu_dereference(co->dev);
	if (!dev)
		error = canopen_fail(co, CANOPEN_NO_INTERFACE);
	else if (!netif_running(dev))
		error = canopen_fail(co, CANOPEN_DOWN);
	else if (!netif_carrier_ok(dev))
		error = canopen_fail(co, CANOPEN_BUS_OFF);
	else
		error = send_on(dev, id, data, length) ? -ENOBUFS : 0;
	rcu_read_unlock();

	WRITE_ONCE(co->congested, error == -ENOBUFS);
	if (error == -ENOBUFS)
		atomic_inc(&co->send_errors);
	return error;
}

static int send_patiently(struct canopen *co, canid_t id, const u8 *data, u8 length)
{
	for (unsigned int ms = 0; ms < co->timeout_ms / CONGESTION_SHARE; ms++) {
		int error = send(co, id, data, length);

		if (error != -ENOBUFS)
			return error;
		fsleep(USEC_PER_MSEC);
	}
	return canopen_fail(co, CANOPEN_QUEUE_FULL);
}

/* An adapter that has taken our interface's name may lead to any other bus. */
static int send_unasked(struct canopen *co, canid_t id, const u8 *data, u8 length)
{
	return READ_ONCE(co->introduced) ? send(co, id, data, length) : -ENOTCONN;
}

int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data)
{
	return send_unasked(co, ID_RPDO(number) + co->node, data, CANOPEN_PDO_BYTES);
}

int canopen_send_sdo(struct canopen *co, const u8 *data)
{
	return send_patiently(co, ID_SDO_REQUEST + co->node, data, CAN_MAX_DLEN);
}

/* After a start the node is supervised, and must keep saying that it is operational. */
int canopen_command(struct canopen *co, enum canopen_command command)
{
	const u8 data[] = { command, co->node };

	atomic_set(&co->silent_us, 0);
	WRITE_ONCE(co->introduced, true);
	WRITE_ONCE(co->operational, false);
	WRITE_ONCE(co->supervised, command == CANOPEN_START);
	return send_patiently(co, ID_NMT, data, sizeof(data));
}

/* A node might store each write, so it gets none that would change nothing. */
static int set_number(struct canopen *co, u16 index, u8 subindex, u32 value, size_t size)
{
	u8 wanted[sizeof(value)], present[sizeof(value)];
	int length = canopen_upload(co, index, subindex, present, sizeof(present));

	put_unaligned_le32(value, wanted);
	if (length < 0)
		return length;
	if (length >= size && !memcmp(present, wanted, size))
		return 0;
	return canopen_download(co, index, subindex, wanted, size);
}

/* Have the node send heartbeats. */
int canopen_watch_node(struct canopen *co)
{
	return set_number(co, PRODUCER_HEARTBEAT, 0, co->timeout_ms / BEATS_IN_A_LIMIT,
			  sizeof(u16));
}

/* Send heartbeats, and have the node expect one within each @limit_ms. 0 ends both. */
int canopen_be_watched(struct canopen *co, unsigned int limit_ms)
{
	unsigned int period = limit_ms / BEATS_IN_A_LIMIT;
	int error;

	/* Until the node knows its new limit, both must be kept. */
	WRITE_ONCE(co->own_period_ms, min_not_zero(co->own_period_ms, period));
	error = set_number(co, CONSUMER_HEARTBEAT, 1, limit_ms ? co->own_node << 16 | limit_ms : 0,
			   sizeof(u32));
	WRITE_ONCE(co->own_period_ms, period);
	return error;
}

/* Time is counted in ticks, so that a stall of the host is not blamed on the node. */
void canopen_tick(struct canopen *co, unsigned int elapsed_us)
{
	unsigned int period_us = READ_ONCE(co->own_period_ms) * USEC_PER_MSEC;
	unsigned int timeout_us = co->timeout_ms * USEC_PER_MSEC;
	const u8 state = STATE_OPERATIONAL;

	co->unsent_us = period_us ? min(co->unsent_us + elapsed_us, period_us) : 0;
	if (period_us && co->unsent_us == period_us &&
	    !send_unasked(co, ID_HEARTBEAT + co->own_node, &state, sizeof(state)))
		co->unsent_us = 0;

	co->congested_us = READ_ONCE(co->congested) ? co->congested_us + elapsed_us : 0;
	if (!READ_ONCE(co->supervised) || canopen_trouble(co))
		return;
	if (co->congested_us > timeout_us / CONGESTION_SHARE)
		canopen_fail(co, CANOPEN_QUEUE_FULL);
	if (atomic_add_return(elapsed_us, &co->silent_us) > timeout_us)
		canopen_fail(co, CANOPEN_SILENT);
}

/* One that was on its way while the node was being started does not count against it. */
static void take_heartbeat(struct canopen *co, u8 state)
{
	if (state == STATE_BOOT_UP) {
		canopen_fail(co, CANOPEN_REBOOTED);
	} else if (state == STATE_OPERATIONAL) {
		atomic_set(&co->silent_us, 0);
		WRITE_ONCE(co->operational, READ_ONCE(co->supervised));
	} else if (READ_ONCE(co->operational)) {
		canopen_fail(co, CANOPEN_NOT_OPERATIONAL);
	}
}

static void take_answer(struct canopen *co, const struct can_frame *frame)
{
	spin_lock_bh(&co->answer_lock);
	memcpy(co->answer, frame->data, sizeof(co->answer));
	WRITE_ONCE(co->answered, true);
	spin_unlock_bh(&co->answer_lock);
	wake_up(&co->answer_wait);
}

static void receive(struct sk_buff *skb, void *data)
{
	const struct can_frame *frame = (const void *)skb->data;
	struct canopen *co = data;
	canid_t id;

	if (!can_is_can_skb(skb))
		return;
	id = frame->can_id & ~NODE_BITS;
	if (id == ID_EMERGENCY)
		co->ops->alert(co);
	if (id == ID_HEARTBEAT && frame->len == 1)
		take_heartbeat(co, frame->data[0]);
	if (id == ID_SDO_ANSWER && frame->len == CAN_MAX_DLEN)
		take_answer(co, frame);
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++) {
		if (id == ID_TPDO(number) && frame->len == CANOPEN_PDO_BYTES)
			co->ops->pdo(co, number, frame->data);
		else if (id == ID_TPDO(number))
			canopen_fail(co, CANOPEN_NONSENSE);
	}
}

static void receive_bus_off(struct sk_buff *skb, void *data)
{
	canopen_fail(data, CANOPEN_BUS_OFF);
}

static void take_interface(struct canopen *co, struct net_device *dev)
{
	if (can_rx_register(&init_net, dev, co->node, NODE_MASK, receive, co, "asi", NULL))
		return;
	if (can_rx_register(&init_net, dev, 0, ERROR_MASK, receive_bus_off, co, "asi", NULL))
		can_rx_unregister(&init_net, dev, co->node, NODE_MASK, receive, co);
	else
		rcu_assign_pointer(co->dev, dev);
}

static void leave_interface(struct canopen *co, struct net_device *dev)
{
	RCU_INIT_POINTER(co->dev, NULL);
	can_rx_unregister(&init_net, dev, co->node, NODE_MASK, receive, co);
	can_rx_unregister(&init_net, dev, 0, ERROR_MASK, receive_bus_off, co);
	canopen_fail(co, CANOPEN_NO_INTERFACE);
	synchronize_net();
	WRITE_ONCE(co->introduced, false);
}

/* The interface is known by its name, so that an adapter can be unplugged and come back. */
static int interface_event(struct notifier_block *block, unsigned long event, void *info)
{
	struct canopen *co = container_of(block, struct canopen, notifier);
	struct net_device *dev = netdev_notifier_info_to_dev(info);
	struct net_device *ours = rtnl_dereference(co->dev);

	if (!ours &&
	    (event == NETDEV_REGISTER || event == NETDEV_CHANGENAME || event == NETDEV_UP) &&
	    dev->type == ARPHRD_CAN && !strcmp(dev->name, co->interface))
		take_interface(co, dev);
	if (dev != ours)
		return NOTIFY_DONE;

	if (event == NETDEV_GOING_DOWN) {
		co->ops->going_down(co);
	} else if (event == NETDEV_DOWN) {
		canopen_fail(co, CANOPEN_DOWN);
		co->ops->gone_down(co);
	} else if (event == NETDEV_CHANGE && !netif_carrier_ok(dev)) {
		canopen_fail(co, CANOPEN_BUS_OFF);
	} else if (event == NETDEV_UNREGISTER) {
		leave_interface(co, dev);
	} else if (event == NETDEV_CHANGENAME && strcmp(dev->name, co->interface)) {
		co->ops->going_down(co);
		leave_interface(co, dev);
		co->ops->gone_down(co);
	}
	return NOTIFY_OK;
}

/* The notifier is told of the interfaces that there are, and on closing as if they all went. */
int canopen_open(struct canopen *co)
{
	spin_lock_init(&co->answer_lock);
	init_waitqueue_head(&co->answer_wait);
	co->notifier.notifier_call = interface_event;
	return register_netdevice_notifier_net(&init_net, &co->notifier);
}

void canopen_close(struct canopen *co)
{
	unregister_netdevice_notifier_net(&init_net, &co->notifier);
}
