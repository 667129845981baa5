// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reaching the chosen master. Netlink is tried first, because it needs no access to the device
 * node. The node's ioctls are used where netlink is not available: in another network namespace, or
 * if reading through netlink is restricted to administrators.
 */
#include <asi/netlink.h>
#include <errno.h>
#include <libasi.h>
#include <sys/ioctl.h>

#include "cli/command.h"
#include "line/ioctls.h"

#include "../netlink/client.h"
#include "reach.h"

unsigned int master(void)
{
	static int number = -1;

	if (number < 0)
		number = asi_find(chosen_device);
	if (number < 0)
		fail_as_libasi();
	return number;
}

static struct connection *try_connection(void)
{
	static struct connection shared;
	static int error = 1;

	if (error > 0)
		error = netlink_open(&shared);
	return error ? NULL : &shared;
}

struct connection *connection(void)
{
	if (try_connection())
		return try_connection();
	if (asi_find(chosen_device) < 0 && asi_reason() == ASI_REASON_GONE)
		fail_as_libasi();
	fail("gone", "this command works only in the host's own network namespace");
}

struct asi *open_device(unsigned int flags)
{
	struct asi *asi = asi_open(chosen_device, flags);

	if (!asi)
		fail_as_libasi();
	return asi;
}

/* Returns the device, opened with the access that @command needs, or NULL if that fails. */
static struct asi *node_for(unsigned int command)
{
	static struct asi *for_looking, *for_changing;
	struct asi **node = only_looks(command) ? &for_looking : &for_changing;

	if (!*node)
		*node = asi_open(chosen_device, only_looks(command) ? ASI_READ_ONLY : 0);
	return *node;
}

static int ask_node(unsigned int command, struct asi_op *op)
{
	struct asi *node = node_for(command);

	if (!node)
		fail_as_libasi();
	op->reason = ASI_REASON_NONE;
	op->culprit = ASI_ADDRESS_NONE;
	if (!ioctl(asi_fd(node), ioctl_of[command], op))
		return 0;
	op->reason = op->reason ?: errno == EINTR ? ASI_REASON_INTERRUPTED : ASI_REASON_INVALID;
	return -errno;
}

/*
 * Returns whether to repeat a refused request as an ioctl. A request that changes something is not
 * repeated, because asictl makes changes only for an administrator.
 */
static bool is_for_node(unsigned int command, int error)
{
	return error == -EPERM && only_looks(command) && node_for(command);
}

int try_request(unsigned int command, void *argument)
{
	int number = (int)master(), error;

	if (!try_connection() && command < ARRAY_SIZE(ioctl_of))
		return ask_node(command, argument);
	error = netlink_request(connection(), number, command, argument);
	return is_for_node(command, error) ? ask_node(command, argument) : error;
}

static int ask_node_for_each(unsigned int command, message_handler *handle, void *context)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES | ASI_BIT(0)) {
		struct asi_counters counters = { .address = address };
		struct asi_slave_info info = { .address = address };
		struct asi_op *op = command == ASI_CMD_GET_SLAVE ? &info.op : &counters.op;
		int error = ask_node(command, op);

		if (error)
			return error;
		handle((int)master(), op, context);
	}
	return 0;
}

int dump_addresses(unsigned int command, message_handler *handle, void *context)
{
	union { struct asi_slave_info info; struct asi_counters counters; } each;
	int number = (int)master(), error;

	if (!try_connection())
		return ask_node_for_each(command, handle, context);
	error = netlink_dump(connection(), number, command, &each, sizeof(each), handle, context);
	return is_for_node(command, error) ? ask_node_for_each(command, handle, context) : error;
}
