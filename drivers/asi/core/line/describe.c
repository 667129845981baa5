// SPDX-License-Identifier: GPL-2.0-only
/* From a slave's codes to its protocol, and to the bits and channels that programs see. Plain C. */
#include <linux/asi/describe.h>

#define ANY_ID2			0xffff
#define CTT5_ID2		(BIT(0x2) | BIT(0x3) | BIT(0x4) | BIT(0x5) | BIT(0x6) | BIT(0x7) | \
				 BIT(0xa) | BIT(0xb) | BIT(0xc))

#define CTT1_ID2_CHANNELS	0x3
#define CTT1_ID2_ANALOG		BIT(2)
#define CTT1_ID2_INPUT		BIT(3)
/* The bits of a CTT2 slave that its handshake does not use, and that are plain ones. */
#define CTT2_FREE_INPUTS	0x3
#define CTT2_FREE_OUTPUTS	0xc
#define LAYOUT_TRANSPARENT	BIT(3)
#define CTT4_ID2_TWO_CHANNELS	0x9
/* UNCONFIRMED, like all the coding in the engine's ctt4.c: the output of an S-7.A.8. */
#define CTT4_OUTPUT		BIT(2)

/* Which of D3..D0 are inputs and which are outputs, indexed by the IO code. */
static const u8 input_bits[16] = {
	0xf, 0x7, 0xf, 0x3, 0xf, 0x1, 0xf, 0xf, 0x0, 0x8, 0x8, 0xc, 0xc, 0xe, 0xe, 0x0,
};

static const u8 output_bits[16] = {
	0x0, 0x8, 0x8, 0xc, 0xc, 0xe, 0xe, 0xf, 0xf, 0x7, 0xf, 0x3, 0xf, 0x1, 0xf, 0x0,
};

static const struct {
	u8 io, id;
	u16 id2_set;	/* bit n is set if ID2 may be n */
	enum asi_protocol protocol;
} protocols[] = {
	{ 0x7, 0x3, ANY_ID2, ASI_PROTOCOL_CTT1_VALUES },
	{ 0x7, 0x4, ANY_ID2, ASI_PROTOCOL_CTT1_STRINGS },
	{ 0x7, 0x5, BIT(0x5), ASI_PROTOCOL_CTT2 },
	{ 0x7, 0xa, BIT(0x5), ASI_PROTOCOL_CTT2 },
	{ 0xb, 0xa, BIT(0x5), ASI_PROTOCOL_CTT2 },
	{ 0x7, 0xa, BIT(0x7), ASI_PROTOCOL_CTT3_4BIT },
	{ 0x7, 0xa, BIT(0xa), ASI_PROTOCOL_CTT3_8BIT },
	{ 0x7, 0xa, BIT(0x8) | BIT(0x9), ASI_PROTOCOL_CTT4 },
	{ 0x6, 0x0, CTT5_ID2, ASI_PROTOCOL_CTT5 },
	{ 0x0, 0xb, ANY_ID2, ASI_PROTOCOL_SAFETY },
	{ 0x7, 0xb, ANY_ID2, ASI_PROTOCOL_SAFETY },
	{ 0x7, 0xf, BIT(0xf), ASI_PROTOCOL_MONITOR },
};

/**
 * asi_protocol_of() - find out how a slave uses the bits of its calls and replies
 * @codes: the slave's codes
 *
 * Return: the protocol, which is ASI_PROTOCOL_PLAIN for any profile that is not known.
 */
enum asi_protocol asi_protocol_of(const struct asi_codes *codes)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(protocols); i++) {
		if (protocols[i].io == codes->io && protocols[i].id == codes->id &&
		    protocols[i].id2_set & BIT(codes->id2))
			return protocols[i].protocol;
	}
	return ASI_PROTOCOL_PLAIN;
}
EXPORT_SYMBOL_ASI(asi_protocol_of);

static void describe_ctt1_values(struct asi_slave *slave)
{
	u8 id2 = slave->codes.id2;
	u8 channels = 1 << min(id2 & CTT1_ID2_CHANNELS, 2);
	bool transparent = slave->codes.id == 0x3 && !(id2 & CTT1_ID2_ANALOG);

	slave->input_bits = 0;
	slave->output_bits = 0;
	slave->flags |= ASI_SLAVE_PROVISIONAL;
	if (id2 & CTT1_ID2_INPUT) {
		slave->input_channels = channels;
		slave->flags |= transparent ? ASI_SLAVE_TRANSPARENT_IN : 0;
	} else {
		slave->output_channels = channels;
		slave->flags |= transparent ? ASI_SLAVE_TRANSPARENT_OUT : 0;
	}
}

