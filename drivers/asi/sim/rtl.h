/* SPDX-License-Identifier: GPL-2.0-only */
/* A card whose logic is the gateware instead of the C model. Its slaves are still ours. */
#ifndef ASI_SIM_RTL_H
#define ASI_SIM_RTL_H

#include <linux/io.h>

#include "rtl-regs.h"
#include "sim.h"

/* The card's lock guards all of this while a card is attached. */
struct sim_rtl {
	void __iomem *registers;	/* NULL once the device has gone */
	struct sim_card *card;
	struct hrtimer timer;
	ktime_t created;
	u32 power_fail;
	u8 cycle[ASI_CARD_LINES];	/* the low byte of the gateware's count */
	u64 ticked_us;
	u64 age_us;			/* how far the lines have been brought */
	bool in_burst;
	bool on_wishbone;
	bool interrupt;			/* the gateware has raised one, and we have not yet */
	/* On PCIe, what the Wishbone port has been given of the host's blocks. */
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

/* rtl-device.c */
int sim_rtl_claim(struct sim_card *card);
void sim_rtl_release(struct sim_card *card);

/* rtl-pci.c; the card must be locked */
void sim_rtl_show_reports(struct sim_card *card);

/* rtl.c; all but the first and the last need the card locked */
void sim_rtl_init(struct sim_rtl *rtl);
void sim_rtl_create(struct sim_card *card, bool wishbone);
void sim_rtl_reset(struct sim_card *card);
void sim_rtl_catch_up(struct sim_card *card);
void sim_rtl_sense(struct sim_port *port);
void sim_rtl_stop(struct sim_card *card);

#endif /* ASI_SIM_RTL_H */
