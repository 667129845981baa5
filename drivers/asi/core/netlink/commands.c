// SPDX-License-Identifier: GPL-2.0-only
/*
 * The table of netlink commands, with their handlers and permissions.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#include <asi/netlink.h>

#include "commands.h"
#include "dump.h"
#include "request.h"

/* Not const, because the module parameter restrict_netlink adds to the flags. */
struct genl_ops asi_netlink_commands[32] __ro_after_init = {
	{
		.cmd	= ASI_CMD_GET_INFO,
		.doit	= asi_netlink_do_on_master,
		.dumpit	= asi_netlink_dump_masters,
	},
	{
		.cmd	= ASI_CMD_GET_STATUS,
		.doit	= asi_netlink_do_on_master,
		.dumpit	= asi_netlink_dump_masters,
	},
	{
		.cmd	= ASI_CMD_GET_SLAVE,
		.doit	= asi_netlink_do_on_master,
		.start	= asi_netlink_dump_addresses_start,
		.dumpit	= asi_netlink_dump_addresses,
		.done	= asi_netlink_dump_addresses_done,
	},
	{
		.cmd	= ASI_CMD_GET_COUNTERS,
		.doit	= asi_netlink_do_on_master,
		.start	= asi_netlink_dump_addresses_start,
		.dumpit	= asi_netlink_dump_addresses,
		.done	= asi_netlink_dump_addresses_done,
	},
	{
		.cmd	= ASI_CMD_GET_SUPPLY,
		.doit	= asi_netlink_do_on_master,
	},
	{
		.cmd	= ASI_CMD_GET_CONFIG,
		.doit	= asi_netlink_do_on_master,
	},
	{
		.cmd	= ASI_CMD_SET_CONFIG,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_GET_OPTIONS,
		.doit	= asi_netlink_do_on_master,
	},
	{
		.cmd	= ASI_CMD_SET_OPTIONS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_SET_MODE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_SET_SLAVE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_SET_LPS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_ADOPT,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_STORE_PARAMETERS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_ONLINE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_OFFLINE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_PAUSE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_RESUME,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_ACKNOWLEDGE,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_RESET_COUNTERS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_WRITE_PARAMETER,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_SET_ADDRESS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_WRITE_ID1,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_CALL,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_STRING,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_INVERTER,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_CTT2,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_MONITOR,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_GET_POINTS,
		.doit	= asi_netlink_do_on_master,
	},
	{
		.cmd	= ASI_CMD_NAME_POINTS,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_ATTACH,
		.doit	= asi_netlink_do_without_master,
		.flags	= GENL_ADMIN_PERM,
	},
	{
		.cmd	= ASI_CMD_DETACH,
		.doit	= asi_netlink_do_on_master,
		.flags	= GENL_ADMIN_PERM,
	},
};
