// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts between netlink attributes and an operation's argument, as the field tables describe.
 * Only the form of a request is checked here. The operation checks the values, so that netlink and
 * ioctl refuse a bad value with the same reason.
 */
#include <linux/slab.h>
#include <net/genetlink.h>

#include "attributes.h"
#include "policy.h"

static bool fits(const struct asi_field *field, const struct nlattr *element)
{
	if (field->kind == ASI_KIND_NAMES)
		return nla_len(element) <= field->size &&
		       memchr(nla_data(element), '\0', nla_len(element));
	return nla_len(element) == field->size;
}

static int get_array(const struct asi_field *field, const struct nlattr *nest, void *argument,
		     struct netlink_ext_ack *extack)
{
	struct asi_op *op = argument;
	const struct nlattr *attr;
	int left;

	nla_for_each_nested(attr, nest, left) {
		unsigned int index = nla_type(attr) - 1;

		if (index >= field->count || !fits(field, attr))
			break;
		nla_memcpy(argument + field->offset + index * field->size, attr, field->size);
		if (field->kind != ASI_KIND_ARRAY)
			op->fields |= BIT(index);
	}
	if (!left)
		return 0;
	NL_SET_ERR_MSG_ATTR(extack, nest, "invalid: a member of the nest is unknown or misshapen");
	return -EINVAL;
}

/* Decodes one ASI_A_SLAVE nest into @slaves. What the nest leaves out keeps its value. */
static int get_slave(const struct nlattr *nest, struct asi_slave_config *slaves,
		     struct netlink_ext_ack *extack)
{
	const struct nlattr *address = nla_find_nested(nest, ASI_A_ADDRESS);
	struct asi_slave_op slave = {};
	int error;

	error = nla_validate_nested(nest, ASI_A_MAX, asi_netlink_policy, extack);
	if (error)
		return error;
	if (!address || !asi_is_slave(nla_get_u8(address))) {
		NL_SET_ERR_MSG_ATTR(extack, nest, "bad-address: a slave needs a valid address");
		return -EINVAL;
	}

	slave.config = slaves[nla_get_u8(address)];
	error = asi_attrs_get(asi_slave_fields, nla_data(nest), nla_len(nest), &slave, extack);
	slaves[nla_get_u8(address)] = slave.config;
	return error;
}

static int get_one(const struct asi_field *field, const struct nlattr *attr, void *argument,
		   struct netlink_ext_ack *extack)
{
	void *member = argument + field->offset;

	((struct asi_op *)argument)->fields |= field->bit;
	switch (field->kind) {
	case ASI_KIND_ARRAY:
	case ASI_KIND_SPARSE:
	case ASI_KIND_NAMES:
		return get_array(field, attr, argument, extack);
	case ASI_KIND_NAMED_SLAVES:
		return 0;
	case ASI_KIND_SLAVES:
		return get_slave(attr, member, extack);
	case ASI_KIND_DATA:
		/* Excess bytes are not copied, but are counted, so the operation refuses them. */
		*(u16 *)(argument + field->count) = nla_len(attr);
		break;
	}
	nla_memcpy(member, attr, field->size);
	return 0;
}

static const struct asi_field *find_field(const struct asi_field *fields, int attribute)
{
	asi_for_each_field(field, fields) {
		if (field->attribute == attribute)
			return field;
	}
	return NULL;
}

/**
 * asi_attrs_get() - decode attributes into the argument of an operation
 * @fields: the field table of the request, or NULL
 * @head: the first attribute. All must already have been validated against the policy.
 * @length: the length of the attributes in bytes
 * @argument: the structure to fill in, which starts with a &struct asi_op
 * @extack: receives the explanation of an error
 *
 * ASI_A_MASTER and ASI_A_OP_FLAGS are skipped, because the caller decodes them.
 *
 * Return: 0, or a negative errno if an attribute is missing, malformed or not in @fields.
 */
int asi_attrs_get(const struct asi_field *fields, const struct nlattr *head, int length,
		  void *argument, struct netlink_ext_ack *extack)
{
	const struct nlattr *attr;
	int left, error;

	asi_for_each_field(field, fields) {
		if (field->required && !nla_find(head, length, field->attribute)) {
			NL_SET_ERR_ATTR_MISS(extack, NULL, field->attribute);
			NL_SET_ERR_MSG(extack, "invalid: an attribute is missing");
			return -EINVAL;
		}
	}
	nla_for_each_attr(attr, head, length, left) {
		const struct asi_field *field = find_field(fields, nla_type(attr));

		if (nla_type(attr) == ASI_A_MASTER || nla_type(attr) == ASI_A_OP_FLAGS)
			continue;
		if (!field) {
			NL_SET_ERR_MSG_ATTR(extack, attr, "invalid: not for this command");
			return -EINVAL;
		}
		error = get_one(field, attr, argument, extack);
		if (error)
			return error;
	}
	return 0;
}

