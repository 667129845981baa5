// SPDX-License-Identifier: GPL-2.0-only
/* Registers in memory and an interrupt of our own, for the virtual and the SPI card. */
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/slab.h>

#include "sim.h"

int sim_local_attach(struct sim_card *card)
{
	card->memory = kzalloc(ASI_CARD_SIZE, GFP_KERNEL);
	if (!card->memory)
		return -ENOMEM;
	card->irq = irq_alloc_desc_from(1, NUMA_NO_NODE);
	if (card->irq < 0) {
		kfree(card->memory);
		card->memory = NULL;
		return card->irq;
	}
	irq_set_chip_and_handler(card->irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(card->irq, IRQ_NOREQUEST);
	return 0;
}

void sim_local_detach(struct sim_card *card)
{
	irq_free_desc(card->irq);
	kfree(card->memory);
	card->memory = NULL;
}

void sim_local_interrupt(struct sim_card *card)
{
	generic_handle_irq_safe(card->irq);
}
