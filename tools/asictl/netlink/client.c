// SPDX-License-Identifier: GPL-2.0-only
/* Encoding and decoding the family's messages with the kernel's own tables of fields. */
#include <errno.h>
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>
#include <poll.h>

#include "names/point.h"

#include "client.h"

#define MESSAGE_SIZE	32768
/* A configuration in which every point has a long name needs about 110 KiB. */
#define LONGEST_REQUEST	131072
#define WAITING_MS	100
#define DUMP_TRIES	10
/* The longest dump has one message for each master, and there are at most this many masters. */
#define LONGEST_DUMP	256

struct reception {
	const struct asi_field *fields;
	void *argument;
	size_t size;
	message_handler *handle;
	void *context;
	int error;
	bool done;
	bool interrupted;
	struct nl_msg **kept;	/* if set, messages are stored here until the dump is complete */
	unsigned int kept_count;
};

static int put_plain(struct nl_msg *message, const struct asi_field *field, const void *argument)
{
	const char *member = (const char *)argument + field->offset;
	u16 length = field->size;

	if (field->kind == ASI_KIND_STRING)
		return nla_put_string(message, field->attribute, member);
	if (field->kind == ASI_KIND_DATA)
		memcpy(&length, (const char *)argument + field->count, sizeof(length));
	return nla_put(message, field->attribute, min(length, (u16)field->size), member);
}

static int put_array(struct nl_msg *message, const struct asi_field *field, const void *argument)
{
	struct nlattr *nest = nla_nest_start(message, field->attribute | NLA_F_NESTED);
	const char *member = (const char *)argument + field->offset;
	u32 present = field->kind == ASI_KIND_ARRAY ? ~0U :
		((const struct asi_op *)argument)->fields;
	int error = nest ? 0 : -1;

	for (int i = 0; !error && i < field->count; i++, member += field->size) {
		if (present & BIT(i) && field->kind == ASI_KIND_NAMES)
			error = nla_put_string(message, i + 1, member);
		else if (present & BIT(i))
			error = nla_put(message, i + 1, field->size, member);
	}
	return error ?: nla_nest_end(message, nest);
}

static bool is_array(const struct asi_field *field)
{
	return field->kind == ASI_KIND_ARRAY || field->kind == ASI_KIND_SPARSE ||
	       field->kind == ASI_KIND_NAMES;
}

static int put_value(struct nl_msg *message, const struct asi_field *field, const void *argument)
{
	return (is_array(field) ? put_array : put_plain)(message, field, argument);
}

static int put_slaves(struct nl_msg *message, const struct asi_slave_config *slaves)
{
	unsigned int address;
	int error = 0;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_op slave = { .config = slaves[address], .address = address };
		struct nlattr *nest = nla_nest_start(message, ASI_A_SLAVE | NLA_F_NESTED);

		asi_for_each_field(field, asi_slave_fields)
			error = error ?: put_plain(message, field, &slave);
		error = error ?: nest ? nla_nest_end(message, nest) : -1;
	}
	return error;
}

static int put_named_slaves(struct nl_msg *message, const struct asi_config_op *set)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr): the ABI has its pointers in 64-bit numbers. */
	const struct asi_point_names *names = (const void *)(uintptr_t)set->point_names;
	unsigned int address;
	int error = 0;

	asi_for_each(address, names ? ASI_ALL_SLAVES : 0) {
		struct asi_points points = { .op.fields = named_points(names, address),
					     .address = address };
		struct nlattr *nest;

		if (!points.op.fields)
			continue;
		memcpy(points.name, names->name[address], sizeof(points.name));
		nest = nla_nest_start(message, ASI_A_NAMED_SLAVE | NLA_F_NESTED);
		asi_for_each_field(field, asi_named_slave_fields)
			error = error ?: put_value(message, field, &points);
		error = error ?: nest ? nla_nest_end(message, nest) : -1;
	}
	return error;
}

static int put_fields(struct nl_msg *message, const struct asi_field *fields, const void *argument)
{
	int error = 0;

	asi_for_each_field(field, fields) {
		if (error || !asi_field_present(field, argument))
			continue;
		if (field->kind == ASI_KIND_NAMED_SLAVES)
			error = put_named_slaves(message, argument);
		else if (field->kind == ASI_KIND_SLAVES)
			error = put_slaves(message,
					   (const void *)((const char *)argument + field->offset));
		else
			error = put_value(message, field, argument);
	}
	return error;
}

