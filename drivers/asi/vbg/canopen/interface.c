// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: following the network interface as it comes and goes, and listening on it. */
#include <linux/can/core.h>
#include <linux/can/dev.h>
#include <linux/can/error.h>
#include <linux/can/skb.h>
#include <linux/if_arp.h>
#include <linux/math.h>
#include <linux/netdevice.h>
#include <linux/rtnetlink.h>

#include "interface.h"
#include "queue.h"
#include "receive.h"
#include "trouble.h"

/* In a filter's mask, these bits exclude extended frames and remote requests. */
#define PLAIN_FRAMES	(CAN_EFF_FLAG | CAN_RTR_FLAG)
#define FILTERS		4
/* A frame with eight data bytes and the most stuff bits that it can need, plus the gap after it */
#define LONGEST_FRAME_BITS	135

/* The filters select the node's frames, the echoes of our own frames, and bus-off errors. */
static struct can_filter filter(const struct canopen *co, unsigned int number)
{
	const struct can_filter filters[FILTERS] = {
		{ co->node, CANOPEN_NODE_BITS | PLAIN_FRAMES },
		{ CANOPEN_ID_NMT, CAN_SFF_MASK | PLAIN_FRAMES },
		{ CANOPEN_ID_HEARTBEAT + co->own_node, CAN_SFF_MASK | PLAIN_FRAMES },
		{ 0, CAN_ERR_FLAG | CAN_ERR_BUSOFF },
	};

	return filters[number];
}

static void receive(struct sk_buff *skb, void *data)
{
	const struct can_frame *frame = (const void *)skb->data;
	struct canopen *co = data;

	if (!can_is_can_skb(skb))
		return;
	if (frame->can_id & CAN_ERR_FLAG) {
		canopen_fail(co, CANOPEN_BUS_OFF);
		return;
	}
	/*
	 * Only with IFF_ECHO does an echo mean that the frame has been sent. Without that flag the
	 * CAN core makes the echo itself, before the frame is sent.
	 */
	if (skb->dev->flags & IFF_ECHO)
		canopen_note_sent(co, frame->can_id);
	if ((frame->can_id & CANOPEN_NODE_BITS) == co->node)
		canopen_receive(co, frame);
}

static void remove_filters(struct canopen *co, struct net_device *dev, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		can_rx_unregister(&init_net, dev, filter(co, i).can_id, filter(co, i).can_mask,
				  receive, co);
}

static void take_interface(struct canopen *co, struct net_device *dev)
{
	for (unsigned int i = 0; i < FILTERS; i++) {
		if (can_rx_register(&init_net, dev, filter(co, i).can_id, filter(co, i).can_mask,
				    receive, co, "asi", NULL)) {
			remove_filters(co, dev, i);
			synchronize_net();
			return;
		}
	}
	rcu_assign_pointer(co->dev, dev);
}

static void leave_interface(struct canopen *co, struct net_device *dev)
{
	RCU_INIT_POINTER(co->dev, NULL);
	remove_filters(co, dev, FILTERS);
	canopen_fail(co, CANOPEN_NO_INTERFACE);
	synchronize_net();
	WRITE_ONCE(co->identified, false);
}

/* The bit rate can change only while the interface is down, so it is read once per connection. */
static unsigned int get_bitrate(struct canopen *co)
{
	const struct can_priv *adapter;
	struct net_device *dev;
	u32 bitrate;

	rcu_read_lock();
	dev = rcu_dereference(co->dev);
	adapter = dev ? safe_candev_priv(dev) : NULL;
	bitrate = adapter ? READ_ONCE(adapter->bittiming.bitrate) : CAN_BITRATE_UNSET;
	rcu_read_unlock();

	if (bitrate == CAN_BITRATE_UNSET || bitrate == CAN_BITRATE_UNKNOWN)
		return co->assumed_bitrate;
	return clamp_t(u32, bitrate, CANOPEN_LEAST_BITRATE, CANOPEN_MOST_BITRATE);
}

/*
 * Clears the recorded trouble before an attempt to connect. A fault that still exists will be
 * detected and recorded again.
 */
void canopen_start_afresh(struct canopen *co)
{
	WRITE_ONCE(co->supervised, false);
	WRITE_ONCE(co->frame_us,
		   DIV_ROUND_UP(LONGEST_FRAME_BITS * USEC_PER_SEC, get_bitrate(co)));
	co->ever_answered = false;
	canopen_reset_queue(co);
	atomic_set(&co->trouble, CANOPEN_FINE);
}

/* The interface is identified by its name, so that an adapter can be unplugged and come back. */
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

/*
 * Registering the notifier replays the events of all existing interfaces, which is how we find
 * ours. Unregistering it replays their removal, which is how canopen_close() releases ours.
 */
int canopen_open(struct canopen *co)
{
	spin_lock_init(&co->answer_lock);
	spin_lock_init(&co->queue.lock);
	init_waitqueue_head(&co->wait);
	co->notifier.notifier_call = interface_event;
	return register_netdevice_notifier_net(&init_net, &co->notifier);
}

void canopen_close(struct canopen *co)
{
	unregister_netdevice_notifier_net(&init_net, &co->notifier);
}
