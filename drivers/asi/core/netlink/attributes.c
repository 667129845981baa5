// SPDX-License-Identifier: GPL-2.0-only
/* Between netlink attributes and an operation's argument. Values are the operation's to check. */
#include "../core.h"

#define CHANNELS_POLICY	NLA_POLICY_EXACT_LEN(ASI_CHANNELS * sizeof(s16))
#define STRING_POLICY(member) \
	{ .type = NLA_NUL_STRING, .len = sizeof_field(struct asi_attachment, member) - 1 }

/* Only what a request can have; all else is refused. */
const struct nla_policy asi_policy[ASI_A_MAX + 1] = {
	[ASI_A_MASTER]			= { .type = NLA_U32 },
	[ASI_A_OP_FLAGS]		= { .type = NLA_U32 },
	[ASI_A_DRIVER]			= STRING_POLICY(driver),
	[ASI_A_INTERFACE]		= STRING_POLICY(interface),
	[ASI_A_NODE]			= { .type = NLA_U32 },
	[ASI_A_MODE]			= { .type = NLA_U8 },
	[ASI_A_ADDRESS]			= { .type = NLA_U8 },
	[ASI_A_PROJECTED_CODES]		= NLA_POLICY_EXACT_LEN(sizeof(struct asi_codes)),
	[ASI_A_PROJECTED]		= { .type = NLA_U8 },
	[ASI_A_WAIVED]			= { .type = NLA_U8 },
	[ASI_A_PROJECTED_PARAMETER]	= { .type = NLA_U8 },
	[ASI_A_FAILSAFE]		= { .type = NLA_U8 },
	[ASI_A_FAILSAFE_DIGITAL]	= { .type = NLA_U8 },
	[ASI_A_FAILSAFE_CHANNELS]	= CHANNELS_POLICY,
	[ASI_A_PROJECTED_IDENTITY]	= NLA_POLICY_EXACT_LEN(sizeof(struct asi_identity)),
	[ASI_A_NAME]			= { .type = NLA_NUL_STRING, .len = ASI_NAME_SIZE - 1 },
	[ASI_A_PARAMETER]		= { .type = NLA_U8 },
	[ASI_A_CHANNELS]		= CHANNELS_POLICY,
	[ASI_A_OPTIONS]			= { .type = NLA_NESTED },
	[ASI_A_LOS]			= { .type = NLA_U64 },
	[ASI_A_SLAVE]			= { .type = NLA_NESTED },
	[ASI_A_SLAVES]			= { .type = NLA_U64 },
	[ASI_A_NEW_ADDRESS]		= { .type = NLA_U8 },
	[ASI_A_VALUE]			= { .type = NLA_U8 },
	[ASI_A_CALL]			= { .type = NLA_U8 },
	[ASI_A_TIMEOUT_MS]		= { .type = NLA_U32 },
	[ASI_A_STRING_TYPE]		= { .type = NLA_U8 },
	[ASI_A_DATA]			= { .type = NLA_BINARY },
	[ASI_A_SERVICE]			= { .type = NLA_U8 },
	[ASI_A_INDEX]			= { .type = NLA_U8 },
	[ASI_A_SUBINDEX]		= { .type = NLA_U8 },
	[ASI_A_READ_LENGTH]		= { .type = NLA_U8 },
};

static int get_array(const struct asi_field *field, const struct nlattr *nest, void *argument,
		     struct netlink_ext_ack *extack)
{
	struct asi_op *op = argument;
	const struct nlattr *attr;
	int left;

	nla_for_each_nested(attr, nest, left) {
		unsigned int index = nla_type(attr) - 1;

		if (index >= field->count || nla_len(attr) != field->size)
			break;
		nla_memcpy(argument + field->offset + index * field->size, attr, field->size);
		if (field->kind == ASI_KIND_SPARSE)
			op->fields |= BIT(index);
	}
	if (!left)
		return 0;
	NL_SET_ERR_MSG_ATTR(extack, nest, "invalid: a member of the nest is unknown or misshapen");
	return -EINVAL;
}

static int get_slave(const struct nlattr *nest, struct asi_slave_config *slaves,
		     struct netlink_ext_ack *extack)
{
	const struct nlattr *address = nla_find_nested(nest, ASI_A_ADDRESS);
	struct asi_slave_op slave = {};
	int error;

	error = nla_validate_nested(nest, ASI_A_MAX, asi_policy, extack);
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
		return get_array(field, attr, argument, extack);
	case ASI_KIND_SLAVES:
		return get_slave(attr, member, extack);
	case ASI_KIND_DATA:
		/* The operation refuses a length that does not fit. */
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

/* Fill in an argument from attributes that have passed the policy. */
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

static int put_array(struct sk_buff *skb, const struct asi_field *field, const void *member)
{
	struct nlattr *nest = nla_nest_start(skb, field->attribute);

	if (!nest)
		return -EMSGSIZE;
	for (unsigned int i = 0; i < field->count; i++) {
		if (nla_put(skb, i + 1, field->size, member + i * field->size))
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

int asi_attrs_put(struct sk_buff *skb, const struct asi_field *fields, const void *argument)
{
	asi_for_each_field(field, fields) {
		if (asi_field_present(field, argument) && put_one(skb, field, argument))
			return -EMSGSIZE;
	}
	return 0;
}
