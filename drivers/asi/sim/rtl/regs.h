/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The registers through which asi-sim reaches the gateware, which is simulated outside the guest.
 * selftests/gateware/guest implements them. The guest's clock stands still during each access, so
 * the guest and the gateware run in lock-step.
 */
#ifndef ASI_SIM_RTL_REGS_H
#define ASI_SIM_RTL_REGS_H

/* QEMU reserves the device IDs from 0x10f0 to 0x10ff for experiments. */
#define SIM_RTL_VENDOR		0x1af4
#define SIM_RTL_DEVICE		0x10fa
#define SIM_RTL_SIZE		0x2000

/*
 * Writing creates a new card, whose time starts at zero. The value gives the number of lines, and
 * selects the Wishbone port or SPI. The serial number is taken from SIM_RTL_BUFFER.
 */
#define SIM_RTL_CREATE		0x000
#define SIM_RTL_CREATE_LINES	0x3
#define SIM_RTL_CREATE_WISHBONE	0x4
#define SIM_RTL_RESET		0x004
/* The guest writes the card's age by its own clock here: the low 32 bits, in nanoseconds. */
#define SIM_RTL_TIME		0x008
/*
 * Reading runs the gateware until it has reached SIM_RTL_TIME or an event occurs. It returns an
 * enum sim_rtl_event from bit SIM_RTL_KIND_SHIFT on, with the event's details below that.
 */
#define SIM_RTL_EVENT		0x00c
/* The guest writes the response frame for the last request here, or nothing if no slave answers. */
#define SIM_RTL_RESPONSE	0x010
/* The guest writes a bit for each line whose supply voltage is too low. */
#define SIM_RTL_POWER_FAIL	0x014
/* Writing a length starts an SPI burst, which sends the buffer and replaces it by the answer. */
#define SIM_RTL_BURST		0x018
#define SIM_RTL_SCK_HZ		25000000
#define SIM_RTL_ID		0x01c
#define SIM_RTL_MAGIC		0x4c545241	/* "ARTL" */
#define SIM_RTL_BUFFER		0x200
#define SIM_RTL_BUFFER_SIZE	0x200
/* Each access here is one access to the card's Wishbone port. */
#define SIM_RTL_WISHBONE	0x1000

#define SIM_RTL_KIND_SHIFT	24

enum sim_rtl_event {
	SIM_RTL_CAUGHT_UP = 1,	/* has the time to sleep, and both lines' cycle counts */
	SIM_RTL_REQUEST,	/* has the frame, the line, and that line's cycle count */
	SIM_RTL_INTERRUPT,
	SIM_RTL_BURST_OVER,
};

/* The fields of an event's details. A cycle count is cut to its low byte. */
#define SIM_RTL_SLEEP_US	0xff
#define SIM_RTL_CYCLES_SHIFT	8
#define SIM_RTL_FRAME		0x3fff
#define SIM_RTL_LINE_SHIFT	15
#define SIM_RTL_CYCLE_SHIFT	16

#endif /* ASI_SIM_RTL_REGS_H */
