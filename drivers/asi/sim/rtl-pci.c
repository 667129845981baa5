// SPDX-License-Identifier: GPL-2.0-only
/*
 * The gateware's Wishbone port behind the PCIe card's window.
 *
 * The window is plain memory, in which single accesses cannot be seen. So a doorbell takes the
 * blocks that have changed to the port, and an interrupt brings the reports back from it.
 */
#include <linux/io.h>

#include "rtl.h"

/* The card goes downwards, so that the host can tell a block that is not whole. */
static void show_block(struct sim_card *card, unsigned int offset, size_t size)
{
	u32 words[sizeof(struct asi_card_report) / sizeof(u32)];

	for (size_t i = 0; i < size / sizeof(u32); i++)
		words[i] = sim_rtl_read(card->rtl, SIM_RTL_WISHBONE + offset + i * sizeof(u32));
	for (; card->window && size; size -= sizeof(u32))
		writel(words[size / sizeof(u32) - 1], card->window + offset + size - sizeof(u32));
}

static void show_reset_card(struct sim_card *card)
{
	memset(card->rtl->written, 0, sizeof(card->rtl->written));
	if (!card->window)
		return;
	memset_io(card->window + ASI_CARD_LINE(0), 0, ASI_CARD_SIZE - ASI_CARD_LINE(0));
	show_block(card, ASI_CARD_HEADER, sizeof(struct asi_card_header));
	/* Here the doorbell is QEMU's, which needs a value of its own. */
	writel(card->doorbell_value,
	       card->window + offsetof(struct asi_card_header, doorbell_value));
}

static void pass_block(struct sim_card *card, unsigned int line, unsigned int block, size_t size)
{
	u32 *written = card->rtl->written[line] + block / sizeof(u32);
	u32 words[sizeof(struct asi_card_setup) / sizeof(u32)];
	unsigned int offset = ASI_CARD_LINE(line) + block;

	for (size_t i = size / sizeof(u32); i--;)
		words[i] = readl(card->window + offset + i * sizeof(u32));
	if (!memcmp(words, written, size))
		return;
	memcpy(written, words, size);
	for (size_t i = 0; i < size / sizeof(u32); i++)
		sim_rtl_write(card->rtl, SIM_RTL_WISHBONE + offset + i * sizeof(u32), words[i]);
}

static void doorbell(struct sim_card *card)
{
	if (!card->running || !card->window)
		return;
	sim_rtl_catch_up(card);
	for (unsigned int line = 0; line < card->lines; line++) {
		pass_block(card, line, ASI_CARD_SETUP, sizeof(struct asi_card_setup));
		pass_block(card, line, ASI_CARD_TABLE, sizeof(struct asi_card_table));
		pass_block(card, line, ASI_CARD_REQUESTS, sizeof(struct asi_card_requests));
	}
	sim_rtl_write(card->rtl, SIM_RTL_WISHBONE + ASI_PCI_DOORBELL, 1);
}

static void interrupt(struct sim_card *card)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&card->lock, flags);
	for (unsigned int line = 0; line < card->lines; line++)
		show_block(card, ASI_CARD_LINE(line) + ASI_CARD_REPORT,
			   sizeof(struct asi_card_report));
	raw_spin_unlock_irqrestore(&card->lock, flags);
	sim_pci.interrupt(card);
}

static void power_on(struct sim_card *card)
{
	sim_rtl_create(card, true);
	show_reset_card(card);
}

static void reset(struct sim_card *card)
{
	sim_rtl_reset(card);
	show_reset_card(card);
}

static void stop(struct sim_card *card)
{
	sim_rtl_stop(card);
	raw_spin_lock_irq(&card->lock);
	if (card->window)
		memset_io(card->window, 0, sizeof(struct asi_card_header));
	raw_spin_unlock_irq(&card->lock);
}

static const struct sim_logic_ops gateware = {
	.power_on	= power_on,
	.stop		= stop,
	.reset		= reset,
	.sense		= sim_rtl_sense,
	.doorbell	= doorbell,
};

static int attach(struct sim_card *card)
{
	int error = sim_rtl_claim(card);

	if (error)
		return error;
	error = sim_pci.attach(card);
	if (error)
		sim_rtl_release(card);
	return error;
}

static void detach(struct sim_card *card)
{
	sim_pci.detach(card);
	sim_rtl_release(card);
}

const struct sim_transport sim_rtl_pci = {
	.name		= "rtl-pci",
	.logic		= &gateware,
	.attach		= attach,
	.detach		= detach,
	.interrupt	= interrupt,
};
