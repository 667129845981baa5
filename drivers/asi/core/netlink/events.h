/* SPDX-License-Identifier: GPL-2.0-only */
/* Sending notices to the listeners of the multicast group. */
#ifndef ASI_CORE_NETLINK_EVENTS_H
#define ASI_CORE_NETLINK_EVENTS_H

#include "../line/notice.h"

extern const struct asi_notice_sink asi_netlink_notices;

#endif /* ASI_CORE_NETLINK_EVENTS_H */
