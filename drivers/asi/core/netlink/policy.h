/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The netlink policy, which lists the attributes that a request may contain.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#ifndef ASI_CORE_NETLINK_POLICY_H
#define ASI_CORE_NETLINK_POLICY_H

#include <asi/netlink.h>
#include <net/netlink.h>

extern const struct nla_policy asi_netlink_policy[ASI_A_MAX + 1];

#endif /* ASI_CORE_NETLINK_POLICY_H */
