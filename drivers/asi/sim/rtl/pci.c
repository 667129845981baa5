// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport "rtl-pci": the gateware's Wishbone port behind the window of a simulated PCIe card.
 *
 * The window is ordinary memory, so the simulator cannot see the host's single accesses. Instead,
 * each doorbell copies the blocks that have changed from the window to the port, and each of the
 * gateware's interrupts copies the reports from the port to the window.
 */
#include "../card/pci.h"
#include "device.h"
#include "lockstep.h"
#include "transports.h"

static const struct block {
	unsigned int offset;
	size_t size;
} blocks[] = {
	{ ASI_CARD_SETUP, sizeof(struct asi_card_setup) },
	{ ASI_CARD_TABLE, sizeof(struct asi_card_table) },
	{ ASI_CARD_REQUESTS, sizeof(struct asi_card_requests) },
};

/*
 * Copies a block from the port to the window. The window is written from the last word to the
 * first, as a card must, so that the host can detect a block that changed while it was reading.
 */
static void show_block(struct sim_card *card, unsigned int offset, size_t size)
{
	u32 words[sizeof(struct asi_card_checked_report) / sizeof(u32)];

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
	show_block(card, ASI_CARD_HEADER, ASI_CARD_CAUSE + sizeof(struct asi_card_cause));
	/*
	 * The host rings the doorbell of QEMU's device, which needs another value than the port's.
	 */
	writel(card->doorbell_value,
	       card->window + offsetof(struct asi_card_header, doorbell_value));
}

static void show_reports(struct sim_card *card)
{
	for (unsigned int line = 0; line < card->lines; line++)
		show_block(card, ASI_CARD_LINE(line) + ASI_CARD_REPORT,
			   sizeof(struct asi_card_checked_report));
	show_block(card, ASI_CARD_CAUSE, sizeof(struct asi_card_cause));
}

/* Copies a block out of the window. Returns whether it has changed since the last doorbell. */
static bool fetch_block(struct sim_card *card, unsigned int line, const struct block *block)
{
	u32 *written = card->rtl->written[line] + block->offset / sizeof(u32);
	void __iomem *words = card->window + ASI_CARD_LINE(line) + block->offset;
	bool changed = false;

	for (size_t i = block->size / sizeof(u32); i--;) {
		u32 word = readl(words + i * sizeof(u32));

		changed |= word != written[i];
		written[i] = word;
	}
	return changed;
}

/*
 * Passes the changed blocks to the port. They are read in the reverse of the host's order, as a
 * card must, so that a table is never seen without the setup that was written before it.
 */
static void pass_blocks(struct sim_card *card, unsigned int line)
{
	unsigned long changed = 0, i;

	for (i = ARRAY_SIZE(blocks); i--;)
		__assign_bit(i, &changed, fetch_block(card, line, &blocks[i]));
	for_each_set_bit(i, &changed, ARRAY_SIZE(blocks)) {
		unsigned int end = blocks[i].offset + blocks[i].size;

		for (unsigned int offset = blocks[i].offset; offset < end; offset += sizeof(u32))
			sim_rtl_write(card->rtl, SIM_RTL_WISHBONE + ASI_CARD_LINE(line) + offset,
				      card->rtl->written[line][offset / sizeof(u32)]);
	}
}

static void doorbell(struct sim_card *card)
{
	if (!card->running || !card->window)
		return;
	sim_rtl_catch_up(card);
	for (unsigned int line = 0; line < card->lines; line++)
		pass_blocks(card, line);
	sim_rtl_write(card->rtl, SIM_RTL_WISHBONE + ASI_PCI_DOORBELL, 1);
}

static void interrupt(struct sim_card *card)
{
	sim_pci.interrupt(card);
}

static void power_on(struct sim_card *card)
{
	sim_rtl_create(card, true, show_reports);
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
	int error = sim_rtl_acquire(card);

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
