/* SPDX-License-Identifier: GPL-2.0-only */
/* What a slave's codes say about it, for every master and for the tools. Plain C. */
#ifndef _LINUX_ASI_DESCRIBE_H
#define _LINUX_ASI_DESCRIBE_H

#include <linux/asi/slave.h>

/* UNCONFIRMED: the ID2 of the first address of a transparent S-6.0 device with two addresses. */
#define ASI_CTT5_TRANSPARENT_HEAD	0x2
/*
 * Confirmed: the ID2 of the first address of an analog S-6.0 device with two addresses. For both
 * kinds, each further address of the device adds one to this ID2.
 */
#define ASI_CTT5_ANALOG_HEAD		0xa
#define ASI_CTT5_MOST_ADDRESSES		4

/* A CTT2 slave's layout has the inputs in its low nibble, and the outputs in its high one. */
#define ASI_LAYOUT_OUT_SHIFT		4

/* The inputs with which some sensors report on themselves. */
#define ASI_SENSOR_NO_WARNING		BIT(1)
#define ASI_SENSOR_READY		BIT(2)

/* How a slave uses the four bits of its calls and replies. */
enum asi_protocol {
	ASI_PROTOCOL_PLAIN,
	ASI_PROTOCOL_CTT1_VALUES,
	ASI_PROTOCOL_CTT1_STRINGS,
	ASI_PROTOCOL_CTT2,
	ASI_PROTOCOL_CTT3_4BIT,
	ASI_PROTOCOL_CTT3_8BIT,
	ASI_PROTOCOL_CTT4,
	ASI_PROTOCOL_CTT5,
	ASI_PROTOCOL_SAFETY,
	ASI_PROTOCOL_MONITOR,
	ASI_PROTOCOLS
};

/* For an S-6.0 slave: if it is the first address of its device, how many that has; otherwise 0. */
static inline unsigned int asi_ctt5_width(const struct asi_codes *codes)
{
	unsigned int extra = codes->id2 - (codes->id2 >= ASI_CTT5_ANALOG_HEAD ?
					   ASI_CTT5_ANALOG_HEAD : ASI_CTT5_TRANSPARENT_HEAD);

	return extra <= ASI_CTT5_MOST_ADDRESSES - 2 ? extra + 2 : 0;
}

/* How many bytes of cyclic data a nibble of a CTT2 slave's layout stands for. */
static inline u8 asi_ctt2_bytes(u8 nibble)
{
	u8 size = nibble & 0x7;

	return size < 2 ? size : min(2 * (size - 1), 2 * ASI_CHANNELS);
}

/* Whether a slave is an S-1.1 sensor, which has the input ASI_SENSOR_READY. */
static inline bool asi_has_ready_bit(const struct asi_codes *codes)
{
	return codes->io == 0x1 && codes->id == 0x1;
}

/* Whether a slave is an S-1.1 or S-3.A.1 sensor, which has the input ASI_SENSOR_NO_WARNING. */
static inline bool asi_has_warning_bit(const struct asi_codes *codes)
{
	return asi_has_ready_bit(codes) ||
	       (codes->io == 0x3 && asi_is_ab(codes) && codes->id2 == 0x1);
}

enum asi_protocol asi_protocol_of(const struct asi_codes *codes);
u32 asi_slave_describe(struct asi_slave *slave);

#endif /* _LINUX_ASI_DESCRIBE_H */
