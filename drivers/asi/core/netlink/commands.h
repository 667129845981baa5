/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of netlink commands, with their handlers and permissions.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#ifndef ASI_CORE_NETLINK_COMMANDS_H
#define ASI_CORE_NETLINK_COMMANDS_H

#include <net/genetlink.h>

extern struct genl_ops asi_netlink_commands[32];

#endif /* ASI_CORE_NETLINK_COMMANDS_H */
