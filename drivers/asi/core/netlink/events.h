/* SPDX-License-Identifier: GPL-2.0-only */
/* Sending notices to the listeners of the multicast group. */
#ifndef ASI_CORE_NETLINK_EVENTS_H
#define ASI_CORE_NETLINK_EVENTS_H

#include "../line/notice-message.h"

bool asi_netlink_has_listeners(void);
void asi_netlink_send(const struct asi_notice *notice);
void asi_netlink_overrun(void);

#endif /* ASI_CORE_NETLINK_EVENTS_H */
