// SPDX-License-Identifier: GPL-2.0-only
/* Finds the master that a request names, and allocates the argument of its operation. */
#include <linux/slab.h>

#include "../line/registry.h"
#include "../ops/operation.h"
#include "argument.h"
#include "fields.h"

/*
 * Looks up the master in the ASI_A_MASTER attribute @attr, which is NULL if the request has none.
 * Returns an error pointer, or the master with a reference that the caller drops by put_device().
 */
struct asi_master *asi_netlink_get_master(const struct nlattr *attr,
					  struct netlink_ext_ack *extack)
{
	struct asi_master *master;

	if (!attr) {
		NL_SET_ERR_ATTR_MISS(extack, NULL, ASI_A_MASTER);
		NL_SET_ERR_MSG(extack, "invalid: the request names no master");
		return ERR_PTR(-EINVAL);
	}
	master = asi_master_get(nla_get_u32(attr));
	if (master)
		return master;
	NL_SET_ERR_MSG_ATTR(extack, attr, "gone: there is no such master");
	return ERR_PTR(-ENODEV);
}

/*
 * ASI_CMD_ATTACH and ASI_CMD_DETACH have no ioctl, and so no entry in the table of operations.
 * Both get a struct asi_attachment, of which detaching uses only the head.
 */
size_t asi_netlink_argument_size(unsigned int command)
{
	const struct asi_operation *operation = asi_operation(command);

	return operation ? _IOC_SIZE(operation->ioctl) : sizeof(struct asi_attachment);
}

/*
 * Allocates the argument for @command, filled with the values that apply to attributes which the
 * request leaves out. Returns NULL if there is no memory. The caller frees it with kfree().
 */
void *asi_netlink_new_argument(const struct asi_master *master, unsigned int command)
{
	void *argument = kzalloc(asi_netlink_argument_size(command), GFP_KERNEL);

	if (argument && command == ASI_CMD_SET_CONFIG)
		asi_config_defaults(&((struct asi_config_op *)argument)->config,
				    master->info.capabilities);
	if (argument && command == ASI_CMD_GET_COUNTERS)
		((struct asi_counters *)argument)->address = ASI_ADDRESS_NONE;
	return argument;
}
