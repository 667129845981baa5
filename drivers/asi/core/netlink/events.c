// SPDX-License-Identifier: GPL-2.0-only
/* Sends the core's notices to the multicast group "monitor", as ASI_CMD_EVENT messages. */
#include "events.h"
#include "family.h"

static bool has_listeners(void)
{
	return genl_has_listeners(&asi_netlink_family, &init_net, ASI_NETLINK_GROUP_MONITOR);
}

/*
 * Reports lost events to all listeners, whose next receive fails with ENOBUFS. The gap in the
 * sequence numbers is not enough: a listener would see it only with the next event of the same
 * master, and there may never be one.
 */
static void report_overrun(void)
{
	genl_set_err(&asi_netlink_family, &init_net, 0, ASI_NETLINK_GROUP_MONITOR, -ENOBUFS);
}

static int put_event(struct sk_buff *skb, const struct asi_notice *notice)
{
	void *head = genlmsg_put(skb, 0, 0, &asi_netlink_family, 0, ASI_CMD_EVENT);

	return asi_netlink_fill_message(skb, head, NULL, asi_notice_fields, &notice->op);
}

/* May sleep. An event that cannot be built is reported to the listeners as lost. */
static void send_event(const struct asi_notice *notice)
{
	struct sk_buff *skb = asi_netlink_new_message(0);

	if (!skb || put_event(skb, notice)) {
		nlmsg_free(skb);
		report_overrun();
		return;
	}
	genlmsg_multicast(&asi_netlink_family, skb, 0, ASI_NETLINK_GROUP_MONITOR, GFP_KERNEL);
}

const struct asi_notice_sink asi_netlink_notices = {
	.has_listeners	= has_listeners,
	.send		= send_event,
	.overrun	= report_overrun,
};
