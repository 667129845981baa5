/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The link to the gateware, for a card whose logic is the Verilog instead of the C model.
 *
 * A process outside the QEMU guest simulates the gateware (selftests/gateware/guest), and appears
 * in the guest as a PCI device. The wire and the slaves are still simulated in this module.
 */
#ifndef ASI_SIM_RTL_LOCKSTEP_H
#define ASI_SIM_RTL_LOCKSTEP_H

#include <linux/hrtimer.h>
#include <linux/io.h>

#include "../card/card.h"
#include "regs.h"

/**
 * struct sim_rtl - the link to the gateware; while a card owns it, that card's lock protects it
 * @registers: the registers of regs.h, or NULL if the PCI device is not there
 * @card: the card that owns the gateware, or NULL
 * @timer: lets the gateware catch up with the guest's clock, and raises its interrupts
 * @on_report: optional: is called with the card locked when the gateware has made a report
 * @created: when the gateware was created, by the guest's clock
 * @power_fail: the value that was last written to SIM_RTL_POWER_FAIL
 * @cycle: the low byte of the gateware's cycle count for each line, as last seen
 * @ticked_us: the value of @age_us at the last sim_line_tick()
 * @age_us: the time since @created that has been added to the lines' clocks
 * @in_burst: an SPI burst has been started, and the gateware has not yet finished it
 * @interrupt: the gateware has raised an interrupt that has not been passed to the host yet
 * @written: on PCIe, the host's blocks as they were last passed to the Wishbone port
 */
struct sim_rtl {
	void __iomem *registers;
	struct sim_card *card;
	struct hrtimer timer;
	void (*on_report)(struct sim_card *card);
	ktime_t created;
	u32 power_fail;
	u8 cycle[ASI_CARD_LINES];
	u64 ticked_us;
	u64 age_us;
	bool in_burst;
	bool interrupt;
	u32 written[ASI_CARD_LINES][ASI_CARD_REPORT / sizeof(u32)];
};

static inline u32 sim_rtl_read(const struct sim_rtl *rtl, unsigned int offset)
{
	return rtl->registers ? readl(rtl->registers + offset) : ~0U;
}

static inline void sim_rtl_write(const struct sim_rtl *rtl, unsigned int offset, u32 value)
{
	if (rtl->registers)
		writel(value, rtl->registers + offset);
}

/* Call these with the card unlocked. */
void sim_rtl_init(struct sim_rtl *rtl);
void sim_rtl_stop(struct sim_card *card);

/* Call these with the card locked. */
void sim_rtl_create(struct sim_card *card, bool wishbone, void (*on_report)(struct sim_card *card));
void sim_rtl_reset(struct sim_card *card);
void sim_rtl_catch_up(struct sim_card *card);
void sim_rtl_sense(struct sim_port *port);

#endif /* ASI_SIM_RTL_LOCKSTEP_H */
