/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which netlink attribute is which member of an operation's argument. Plain C, which
 * asictl uses too: on both sides of the socket an operation is its ioctl's structure.
 */
#ifndef ASI_CORE_FIELDS_H
#define ASI_CORE_FIELDS_H

#include <asi/netlink.h>
#include <linux/asi/plain.h>

enum asi_field_kind {
	ASI_KIND_PLAIN,		/* a number or structure, as it is */
	ASI_KIND_STRING,
	ASI_KIND_ARRAY,		/* a nest of @count numbers; type 1 is the first */
	ASI_KIND_SPARSE,	/* the same, with a bit of asi_op.fields for each */
	ASI_KIND_DATA,		/* bytes, counted by the __u16 at offset @count */
	ASI_KIND_SLAVES,	/* a nest for each address of a configuration */
};

/**
 * struct asi_field - an attribute of a message; a list of them ends with attribute 0
 * @attribute: &enum asi_attribute
 * @kind: &enum asi_field_kind
 * @required: a request must have it
 * @size: of the member, or of each of its elements
 * @offset: of the member
 * @count: depends on @kind
 * @bit: if not 0, the attribute is there when this bit of &asi_op.fields is
 */
struct asi_field {
	u8 attribute;
	u8 kind;
	bool required;
	u8 size;
	u16 offset;
	u16 count;
	u32 bit;
};

struct asi_message {
	const struct asi_field *request;
	const struct asi_field *reply;
};

#define ASI_HAS_STATE		BIT(0)
#define ASI_HAS_LIST		BIT(1)
#define ASI_HAS_SLAVES		BIT(2)
#define ASI_HAS_FAULT		BIT(3)
#define ASI_HAS_ADDRESS		BIT(4)
#define ASI_HAS_NEW_ADDRESS	BIT(5)
#define ASI_HAS_PARAMETER	BIT(6)
#define ASI_HAS_CLAIM_STATE	BIT(7)

/* An ASI_CMD_EVENT. Of its head only the fields, ASI_HAS_*, count. */
struct asi_notice {
	struct asi_op op;
	u64 time_ns;
	u64 slaves;
	u64 changed;
	u32 sequence;
	u32 flags;
	u16 auto_address;
	u8 type;
	u8 phase;
	u8 mode;
	u8 list;
	u8 fault;
	u8 address;
	u8 new_address;
	u8 parameter_sent;
	u8 parameter_echo;
	u8 claim_state;
	u32 master;
};

/* An ASI_CMD_ATTACH. */
struct asi_attachment {
	struct asi_op op;
	char driver[32];
	char interface[16];
	u32 node;
	u32 master;
};

/* By &enum asi_command; a list that would be empty is NULL. */
extern const struct asi_message asi_messages[ASI_CMD_DETACH + 1];
extern const struct asi_field asi_notice_fields[];
/* For ASI_KIND_SLAVES; the members are those of a &struct asi_slave_op. */
extern const struct asi_field asi_slave_fields[];

#define asi_for_each_field(field, fields) \
	for (const struct asi_field *field = (fields); field && field->attribute; field++)

static inline bool asi_field_present(const struct asi_field *field, const void *argument)
{
	return !field->bit || ((const struct asi_op *)argument)->fields & field->bit;
}

#endif /* ASI_CORE_FIELDS_H */
