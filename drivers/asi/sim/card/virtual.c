// SPDX-License-Identifier: GPL-2.0-only
/* The transport "virtual", in which the card driver reaches the card through ordinary memory. */
#include <linux/asi/card.h>
#include <linux/platform_device.h>

#include "costs.h"
#include "link.h"
#include "local.h"
#include "model.h"
#include "traffic.h"
#include "virtual.h"

/*
 * Link faults and costs apply only to reads. Writes are posted, as on PCIe, and so never block.
 * @reads is the number of accesses that asi-pci would make.
 */
static int read_memory(struct sim_card *card, unsigned int offset, void *data, size_t size,
		       unsigned int reads)
{
	bool faulty = READ_ONCE(card->faults);

	if (faulty && sim_link_begin(card, offset))
		return -ETIMEDOUT;
	raw_spin_lock_irq(&card->lock);
	memcpy(data, card->memory + offset, size);
	sim_traffic_count(card, offset, reads);
	sim_stopwatch_note_reader(&card->stopwatch);
	raw_spin_unlock_irq(&card->lock);
	if (card->link->read_ns)
		sim_spend_ns(reads * card->link->read_ns);
	if (faulty)
		sim_link_stall(card, SIM_STALL_AFTER, offset);
	return 0;
}

static int virtual_read(void *context, unsigned int offset, void *data, size_t size)
{
	return read_memory(context, offset, data, size, size / sizeof(u32));
}

/* A card of version 1.0 need not answer such reads, so this one returns all ones, as PCIe would. */
static int virtual_read64(void *context, unsigned int offset, void *data, size_t size)
{
	struct sim_card *card = context;
	int error = read_memory(card, offset, data, size, size / sizeof(u64));

	if (!card->minor_version || (offset | size) % sizeof(u64))
		memset(data, 0xff, size);
	return error;
}

/*
 * This needs no lock. The model reads these blocks only at a doorbell, which the same task rings.
 */
static void virtual_post(void *context, unsigned int offset, const void *data, size_t size)
{
	struct sim_card *card = context;

	memcpy(card->memory + offset, data, size);
}

static void virtual_ring(void *context, u32 value)
{
	struct sim_card *card = context;
	u64 now_ns = ktime_get_ns();

	raw_spin_lock_irq(&card->lock);
	sim_stopwatch_stop(&card->stopwatch, now_ns);
	sim_model_doorbell(card);
	raw_spin_unlock_irq(&card->lock);
	sim_stopwatch_leave_out(&card->stopwatch, now_ns);
}

static const struct asi_card_bus virtual_bus = {
	.read		= virtual_read,
	.read64		= virtual_read64,
	.post		= virtual_post,
	.doorbell	= virtual_ring,
};

static int virtual_probe(struct platform_device *pdev)
{
	struct sim_card **card = dev_get_platdata(&pdev->dev);

	return card ? devm_asi_card_add(&pdev->dev, &virtual_bus, *card, (*card)->irq) : -ENODEV;
}

static void virtual_shutdown(struct platform_device *pdev)
{
	asi_card_shutdown(&pdev->dev);
}

struct platform_driver sim_virtual_driver = {
	.driver = {
		.name	= "asi-virtual",
		.pm	= pm_sleep_ptr(&asi_card_pm_ops),
	},
	.probe		= virtual_probe,
	.shutdown	= virtual_shutdown,
};

static int announce(struct sim_card *card)
{
	card->device = platform_device_register_data(NULL, sim_virtual_driver.driver.name,
						     PLATFORM_DEVID_AUTO, &card, sizeof(card));
	return PTR_ERR_OR_ZERO(card->device);
}

static void withdraw(struct sim_card *card)
{
	platform_device_unregister(card->device);
}

const struct sim_transport sim_virtual = {
	.name		= "virtual",
	.logic		= &sim_model,
	.link_faults	= SIM_READ_FAULTS,
	.link_kind	= SIM_LINK_MEMORY,
	.attach		= sim_local_attach,
	.announce	= announce,
	.withdraw	= withdraw,
	.detach		= sim_local_detach,
	.interrupt	= sim_local_interrupt,
};