/* @points is only a place to work in, since it is too large for the stack. */
static enum asi_reason get_named_slave(const struct nlattr *nest, struct asi_point_names *names,
				       struct asi_points *points)
{
	unsigned int point;

	memset(points, 0, sizeof(*points));
	if (nla_validate_nested(nest, ASI_A_MAX, asi_netlink_policy, NULL) ||
	    asi_attrs_get(asi_named_slave_fields, nla_data(nest), nla_len(nest), points, NULL))
		return ASI_REASON_INVALID;
	if (!asi_is_slave(points->address))
		return ASI_REASON_BAD_ADDRESS;
	asi_for_each(point, points->op.fields)
		memcpy(names->name[points->address][point], points->name[point], ASI_NAME_SIZE);
	return ASI_REASON_NONE;
}

/**
 * asi_attrs_get_point_names() - decode the ASI_A_NAMED_SLAVE nests of a request
 * @request: the request
 * @names: receives the names, and must be empty before. If it is NULL, there may be no such nest.
 *
 * The names are too large to wait in the queue as a part of the argument, so they are decoded only
 * when the operation is about to run.
 *
 * Return: the reason why the request must be refused, or ASI_REASON_NONE.
 */
enum asi_reason asi_attrs_get_point_names(const struct nlmsghdr *request,
					  struct asi_point_names *names)
{
	struct asi_points *points = kmalloc(sizeof(*points), GFP_KERNEL);
	enum asi_reason reason = points ? ASI_REASON_NONE : ASI_REASON_NO_MEMORY;
	const struct nlattr *attr;
	int left;

	nlmsg_for_each_attr(attr, request, GENL_HDRLEN, left) {
		if (!reason && nla_type(attr) == ASI_A_NAMED_SLAVE)
			reason = names ? get_named_slave(attr, names, points) : ASI_REASON_INVALID;
	}
	kfree(points);
	return reason;
}

static int put_array(struct sk_buff *skb, const struct asi_field *field, const void *member)
{
	struct nlattr *nest = nla_nest_start(skb, field->attribute);
	bool names = field->kind == ASI_KIND_NAMES;

	if (!nest)
		return -EMSGSIZE;
	for (unsigned int i = 0; i < field->count; i++, member += field->size) {
		if (names && !*(const char *)member)
			continue;
		if (nla_put(skb, i + 1, names ? strlen(member) + 1 : field->size, member))
			return -EMSGSIZE;
	}
	nla_nest_end(skb, nest);
	return 0;
}

static int put_slaves(struct sk_buff *skb, const struct asi_slave_config *slaves)
{
	struct asi_slave_op slave = { .op.fields = ~0U };
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct nlattr *nest = nla_nest_start(skb, ASI_A_SLAVE);

		slave.address = address;
		slave.config = slaves[address];
		if (!nest || asi_attrs_put(skb, asi_slave_fields, &slave))
			return -EMSGSIZE;
		nla_nest_end(skb, nest);
	}
	return 0;
}

static int put_one(struct sk_buff *skb, const struct asi_field *field, const void *argument)
{
	const void *member = argument + field->offset;

	switch (field->kind) {
	case ASI_KIND_STRING:
		return nla_put_string(skb, field->attribute, member);
	case ASI_KIND_ARRAY:
	case ASI_KIND_NAMES:
		return put_array(skb, field, member);
	case ASI_KIND_SLAVES:
		return put_slaves(skb, member);
	case ASI_KIND_DATA:
		return nla_put(skb, field->attribute,
			       min_t(u16, *(const u16 *)(argument + field->count), field->size),
			       member);
	default:
		return nla_put(skb, field->attribute, field->size, member);
	}
}

/* Appends the attributes of @argument that @fields lists. Returns 0 or -EMSGSIZE. */
int asi_attrs_put(struct sk_buff *skb, const struct asi_field *fields, const void *argument)
{
	asi_for_each_field(field, fields) {
		if (asi_field_present(field, argument) && put_one(skb, field, argument))
			return -EMSGSIZE;
	}
	return 0;
}
