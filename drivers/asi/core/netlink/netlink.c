// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers the generic netlink family "asi". Each file in this directory calls only files that
 * come later in this list:
 *
 *   netlink.c		registers the family
 *   commands.c		the table of commands and their handlers (generated)
 *   request.c		decodes a request, and either answers or queues it
 *   dump.c		dumps all masters, or all addresses of one master
 *   queue.c		runs the requests that may block in a worker, in order for each socket
 *   answer.c		runs an operation, and sends its reply and acknowledgment
 *   events.c		sends notices to the multicast group
 *   argument.c		finds the master that a request names, and allocates its argument
 *   family.c		the family's structure, and building a message of that family
 *   attributes.c	converts between attributes and an operation's argument
 *   policy.c		the attributes that a request may contain (generated)
 *   fields.c		which attribute is which member of an argument (generated)
 *
 * "make netlink" regenerates the generated files from Documentation/netlink/specs/asi.yaml.
 */
#include <linux/asi/compat/netlink.h>
#include <linux/module.h>
#include <linux/moduleparam.h>

#include "commands.h"
#include "family.h"
#include "netlink.h"
#include "queue.h"

/*
 * Netlink checks a listener's permission only when it joins the group. A later change would not
 * affect existing listeners, so the parameter can be set only when the module is loaded.
 */
static bool restrict_netlink __ro_after_init;
module_param(restrict_netlink, bool, 0444);
MODULE_PARM_DESC(restrict_netlink, "Netlink queries and events need CAP_NET_ADMIN too (N)");

static struct genl_multicast_group groups[] __ro_after_init = {
	[ASI_NETLINK_GROUP_MONITOR] = { .name = ASI_MCGRP_MONITOR },
};

static void __init restrict_family(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(asi_netlink_commands); i++)
		asi_netlink_commands[i].flags |= GENL_ADMIN_PERM;
	groups[ASI_NETLINK_GROUP_MONITOR].flags = GENL_MCAST_CAP_NET_ADMIN;
}

static int __init register_family(void)
{
	if (restrict_netlink)
		restrict_family();
	asi_netlink_family.ops = asi_netlink_commands;
	asi_netlink_family.n_ops = ARRAY_SIZE(asi_netlink_commands);
	asi_netlink_family.mcgrps = groups;
	asi_netlink_family.n_mcgrps = ARRAY_SIZE(groups);
	return genl_register_family(&asi_netlink_family);
}

int __init asi_netlink_init(void)
{
	int error = asi_netlink_queue_init();

	if (error)
		return error;
	error = register_family();
	if (error)
		asi_netlink_queue_exit();
	return error;
}

void asi_netlink_exit(void)
{
	genl_unregister_family(&asi_netlink_family);
	asi_netlink_queue_exit();
}

MODULE_ALIAS_GENL_FAMILY(ASI_FAMILY_NAME);