static void get_plain(const struct asi_field *field, const struct nlattr *attr, void *argument)
{
	char *member = (char *)argument + field->offset;
	u16 length = nla_memcpy(member, attr, field->size);

	((struct asi_op *)argument)->fields |= field->bit;
	if (field->kind == ASI_KIND_STRING)
		member[field->size - 1] = '\0';
	if (field->kind == ASI_KIND_DATA)
		memcpy((char *)argument + field->count, &length, sizeof(length));
}

static void get_slave(const struct nlattr *nest, struct asi_slave_config *slaves)
{
	struct asi_slave_op slave = {};
	struct nlattr *attr;
	int left;

	nla_for_each_nested(attr, nest, left) {
		asi_for_each_field(field, asi_slave_fields) {
			if (field->attribute == nla_type(attr))
				get_plain(field, attr, &slave);
		}
	}
	slaves[slave.address % ASI_ADDRESSES] = slave.config;
}

static void get_field(const struct asi_field *field, const struct nlattr *attr, void *argument)
{
	char *member = (char *)argument + field->offset;
	struct nlattr *element;
	int left;

	if (field->kind == ASI_KIND_SLAVES) {
		get_slave(attr, (void *)member);
	} else if (is_array(field)) {
		if (field->kind == ASI_KIND_NAMES)
			memset(member, 0, (size_t)field->count * field->size);
		nla_for_each_nested(element, attr, left) {
			size_t index = nla_type(element) - 1;

			if (index < field->count)
				nla_memcpy(member + index * field->size, element, field->size);
		}
	} else {
		get_plain(field, attr, argument);
	}
}

/* Attributes that only a newer kernel knows are skipped. */
static void decode(struct nl_msg *message, struct reception *reception)
{
	const struct genlmsghdr *head = nlmsg_data(nlmsg_hdr(message));
	struct asi_op *op = reception->argument;
	int master = ALL_MASTERS, left;
	struct nlattr *attr;

	memset(op, 0, reception->size);
	op->culprit = ASI_ADDRESS_NONE;
	nla_for_each_attr(attr, genlmsg_attrdata(head, 0), genlmsg_attrlen(head, 0), left) {
		if (nla_type(attr) == ASI_A_MASTER)
			master = (int)nla_get_u32(attr);
		else if (nla_type(attr) == ASI_A_REASON)
			op->reason = nla_get_u16(attr);
		else if (nla_type(attr) == ASI_A_CULPRIT)
			op->culprit = nla_get_u8(attr);
		asi_for_each_field(field, reception->fields) {
			if (field->attribute == nla_type(attr))
				get_field(field, attr, op);
		}
	}
	if (reception->handle)
		reception->handle(master, op, reception->context);
}

static int on_message(struct nl_msg *message, void *context)
{
	struct reception *reception = context;

	if (!reception->kept) {
		decode(message, reception);
	} else if (reception->kept_count < LONGEST_DUMP) {
		nlmsg_get(message);
		reception->kept[reception->kept_count++] = message;
	}
	return NL_OK;
}

static int on_interruption(struct nl_msg *message, void *context)
{
	((struct reception *)context)->interrupted = true;
	return NL_OK;
}

static int on_error(struct sockaddr_nl *sender, struct nlmsgerr *error, void *context)
{
	struct reception *reception = context;

	reception->error = error->error;
	reception->done = true;
	return NL_STOP;
}

/* NLMSG_DONE has its error code at the same offset as an acknowledgment, so this handles both. */
static int on_end(struct nl_msg *message, void *context)
{
	return on_error(NULL, nlmsg_data(nlmsg_hdr(message)), context);
}

static int receive(struct connection *connection, struct reception *reception)
{
	struct nl_sock *socket = connection->socket;
	struct pollfd readable = { .fd = nl_socket_get_fd(socket), .events = POLLIN };
	int result;

	nl_socket_modify_cb(socket, NL_CB_VALID, NL_CB_CUSTOM, on_message, reception);
	nl_socket_modify_cb(socket, NL_CB_ACK, NL_CB_CUSTOM, on_end, reception);
	nl_socket_modify_cb(socket, NL_CB_FINISH, NL_CB_CUSTOM, on_end, reception);
	nl_socket_modify_cb(socket, NL_CB_DUMP_INTR, NL_CB_CUSTOM, on_interruption, reception);
	nl_socket_modify_err_cb(socket, NL_CB_CUSTOM, on_error, reception);
	do {
		while (connection->while_waiting && !poll(&readable, 1, WAITING_MS))
			connection->while_waiting();
		result = nl_recvmsgs_default(socket);
	} while (result >= 0 && !reception->done);

	if (reception->error || result >= 0)
		return reception->error;
	return result == -NLE_NOMEM ? -ENOBUFS : -EIO;
}

