/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the driver for a Beckhoff KL6201 or KL6211 behind a BK9000 or BK9100.
 *
 * The terminal has one image in each direction. It begins with a parameter block, through which
 * everything other than bits is read and written, 32 bits at a time. So one Modbus request is a
 * whole cycle, and a parameter access rides on a few cycles.
 *
 * Each file calls only those below it:
 *
 *   kl6201.c      connecting, and the table of operations
 *   survey.c      the lists, the codes and the counters
 *   projection.c  what the terminal stores in its flash memory
 *   commands.c    readdressing and strings
 *   channels.c    analog values
 *   access.c      one parameter access
 *   image.c       one cycle
 *   coupler.c     Modbus, and the coupler's own registers
 */
#ifndef BRIDGE_KL6201_TERMINAL_H
#define BRIDGE_KL6201_TERMINAL_H

#include <modbus.h>

#include "../core/bridge.h"

#define IMAGE_MOST_REGISTERS	19
#define PARAMETER_REGISTERS	3

/* The status word: SB0 in its low byte, and SB1 in its high one */
#define STATUS_CONFIG_OK	BIT(0)
#define STATUS_POWER_FAIL	BIT(1)
#define STATUS_SLAVE_0		BIT(4)
#define STATUS_WRITTEN		BIT(8)
#define STATUS_OFFLINE		BIT(10)
#define STATUS_NORMAL		BIT(11)
#define STATUS_DONE		BIT(12)
#define STATUS_FAILED		BIT(13)
#define STATUS_ACCESS		BIT(14)

/* The parameters. Lists have a bit for each address, codes a nibble, and counters a word. */
#define P_IMAGE_SIZE		0x20
#define P_TYPE			0x28
#define P_STRING		0x30
#define P_PROJECTED_IO		0x40
#define P_PROJECTED_ID		0x48
#define P_ACTIVATION		0x50
#define P_NEXT_LPS		0x58
#define P_CHECK_IO		0x60
#define P_CHECK_ID		0x68
#define P_CHECK_ID1		0x70
#define P_CHECK_ID2		0x78
#define P_OUTPUTS		0x80
#define P_IO			0x90
#define P_ID			0x98
#define P_LDS			0xb0
#define P_LAS			0xb8
#define P_EXTENDED		0xc0
#define P_ID1			0xd0
#define P_ID2			0xd8
#define P_PROJECTED_ID1		0xe0
#define P_PROJECTED_ID2		0xe8
#define P_ASI_COMMAND		0x100
#define P_GENERAL_COMMAND	0x108
#define P_REMOVALS		0x1a0
#define P_BAD_CALLS		0x1c0
#define P_CHANNELS		0x200

/* What a start loads into the terminal and the coupler. It can change only by another start. */
struct setup {
	u64 lps;
	struct asi_codes codes[ASI_ADDRESSES];
	u8 waived[ASI_ADDRESSES];
	u64 watchdog_ms;
};

/* One of the terminal's sets of counters, as it was last read */
struct counters {
	u16 value[ASI_ADDRESSES];
	u64 known;
};

struct terminal {
	modbus_t *modbus;
	int offset, registers;	/* of the image */
	bool has_size;		/* registers is the size that the terminal has told */
	bool is_alone;		/* the coupler has no other terminal with a byte-oriented image */
	bool armed;		/* the coupler's watchdog is set up */

	/* image.c */
	u16 control, status;
	u32 value_out, value_in;
	bool online, exchange;	/* what the command nibble asks for */
	bool power_failed;	/* the flag of a power fail has not been disproved yet */
	bool suspicious;	/* a slave may have been away since the last survey */
	unsigned int restarts;	/* counts the events that make a survey's results useless */

	/* projection.c */
	struct setup setup;
	u32 flash[P_ASI_COMMAND];
	bool flash_known[P_ASI_COMMAND];
	u8 in_force[ASI_ADDRESSES];	/* the parameter that a slave has surely been sent */
	u64 refused;			/* the terminal takes no parameter for these now */

	/* survey.c */
	long long searching_since_ms;
	struct counters removals, bad_calls;
	unsigned int next_counted;

	/* channels.c */
	u32 written[ASI_ADDRESS_B][ASI_CHANNELS];
	u8 known[ASI_ADDRESS_B];	/* the channels whose element of written is true */
	u32 swept;			/* the absent slaves whose channels have been cleared */
	long long read_at_ms[ASI_ADDRESS_B];
	unsigned int next_read;
};

static inline struct terminal *terminal_of(const struct bridge *bridge)
{
	return bridge->driver;
}

/* The slaves whose bits fit into the image. */
static inline u64 slaves_in_image(const struct terminal *terminal)
{
	int nibbles = 4 * (terminal->registers - PARAMETER_REGISTERS);

	return ASI_ALL_SLAVES & (nibbles == ASI_ADDRESSES ? ~0ULL : ASI_BIT(nibbles) - 1);
}

/* The bits that the terminal has to be given for these outputs. */
static inline u8 levels_of(const struct bridge *bridge, u8 outputs)
{
	return (bridge->settings.polarity == ON_IS_0 ? ~outputs : outputs) & 0xf;
}

#endif /* BRIDGE_KL6201_TERMINAL_H */
