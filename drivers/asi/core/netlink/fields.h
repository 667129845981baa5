/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The field tables, which map each attribute of a netlink message to a member of a structure.
 *
 * The kernel and asictl both represent an operation by the argument of its ioctl, and both use
 * these tables to convert between that structure and attributes. So this is plain C. The tables
 * themselves, in fields.c, are generated from Documentation/netlink/specs/asi.yaml.
 */
#ifndef ASI_CORE_NETLINK_FIELDS_H
#define ASI_CORE_NETLINK_FIELDS_H

#include <asi/netlink.h>
#include <linux/asi/plain.h>

#include "../line/notice-message.h"
#include "../ops/attachment.h"

/**
 * enum asi_field_kind - how a member is encoded as an attribute
 * @ASI_KIND_PLAIN: a number or a structure, copied byte for byte
 * @ASI_KIND_STRING: a NUL-terminated string
 * @ASI_KIND_ARRAY: an array of numbers, as a nest in which element i has the type i + 1
 * @ASI_KIND_SPARSE: like @ASI_KIND_ARRAY, but element i is present only if bit i of
 *	&asi_op.fields is set
 * @ASI_KIND_DATA: a variable number of bytes, whose length is in another member
 * @ASI_KIND_SLAVES: the array &asi_config.slave, as one nest of asi_slave_fields for each address
 * @ASI_KIND_NAMES: like @ASI_KIND_SPARSE, but each element is a NUL-terminated string
 * @ASI_KIND_NAMED_SLAVES: a pointer to a &struct asi_point_names, as one nest of
 *	asi_named_slave_fields for each address that has names. The kernel leaves the pointer zero,
 *	and decodes these nests with asi_attrs_get_point_names().
 */
enum asi_field_kind {
	ASI_KIND_PLAIN,
	ASI_KIND_STRING,
	ASI_KIND_ARRAY,
	ASI_KIND_SPARSE,
	ASI_KIND_DATA,
	ASI_KIND_SLAVES,
	ASI_KIND_NAMES,
	ASI_KIND_NAMED_SLAVES,
};

/**
 * struct asi_field - one attribute of a message, and the member that it maps to
 * @attribute: the attribute's type, &enum asi_attribute; 0 marks the end of a table
 * @kind: how the member is encoded, &enum asi_field_kind
 * @required: a request without this attribute is refused
 * @size: the size of the member in bytes; for a nest, the size of one element of the array
 * @offset: the offset of the member in its structure
 * @count: for a nest, the number of elements. For ASI_KIND_DATA, the offset of the __u16 member
 *	that contains the length.
 * @bit: the bit of &asi_op.fields that is set when the attribute is present, or 0 if it has none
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

/**
 * struct asi_message - the field tables of one command; a table without fields is NULL
 * @request: the attributes of its request, apart from ASI_A_MASTER and ASI_A_OP_FLAGS
 * @reply: the attributes of its reply, apart from ASI_A_REASON, ASI_A_CULPRIT and the
 *	ASI_A_MASTER that repeats the request's
 */
struct asi_message {
	const struct asi_field *request;
	const struct asi_field *reply;
};

/* Indexed by enum asi_command. */
extern const struct asi_message asi_messages[ASI_CMD_DETACH + 1];
/* The attributes of ASI_CMD_EVENT, mapped to a struct asi_notice. */
extern const struct asi_field asi_notice_fields[];
/* The attributes inside one ASI_A_SLAVE nest, mapped to a struct asi_slave_op. */
extern const struct asi_field asi_slave_fields[];
/* The attributes inside one ASI_A_NAMED_SLAVE nest, mapped to a struct asi_points. */
extern const struct asi_field asi_named_slave_fields[];

#define asi_for_each_field(field, fields) \
	for (const struct asi_field *field = (fields); field && field->attribute; field++)

/* Returns whether @field belongs in a message that is encoded from @argument. */
static inline bool asi_field_present(const struct asi_field *field, const void *argument)
{
	return !field->bit || ((const struct asi_op *)argument)->fields & field->bit;
}

#endif /* ASI_CORE_NETLINK_FIELDS_H */