static int send_request(struct connection *connection, int master, unsigned int command, int flags,
			const struct asi_op *op)
{
	struct nl_msg *message = nlmsg_alloc_size(command == ASI_CMD_SET_CONFIG ? LONGEST_REQUEST :
										  MESSAGE_SIZE);
	bool failed;

	failed = !message ||
		 !genlmsg_put(message, NL_AUTO_PORT, NL_AUTO_SEQ, connection->family, 0, flags,
			      command, ASI_FAMILY_VERSION) ||
		 (master != ALL_MASTERS && nla_put_u32(message, ASI_A_MASTER, master)) ||
		 (op && (nla_put_u32(message, ASI_A_OP_FLAGS, op->flags) ||
			 put_fields(message, asi_messages[command].request, op))) ||
		 nl_send_auto(connection->socket, message) < 0;
	nlmsg_free(message);
	return failed ? -EIO : 0;
}

int netlink_request(struct connection *connection, int master, unsigned int command, void *argument)
{
	struct reception reception = { .fields = asi_messages[command].reply,
				       .argument = argument };
	struct asi_op *op = argument;
	int error = send_request(connection, master, command, 0, op);

	op->reason = ASI_REASON_NONE;
	op->culprit = ASI_ADDRESS_NONE;
	if (reception.fields)
		op->fields = 0;
	error = error ?: receive(connection, &reception);
	/* Generic netlink itself refuses some requests. Those have an errno, but no reason. */
	if (error && !op->reason)
		op->reason = error == -EPERM ? ASI_REASON_PERMISSION :
			     error == -ENODEV || error == -ENOENT ? ASI_REASON_GONE :
			     error == -EOPNOTSUPP ? ASI_REASON_UNSUPPORTED :
			     error == -ENOMEM ? ASI_REASON_NO_MEMORY : ASI_REASON_INVALID;
	return error;
}

/*
 * If the kernel marks a dump as interrupted by a change, it is requested again. After DUMP_TRIES,
 * the last dump is used even if it was interrupted.
 */
int netlink_dump(struct connection *connection, int master, unsigned int command, void *argument,
		 size_t size, message_handler *handle, void *context)
{
	struct nl_msg *kept[LONGEST_DUMP];

	for (unsigned int try = 1;; try++) {
		struct reception reception = { .fields = asi_messages[command].reply,
					       .argument = argument, .size = size, .handle = handle,
					       .context = context, .kept = kept };
		int error = send_request(connection, master, command, NLM_F_DUMP, NULL) ?:
			    receive(connection, &reception);
		bool last = error || !reception.interrupted || try == DUMP_TRIES;

		for (unsigned int i = 0; i < reception.kept_count; i++) {
			if (last)
				decode(kept[i], &reception);
			nlmsg_free(kept[i]);
		}
		if (last)
			return error;
	}
}

int netlink_subscribe(struct connection *connection)
{
	int group = genl_ctrl_resolve_grp(connection->socket, ASI_FAMILY_NAME, ASI_MCGRP_MONITOR);

	nl_socket_disable_seq_check(connection->socket);
	return group < 0 || nl_socket_add_membership(connection->socket, group) ? -EIO : 0;
}

int netlink_receive(struct connection *connection, message_handler *handle, void *context)
{
	struct asi_notice notice;
	struct reception reception = { .fields = asi_notice_fields, .argument = &notice,
				       .size = sizeof(notice), .handle = handle, .context = context,
				       .done = true };

	return receive(connection, &reception);
}

int netlink_open(struct connection *connection)
{
	*connection = (struct connection){ .socket = nl_socket_alloc() };
	if (!connection->socket || genl_connect(connection->socket))
		return -EIO;
	nl_socket_set_buffer_size(connection->socket, 8 * MESSAGE_SIZE, LONGEST_REQUEST);
	nl_socket_set_msg_buf_size(connection->socket, MESSAGE_SIZE);
	connection->family = genl_ctrl_resolve(connection->socket, ASI_FAMILY_NAME);
	return connection->family < 0 ? -ENOENT : 0;
}

void netlink_close(struct connection *connection)
{
	nl_socket_free(connection->socket);
}