/* An S-7.4 slave has channels like an S-7.3, unless its ID2 is 0: then it has plain bits. */
static void describe_ctt1_strings(struct asi_slave *slave)
{
	if (slave->codes.id2)
		describe_ctt1_values(slave);
	slave->flags |= ASI_SLAVE_PROVISIONAL;
}

/* The channels come from the identity, so there are none until that has been read. */
static void describe_ctt2(struct asi_slave *slave)
{
	u8 in = slave->identity.layout, out = in >> ASI_LAYOUT_OUT_SHIFT;

	slave->input_bits &= CTT2_FREE_INPUTS;
	slave->output_bits &= CTT2_FREE_OUTPUTS;
	slave->input_channels = (asi_ctt2_bytes(in) + 1) / 2;
	slave->output_channels = (asi_ctt2_bytes(out) + 1) / 2;
	slave->flags &= ~(ASI_SLAVE_TRANSPARENT_IN | ASI_SLAVE_TRANSPARENT_OUT);
	slave->flags |= ASI_SLAVE_PROVISIONAL |
			(in & LAYOUT_TRANSPARENT ? ASI_SLAVE_TRANSPARENT_IN : 0) |
			(out & LAYOUT_TRANSPARENT ? ASI_SLAVE_TRANSPARENT_OUT : 0);
}

static void describe_ctt3_4bit(struct asi_slave *slave)
{
	slave->output_bits = 0xf;
	slave->flags |= ASI_SLAVE_PROVISIONAL;
}

static void describe_ctt3_8bit(struct asi_slave *slave)
{
	slave->input_bits = 0xff;
	slave->output_bits = 0xff;
	slave->flags |= ASI_SLAVE_PROVISIONAL;
}

static void describe_ctt4(struct asi_slave *slave)
{
	bool two = slave->codes.id2 == CTT4_ID2_TWO_CHANNELS;

	slave->input_bits = 0;
	slave->output_bits = two ? 0 : CTT4_OUTPUT;
	slave->input_channels = two ? 2 : 1;
	slave->flags |= ASI_SLAVE_PROVISIONAL;
}

/* The device's channel belongs to its first address. Its other addresses show no process data. */
static void describe_ctt5(struct asi_slave *slave)
{
	bool head = asi_ctt5_width(&slave->codes);

	slave->input_bits = 0;
	slave->output_bits = 0;
	slave->input_channels = head;
	slave->output_channels = head;
	if (head && slave->codes.id2 < ASI_CTT5_ANALOG_HEAD)
		slave->flags |= ASI_SLAVE_TRANSPARENT_IN | ASI_SLAVE_TRANSPARENT_OUT |
				ASI_SLAVE_PROVISIONAL;
}

static void describe_safety(struct asi_slave *slave)
{
	slave->flags |= ASI_SLAVE_SAFETY;
}

static const struct {
	void (*describe)(struct asi_slave *slave);
	u32 capability;
} descriptions[ASI_PROTOCOLS] = {
	[ASI_PROTOCOL_CTT1_VALUES]	= { describe_ctt1_values, ASI_CAP_CTT1 },
	[ASI_PROTOCOL_CTT1_STRINGS]	= { describe_ctt1_strings, ASI_CAP_CTT1 },
	[ASI_PROTOCOL_CTT2]		= { describe_ctt2, ASI_CAP_CTT2_TO_5 },
	[ASI_PROTOCOL_CTT3_4BIT]	= { describe_ctt3_4bit, ASI_CAP_CTT2_TO_5 },
	[ASI_PROTOCOL_CTT3_8BIT]	= { describe_ctt3_8bit, ASI_CAP_CTT2_TO_5 },
	[ASI_PROTOCOL_CTT4]		= { describe_ctt4, ASI_CAP_CTT2_TO_5 },
	[ASI_PROTOCOL_CTT5]		= { describe_ctt5, ASI_CAP_CTT2_TO_5 },
	[ASI_PROTOCOL_SAFETY]		= { describe_safety, 0 },
};

/**
 * asi_slave_describe() - fill in the bits, channels and flags that follow from a slave's codes
 * @slave: the slave, with its codes and, if it has been read, its identity
 *
 * Return: the &enum asi_capability that a master needs to run this slave, or 0.
 */
u32 asi_slave_describe(struct asi_slave *slave)
{
	const struct asi_codes *codes = &slave->codes;
	enum asi_protocol protocol = asi_protocol_of(codes);

	slave->input_bits = input_bits[codes->io];
	slave->output_bits = output_bits[codes->io] & (asi_is_ab(codes) ? 0x7 : 0xf);
	slave->input_channels = 0;
	slave->output_channels = 0;
	slave->head = 0;
	if (descriptions[protocol].describe)
		descriptions[protocol].describe(slave);
	return descriptions[protocol].capability;
}
EXPORT_SYMBOL_ASI(asi_slave_describe);
