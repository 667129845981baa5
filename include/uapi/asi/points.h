/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: points, which are the single bits and channels of a slave, and their names. */
#ifndef _UAPI_ASI_POINTS_H
#define _UAPI_ASI_POINTS_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * DOC: Points
 *
 * A point is one input bit, output bit, input channel or output channel of a slave. Each can have a
 * name, with the same rules as &asi_slave_config.name. A name is unique among all the slaves and
 * points of a line. Like a slave's name, it stays with its address when the slave there changes.
 */

/**
 * define ASI_BITS - The most digital inputs, and the most digital outputs, that a slave can have.
 */
#define ASI_BITS	8

/**
 * enum asi_point_number - The number of the first point of each kind.
 * @ASI_POINT_INPUT_BIT: Input bit 0. Add the number of a bit to get its point.
 * @ASI_POINT_OUTPUT_BIT: Output bit 0.
 * @ASI_POINT_INPUT_CHANNEL: Input channel 0. Add the number of a channel to get its point.
 * @ASI_POINT_OUTPUT_CHANNEL: Output channel 0.
 *
 * A set of points is a 32-bit mask in which bit N stands for point N.
 */
enum asi_point_number {
	ASI_POINT_INPUT_BIT		= 0,
	ASI_POINT_OUTPUT_BIT		= 8,
	ASI_POINT_INPUT_CHANNEL		= 16,
	ASI_POINT_OUTPUT_CHANNEL	= 20,
};

/**
 * define ASI_POINTS - The number of points that each address has.
 */
#define ASI_POINTS	24

/**
 * define ASI_ALL_POINTS - The set of all points of an address.
 */
#define ASI_ALL_POINTS	0xffffffU

/**
 * struct asi_point_names - The names of all the points of a line; see ASI_OP_POINT_NAMES.
 * @name: Each name, NUL-terminated or empty, indexed by address and by point. The addresses 0 and
 *	32 must have none.
 */
struct asi_point_names {
	char name[ASI_ADDRESSES][ASI_POINTS][ASI_NAME_SIZE];
};

/**
 * struct asi_points - The argument of ASI_IOC_GET_POINTS and ASI_IOC_NAME_POINTS.
 * @op: The common head. It accepts no flags. Its &asi_op.fields is a set of points: when naming,
 *	those whose names are to change, and after getting, those that have a name.
 * @name: The name of each point, NUL-terminated, or the empty string.
 * @named: Set by getting to the list of all addresses at which any point has a name.
 * @serial: Set by getting to a number that changes whenever any name of a slave or point changes.
 *	If it is the same in several results, they belong to the same configuration.
 * @present: Set by getting to the points that the slave has. If no slave is active, these are the
 *	points that any slave would have which matches the projection. If none is projected either,
 *	they are all points.
 * @transparent: Set by getting to those channels in @present that are known to be bit patterns, and
 *	so have no sign.
 * @address: The address.
 * @reserved: Reserved; must be zero.
 */
struct asi_points {
	struct asi_op op;
	char name[ASI_POINTS][ASI_NAME_SIZE];
	__aligned_u64 named;
	__u32 serial;
	__u32 present;
	__u32 transparent;
	__u8 address;
	__u8 reserved[11];
};

/**
 * define ASI_IOC_GET_POINTS - Get the points of one address, in a &struct asi_points.
 */
#define ASI_IOC_GET_POINTS	_IOWR(ASI_IOC_MAGIC, 0x1d, struct asi_points)

/**
 * define ASI_IOC_NAME_POINTS - Name some points of one address, from a &struct asi_points.
 *
 * The empty string removes a name. This needs /dev/asiN to be open for writing. It works in both
 * modes, and never disturbs a slave.
 */
#define ASI_IOC_NAME_POINTS	_IOWR(ASI_IOC_MAGIC, 0x1e, struct asi_points)

#endif /* _UAPI_ASI_POINTS_H */
