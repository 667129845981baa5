// SPDX-License-Identifier: GPL-2.0-only
/* A netlink client on a bare socket. wire.h describes each function. */
#include <stdio.h>
#include <sys/socket.h>

#include "rig.h"
#include "wire.h"

char wire_extack[256];
static u16 family;
static u32 group, master;

#define payload(attr)		((void *)((char *)(attr) + NLA_HDRLEN))
#define payload_size(attr)	((size_t)(attr)->nla_len - NLA_HDRLEN)
#define type_of(attr)		((attr)->nla_type & NLA_TYPE_MASK)
#define for_each_attr(attr, start, size) \
	for (const struct nlattr *attr = (const void *)(start); \
	     (const char *)attr < (const char *)(start) + (size); \
	     attr = (const void *)((const char *)attr + NLA_ALIGN(attr->nla_len)))
#define for_each_nested(attr, nest)	for_each_attr(attr, payload(nest), payload_size(nest))
#define for_each_in_message(attr, head) \
	for_each_attr(attr, (const char *)NLMSG_DATA(head) + GENL_HDRLEN, \
		      (head)->nlmsg_len - NLMSG_HDRLEN - GENL_HDRLEN)

static void begin(struct message *message, u16 type, unsigned int command, int flags)
{
	message->head = (struct nlmsghdr){ .nlmsg_len = NLMSG_HDRLEN + GENL_HDRLEN,
					   .nlmsg_type = type,
					   .nlmsg_flags = NLM_F_REQUEST | flags };
	message->genl = (struct genlmsghdr){ .cmd = command, .version = 1 };
}

void wire_begin(struct message *message, unsigned int command, int flags)
{
	begin(message, family, command, flags);
	wire_put(message, ASI_A_MASTER, &master, sizeof(master));
}

struct nlattr *wire_put(struct message *message, int type, const void *data, size_t size)
{
	struct nlattr *attr = (void *)((char *)message + message->head.nlmsg_len);

	*attr = (struct nlattr){ NLA_HDRLEN + size, type };
	memset(payload(attr), 0, NLA_ALIGN(size));
	if (data)
		memcpy(payload(attr), data, size);
	message->head.nlmsg_len += NLA_ALIGN(attr->nla_len);
	return attr;
}

void wire_end_nest(struct message *message, struct nlattr *nest)
{
	nest->nla_type |= NLA_F_NESTED;
	nest->nla_len = (char *)message + message->head.nlmsg_len - (char *)nest;
}

static void put_member(struct message *message, const struct asi_field *field, const char *argument)
{
	const char *member = argument + field->offset;
	size_t size = field->kind == ASI_KIND_STRING ? strnlen(member, field->size - 1) + 1 :
		      field->kind == ASI_KIND_DATA ? *(const u16 *)(argument + field->count) :
		      field->size;

	if (asi_field_present(field, argument))
		wire_put(message, field->attribute, member, min(size, (size_t)field->size));
}

static void put_slaves(struct message *message, const struct asi_slave_config *slaves)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_op slave = { .op.fields = ~0U, .config = slaves[address],
					      .address = address };
		struct nlattr *nest = wire_put(message, ASI_A_SLAVE, NULL, 0);

		asi_for_each_field(field, asi_slave_fields)
			put_member(message, field, (const char *)&slave);
		wire_end_nest(message, nest);
	}
}

void wire_put_argument(struct message *message, const void *argument)
{
	const struct asi_op *op = argument;

	wire_put(message, ASI_A_OP_FLAGS, &op->flags, sizeof(op->flags));
	asi_for_each_field(field, asi_messages[message->genl.cmd].request) {
		const char *member = (const char *)argument + field->offset;
		struct nlattr *nest;

		if (field->kind == ASI_KIND_SLAVES) {
			put_slaves(message, (const void *)member);
		} else if (field->kind == ASI_KIND_NAMED_SLAVES) {
			continue;
		} else if (field->count && field->kind != ASI_KIND_DATA) {
			nest = wire_put(message, field->attribute, NULL, 0);
			for (int i = 0; i < field->count; i++, member += field->size) {
				if (field->kind == ASI_KIND_ARRAY || op->fields & BIT(i))
					wire_put(message, i + 1, member, field->size);
			}
			wire_end_nest(message, nest);
		} else {
			put_member(message, field, argument);
		}
	}
}

