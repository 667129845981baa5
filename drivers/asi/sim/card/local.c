// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives a virtual or SPI card its registers, in ordinary memory, and an interrupt that software
 * raises.
 */
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/slab.h>

#include "local.h"

/*
 * The interrupt is raised from an irq_work, so that the host gets it as a separate interrupt, as
 * from a real card, and not at the end of the timer interrupt that ran the wire.
 */
static void raise_interrupt(struct irq_work *work)
{
	struct sim_card *card = container_of(work, struct sim_card, irq_work);

	raw_spin_lock(&card->lock);
	sim_stopwatch_start(&card->stopwatch);
	raw_spin_unlock(&card->lock);
	generic_handle_irq_desc(card->irq_desc);
}

int sim_local_attach(struct sim_card *card)
{
	card->irq_work = IRQ_WORK_INIT_HARD(raise_interrupt);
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
	card->irq_desc = irq_data_to_desc(irq_get_irq_data(card->irq));
	return 0;
}

void sim_local_detach(struct sim_card *card)
{
	irq_work_sync(&card->irq_work);
	irq_free_desc(card->irq);
	kfree(card->memory);
	card->memory = NULL;
}

void sim_local_interrupt(struct sim_card *card)
{
	irq_work_queue(&card->irq_work);
}
