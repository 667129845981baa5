/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The registers through which asi-sim reaches the gateware, which is simulated outside the guest.
 * The guest's clock stands still during each access, so the two run in lock-step.
 */
#ifndef ASI_SIM_RTL_REGS_H
#define ASI_SIM_RTL_REGS_H

/* QEMU keeps the device IDs from 0x10f0 to 0x10ff for experiments. */
#define SIM_RTL_VENDOR		0x1af4
#define SIM_RTL_DEVICE		0x10fa
#define SIM_RTL_SIZE		0x2000

/* Writing builds a new card, whose time starts at zero. The serial number is in the buffer. */
#define SIM_RTL_CREATE		0x000
#define SIM_RTL_CREATE_LINES	0x3
#define SIM_RTL_CREATE_WISHBONE	0x4
#define SIM_RTL_RESET		0x004
/* The low 32 bits of the card's age in nanoseconds, as the guest has it. */
#define SIM_RTL_TIME		0x008
/* Reading runs the card towards that time, until there is something to tell. */
#define SIM_RTL_EVENT		0x00c
/* The frame that answers the last request. A request that gets none needs no write. */
#define SIM_RTL_RESPONSE	0x010
/* A bit for each line whose supply is too low. */
#define SIM_RTL_POWER_FAIL	0x014
/* Writing a length starts an SPI burst, which replaces the buffer's bytes by the card's. */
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
	SIM_RTL_CAUGHT_UP = 1,	/* with when to look again, and both lines' cycle counts */
	SIM_RTL_REQUEST,	/* with its frame, its line and the line's cycle count */
	SIM_RTL_INTERRUPT,
	SIM_RTL_BURST_OVER,
};

/* Of a cycle count, an event has the low byte. */
#define SIM_RTL_SLEEP_US	0xff
#define SIM_RTL_CYCLES_SHIFT	8
#define SIM_RTL_FRAME		0x3fff
#define SIM_RTL_LINE_SHIFT	15
#define SIM_RTL_CYCLE_SHIFT	16

#endif /* ASI_SIM_RTL_REGS_H */