static void get_member(const struct asi_field *fields, const struct nlattr *attr, char *argument)
{
	asi_for_each_field(field, fields) {
		if (field->attribute != type_of(attr))
			continue;
		((struct asi_op *)argument)->fields |= field->bit;
		if (field->kind == ASI_KIND_DATA)
			*(u16 *)(argument + field->count) = payload_size(attr);
		if (field->kind != ASI_KIND_ARRAY && field->kind != ASI_KIND_NAMES) {
			memcpy(argument + field->offset, payload(attr), payload_size(attr));
			continue;
		}
		for_each_nested(element, attr) {
			memcpy(argument + field->offset +
			       (size_t)(type_of(element) - 1) * field->size,
			       payload(element), payload_size(element));
			if (field->kind == ASI_KIND_NAMES)
				((struct asi_op *)argument)->fields |= BIT(type_of(element) - 1);
		}
	}
}

void wire_decode(const struct nlmsghdr *head, const struct asi_field *fields, void *argument)
{
	struct asi_op *op = argument;

	for_each_in_message(attr, head) {
		struct asi_slave_op slave = {};

		if (type_of(attr) == ASI_A_REASON) {
			op->reason = *(u16 *)payload(attr);
		} else if (type_of(attr) == ASI_A_CULPRIT) {
			op->culprit = *(u8 *)payload(attr);
		} else if (type_of(attr) == ASI_A_SLAVE) {
			for_each_nested(inner, attr)
				get_member(asi_slave_fields, inner, (char *)&slave);
			((struct asi_config_op *)argument)->config.slave[slave.address] =
				slave.config;
		} else {
			get_member(fields, attr, argument);
		}
	}
}

int wire_master_in(const struct nlmsghdr *head)
{
	for_each_in_message(attr, head) {
		if (type_of(attr) == ASI_A_MASTER)
			return *(int *)payload(attr);
	}
	return -1;
}

void wire_send(int fd, const struct message *message)
{
	if (send(fd, message, message->head.nlmsg_len, 0) < 0 && errno != ENOBUFS)
		abort();
}

int wire_receive(int fd, struct message *message)
{
	return (int)recv(fd, message, sizeof(*message), 0);
}

int wire_finish(int fd, unsigned int command, void *argument)
{
	static struct message reply;
	const struct nlmsgerr *error = NLMSG_DATA(&reply.head);

	while (wire_receive(fd, &reply) > 0 && reply.head.nlmsg_type == family) {
		if (argument)
			wire_decode(&reply.head, asi_messages[command].reply, argument);
	}
	if (reply.head.nlmsg_type != NLMSG_ERROR)
		return -EPROTO;
	*wire_extack = '\0';
	for_each_attr(attr, error + 1, reply.head.nlmsg_len - NLMSG_HDRLEN - sizeof(*error)) {
		if (type_of(attr) == NLMSGERR_ATTR_MSG)
			snprintf(wire_extack, sizeof(wire_extack), "%s", (char *)payload(attr));
	}
	return error->error;
}

int wire_request(int fd, unsigned int command, void *argument)
{
	static struct message request;

	wire_begin(&request, command, NLM_F_ACK);
	wire_put_argument(&request, argument);
	wire_send(fd, &request);
	((struct asi_op *)argument)->culprit = ASI_ADDRESS_NONE;
	return wire_finish(fd, command, argument);
}

int wire_open(void)
{
	return wire_open_for(master_number());
}

int wire_open_for(unsigned int number)
{
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_GENERIC), on = 1;
	static struct message message;

	master = number;
	setsockopt(fd, SOL_NETLINK, NETLINK_EXT_ACK, &on, sizeof(on));
	setsockopt(fd, SOL_NETLINK, NETLINK_CAP_ACK, &on, sizeof(on));
	begin(&message, GENL_ID_CTRL, CTRL_CMD_GETFAMILY, 0);
	wire_put(&message, CTRL_ATTR_FAMILY_NAME, ASI_FAMILY_NAME, sizeof(ASI_FAMILY_NAME));
	wire_send(fd, &message);
	wire_receive(fd, &message);

	for_each_in_message(attr, &message.head) {
		if (type_of(attr) == CTRL_ATTR_FAMILY_ID)
			family = *(u16 *)payload(attr);
		if (type_of(attr) != CTRL_ATTR_MCAST_GROUPS)
			continue;
		for_each_nested(member, (const struct nlattr *)payload(attr)) {
			if (type_of(member) == CTRL_ATTR_MCAST_GRP_ID)
				group = *(u32 *)payload(member);
		}
	}
	return fd;
}

bool wire_try_subscribing(int fd)
{
	return !setsockopt(fd, SOL_NETLINK, NETLINK_ADD_MEMBERSHIP, &group, sizeof(group));
}

void wire_subscribe(int fd)
{
	int bytes = 1 << 22;

	setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &bytes, sizeof(bytes));
	if (!wire_try_subscribing(fd))
		abort();
}
