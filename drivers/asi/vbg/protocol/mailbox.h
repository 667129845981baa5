/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The gateway's mailbox and process image, after its manual of 2003. None of it has met the
 * device. A command has a payload each way, without the two bytes that head it.
 */
#ifndef ASI_VBG_MAILBOX_H
#define ASI_VBG_MAILBOX_H

#include <linux/asi/plain.h>

#include "../canopen/client.h"

enum vbg_opcode {
	VBG_IDLE	= 0x00,
	VBG_GET_PP	= 0x01,
	VBG_WRITE_P	= 0x02,
	VBG_SET_OFFLINE	= 0x0a,
	VBG_SET_AAE	= 0x0b,
	VBG_SET_OP_MODE	= 0x0c,
	VBG_SLAVE_ADDR	= 0x0d,
	VBG_SET_PCD	= 0x25,
	VBG_GET_PCD	= 0x26,
	VBG_READ_CDI	= 0x28,
	VBG_SET_LPS	= 0x29,
	VBG_GET_LPF	= 0x3e,
	VBG_WRITE_XID1	= 0x3f,
	VBG_WRITE_ODI	= 0x42,
	VBG_SET_PP	= 0x43,
	VBG_GET_LPS	= 0x44,
	VBG_GET_LAS	= 0x45,
	VBG_GET_LDS	= 0x46,
	VBG_GET_FLAGS	= 0x47,
	VBG_SET_DATA_EX	= 0x48,
	VBG_RD_7X_IN	= 0x50,
	VBG_WR_7X_OUT	= 0x51,
	VBG_WR_7X_OUT_X	= 0x54,
	VBG_READ_ODI	= 0x56,
	VBG_WR_74_PARAM	= 0x5a,
	VBG_RD_74_PARAM	= 0x5b,
	VBG_RD_74_ID	= 0x5c,
	VBG_RD_74_DIAG	= 0x5d,
	VBG_GET_LCS	= 0x60,
	VBG_GET_LOS	= 0x61,
	VBG_SET_LOS	= 0x62,
	VBG_GET_TECA	= 0x63,
	VBG_GET_TECB	= 0x64,
	VBG_INVERTER	= 0x7c,
	VBG_FP_DATA	= 0x7e,
};

/* FL1, FL2 and FL3 as one number, the first lowest */
#define VBG_FLAG_BYTES		3
#define VBG_PERIPHERY_OK	BIT(0)
#define VBG_CONFIGURATION	BIT(8 + 4)
#define VBG_NORMAL		BIT(8 + 5)
#define VBG_POWER_FAIL		BIT(8 + 6)
#define VBG_OFFLINE		BIT(8 + 7)
#define VBG_AUTO_ADDRESS	BIT(16 + 2)

/* The manual's limit; one response is longer, and is not used for that reason. */
#define VBG_PAYLOAD		32
#define VBG_IMAGE_BYTES		(CANOPEN_PDOS * CANOPEN_PDO_BYTES)
#define VBG_CHANNEL_BYTES	(2 * ASI_CHANNELS)
#define VBG_OUTPUT_INDEX	0x2010
#define VBG_INPUT_INDEX		0x2040
#define VBG_INPUT_BLOCK(number)	CANOPEN_OBJECT(VBG_INPUT_INDEX, (number) + 1)

/* In the image's first byte. F3 and the output F2 are disputed, so never read and always 0. */
#define VBG_IN_CONFIG_ERROR	BIT(4)
#define VBG_IN_POWER_FAIL	BIT(5)
#define VBG_IN_PERIPHERAL	BIT(6)
#define VBG_OUT_OFFLINE		BIT(4)
#define VBG_OUT_OFFLINE_ON_ERROR BIT(5)

/*
 * UNCONFIRMED: that D3 is a nibble's top bit, which one section of the manual says and
 * another denies; and that an output of 1 is on.
 */
static inline u8 vbg_nibble(const u8 *image, unsigned int address)
{
	return image[address / 2] >> (address % 2 ? 0 : 4) & 0xf;
}

static inline void vbg_add_nibble(u8 *image, unsigned int address, u8 nibble)
{
	image[address / 2] |= nibble << (address % 2 ? 0 : 4);
}

/* A slave's codes as the gateway has them: ID2 and ID1, then ID and IO. */
struct vbg_codes {
	u8 extended;
	u8 basic;
};

struct asi_codes vbg_codes_decode(struct vbg_codes raw);

struct vbg_mailbox {
	struct canopen *co;
	u8 toggle;
	bool padded;		/* the gateway takes only requests of the mailbox's full size */
};

/**
 * struct vbg_command - a command and its answer
 * @opcode: &enum vbg_opcode
 * @size: of @request
 * @least: the fewest bytes that the answer must have
 * @received: how many it had
 * @lengthy: it moves a string over the line, and may take many seconds
 * @guard: optional: withdraws the command, unless the gateway has all of it already
 * @request: the payload
 * @answer: the answer's payload
 */
struct vbg_command {
	u8 opcode;
	u8 size;
	u8 least;
	u8 received;
	bool lengthy;
	struct canopen_guard *guard;
	u8 request[VBG_PAYLOAD + 1];
	u8 answer[VBG_PAYLOAD];
};

/* A command with an answer of at least @least_ bytes, and these bytes as its payload. */
#define VBG_COMMAND(opcode_, least_, ...) ((struct vbg_command){ \
	.opcode = (opcode_), .least = (least_), .size = sizeof((u8[]){ __VA_ARGS__ }), \
	.request = { __VA_ARGS__ } })

/*
 * They sleep. ASI_REASON_MASTER_FAULT means trouble on the bus, and ASI_REASON_INTERRUPTED that the
 * command was withdrawn. Other reasons are the gateway's.
 */
enum asi_reason vbg_mailbox_find(struct vbg_mailbox *mailbox);
enum asi_reason vbg_mailbox_run(struct vbg_mailbox *mailbox, struct vbg_command *command);

#endif /* ASI_VBG_MAILBOX_H */
