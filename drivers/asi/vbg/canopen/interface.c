// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: following the network interface as it comes and goes, and listening on it. */
#include <linux/can/core.h>
#include <linux/can/dev.h>
#include <linux/can/error.h>
#include <linux/can/skb.h>
#include <linux/if_arp.h>
#include <linux/netdevice.h>
#include <linux/rtnetlink.h>

#include "client.h"

#define PLAIN_FRAMES	(CAN_EFF_FLAG | CAN_RTR_FLAG)
#define FILTERS		4

/* The node's frames, the echoes of our own, and the adapter's report of bus-off */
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
	/* Without this flag the echo is the CAN core's, and comes before the frame is sent. */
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
	WRITE_ONCE(co->introduced, false);
}

/* The rate can change only while the interface is down, so asking once on connecting is enough. */
unsigned int canopen_bitrate(struct canopen *co)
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
	spin_lock_init(&co->queue.lock);
	init_waitqueue_head(&co->wait);
	co->notifier.notifier_call = interface_event;
	return register_netdevice_notifier_net(&init_net, &co->notifier);
}

void canopen_close(struct canopen *co)
{
	unregister_netdevice_notifier_net(&init_net, &co->notifier);
}
