/* SPDX-License-Identifier: GPL-2.0-only */
/* Registering and unregistering the generic netlink family. */
#ifndef ASI_CORE_NETLINK_NETLINK_H
#define ASI_CORE_NETLINK_NETLINK_H

int asi_netlink_init(void);
void asi_netlink_exit(void);

#endif /* ASI_CORE_NETLINK_NETLINK_H */
