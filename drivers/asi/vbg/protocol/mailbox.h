/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The gateway's mailbox commands, according to its manual of 2003. None of this has been tried on
 * the device. A request and its answer each consist of a two-byte header and a payload. Only
 * mailbox.c deals with the header, so all sizes here are those of payloads.
 */
#ifndef ASI_VBG_PROTOCOL_MAILBOX_H
#define ASI_VBG_PROTOCOL_MAILBOX_H

#include <linux/asi/plain.h>

#include "../canopen/client.h"

/* The names are those of the manual, with our prefix. */
enum vbg_opcode {
	VBG_IDLE	= 0x00,	/* does nothing */
	VBG_GET_PP	= 0x01,	/* reads a slave's stored parameter */
	VBG_WRITE_P	= 0x02,	/* sends a parameter to a slave */
	VBG_SET_OFFLINE	= 0x0a,
	VBG_SET_AAE	= 0x0b,	/* switches automatic addressing */
	VBG_SET_OP_MODE	= 0x0c,	/* chooses configuration mode or protected mode */
	VBG_SLAVE_ADDR	= 0x0d,	/* changes a slave's address */
	VBG_SET_PCD	= 0x25,	/* stores the projected codes of an address */
	VBG_GET_PCD	= 0x26,
	VBG_READ_CDI	= 0x28,	/* reads the codes of a detected slave */
	VBG_SET_LPS	= 0x29,
	VBG_GET_LPF	= 0x3e,
	VBG_WRITE_XID1	= 0x3f,	/* writes ID1 of the slave at address 0 */
	VBG_WRITE_ODI	= 0x42,	/* writes the output image */
	VBG_SET_PP	= 0x43,	/* stores a slave's parameter */
	VBG_GET_LPS	= 0x44,
	VBG_GET_LAS	= 0x45,
	VBG_GET_LDS	= 0x46,
	VBG_GET_FLAGS	= 0x47,
	VBG_SET_DATA_EX	= 0x48,	/* pauses or resumes data exchange */
	VBG_RD_7X_IN	= 0x50,	/* reads a slave's input channels */
	VBG_WR_7X_OUT	= 0x51,	/* writes a slave's output channels */
	VBG_WR_7X_OUT_X	= 0x54,	/* writes the output channels of four consecutive addresses */
	VBG_READ_ODI	= 0x56,	/* reads the output image back */
	VBG_WR_74_PARAM	= 0x5a,	/* this and the next three transfer strings of S-7.4 slaves */
	VBG_RD_74_PARAM	= 0x5b,
	VBG_RD_74_ID	= 0x5c,
	VBG_RD_74_DIAG	= 0x5d,
	VBG_GET_LCS	= 0x60,	/* reads and clears the list of addresses that had an error */
	VBG_GET_LOS	= 0x61,	/* reads the list of addresses whose errors stop the line */
	VBG_SET_LOS	= 0x62,
	VBG_GET_TECA	= 0x63,	/* reads and clears the error counters of the A addresses */
	VBG_GET_TECB	= 0x64,	/* reads and clears the error counters of the B addresses */
	VBG_INVERTER	= 0x7c,	/* transfers four values to a frequency inverter */
	VBG_FP_DATA	= 0x7e,	/* used here to read a safety monitor's diagnosis */
};

/* The flag bytes FL1, FL2 and FL3 that VBG_GET_FLAGS returns, as one little-endian number */
#define VBG_FLAG_BYTES		3
#define VBG_PERIPHERY_OK	BIT(0)
#define VBG_CONFIGURATION	BIT(8 + 4)
#define VBG_NORMAL		BIT(8 + 5)
#define VBG_POWER_FAIL		BIT(8 + 6)
#define VBG_OFFLINE		BIT(8 + 7)
#define VBG_AUTO_ADDRESS	BIT(16 + 2)

/*
 * The manual's limit for the payload of an answer. It gives READ_IDI a longer answer than this
 * limit allows, so we do not use that command.
 */
#define VBG_PAYLOAD		32
/* The size of one slave's channels in a payload */
#define VBG_CHANNEL_BYTES	(2 * ASI_CHANNELS)
/*
 * The time that we allow for all channels to travel between the gateway and a slave. The manual
 * gives none. This covers four channels and one that is already in progress, at seven cycles each.
 */
#define VBG_CHANNELS_MS		200

struct vbg_mailbox {
	struct canopen *co;
	u8 toggle;		/* the toggle bit of the last request */
	bool padded;		/* the gateway accepts only requests of the mailbox's full size */
};

/**
 * struct vbg_command - a mailbox command and its answer
 * @opcode: an &enum vbg_opcode
 * @size: the number of bytes in @request
 * @least: the fewest bytes that @answer must have; a shorter answer is trouble
 * @received: the number of bytes in @answer
 * @lengthy: the command makes the gateway run a transfer, which may take many seconds
 * @guard: if not NULL, can withdraw the command until the gateway has received all of it
 * @request: the request's payload; that of VBG_WR_7X_OUT_X needs the extra byte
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

/* Makes a command whose request consists of the bytes that follow @least_. */
#define VBG_COMMAND(opcode_, least_, ...) ((struct vbg_command){ \
	.opcode = (opcode_), .least = (least_), .size = sizeof((u8[]){ __VA_ARGS__ }), \
	.request = { __VA_ARGS__ } })

/*
 * These functions sleep. They return ASI_REASON_MASTER_FAULT if CANopen trouble has been recorded,
 * and ASI_REASON_INTERRUPTED if the guard has withdrawn the command. Any other reason is a refusal
 * by the gateway.
 */
enum asi_reason vbg_mailbox_find(struct vbg_mailbox *mailbox);
enum asi_reason vbg_mailbox_run(struct vbg_mailbox *mailbox, struct vbg_command *command);

#endif /* ASI_VBG_PROTOCOL_MAILBOX_H */
