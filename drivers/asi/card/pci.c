// SPDX-License-Identifier: GPL-2.0-only
/* The open AS-i card on PCI Express. It has no ID of its own: use new_id or driver_override. */
#include <linux/asi/card.h>
#include <linux/asi/compat.h>
#include <linux/io.h>
#include <linux/io-64-nonatomic-lo-hi.h>
#include <linux/module.h>
#include <linux/pci.h>

struct asi_pci {
	void __iomem *doorbell;
	void __iomem *registers;
};

/* This cannot fail. A card that is gone reads as all ones, which the caller finds invalid. */
static int asi_pci_read(void *context, unsigned int offset, void *data, size_t size)
{
	struct asi_pci *card = context;

	for (size_t i = 0; i < size; i += sizeof(u32))
		put_unaligned_le32(readl_relaxed(card->registers + offset + i), data + i);
	return 0;
}

/* Each read stalls the CPU for a round trip on the link. A 32-bit CPU needs two for each word. */
static int asi_pci_read64(void *context, unsigned int offset, void *data, size_t size)
{
	struct asi_pci *card = context;

	for (size_t i = 0; i < size; i += sizeof(u64))
		put_unaligned_le64(readq_relaxed(card->registers + offset + i), data + i);
	return 0;
}

static void asi_pci_post(void *context, unsigned int offset, const void *data, size_t size)
{
	struct asi_pci *card = context;

	for (size_t i = 0; i < size; i += sizeof(u32))
		writel_relaxed(get_unaligned_le32(data + i), card->registers + offset + i);
}

static void asi_pci_ring(void *context, u32 value)
{
	struct asi_pci *card = context;

	writel(value, card->doorbell + ASI_PCI_DOORBELL);
}

static const struct asi_card_bus asi_pci_bus = {
	.read		= asi_pci_read,
	.read64		= asi_pci_read64,
	.post		= asi_pci_post,
	.doorbell	= asi_pci_ring,
};

static int map_bars(struct pci_dev *pdev, struct asi_pci *card)
{
	struct device *dev = &pdev->dev;

	if (pci_resource_len(pdev, ASI_PCI_DOORBELL_BAR) < ASI_PCI_DOORBELL + sizeof(u32) ||
	    pci_resource_len(pdev, ASI_PCI_REGISTER_BAR) < ASI_CARD_SIZE)
		return dev_err_probe(dev, -ENODEV, "not an AS-i card: its BARs are too small\n");

	card->doorbell = devm_ioremap_resource(dev, &pdev->resource[ASI_PCI_DOORBELL_BAR]);
	if (IS_ERR(card->doorbell))
		return PTR_ERR(card->doorbell);
	card->registers = devm_ioremap_resource(dev, &pdev->resource[ASI_PCI_REGISTER_BAR]);
	return IS_ERR(card->registers) ? PTR_ERR(card->registers) : 0;
}

static int asi_pci_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	struct device *dev = &pdev->dev;
	struct asi_card_header header;
	struct asi_pci *card;
	int error;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;
	error = pcim_enable_device(pdev) ?: map_bars(pdev, card) ?:
		asi_card_identify(dev, &asi_pci_bus, card, &header);
	if (error)
		return error;

	pci_set_master(pdev);
	error = pci_alloc_irq_vectors(pdev, 1, 1, PCI_IRQ_MSIX | PCI_IRQ_MSI);
	if (error < 0)
		return dev_err_probe(dev, error, "cannot get an interrupt vector\n");
	/* Save the configuration space now, because a reset after an error wipes it. */
	pci_save_state(pdev);
	return devm_asi_card_add(dev, &asi_pci_bus, card, pci_irq_vector(pdev, 0));
}

static void asi_pci_shutdown(struct pci_dev *pdev)
{
	asi_card_shutdown(&pdev->dev);
}

/* If the link still works, at most one access was lost, which the card driver notices itself. */
static pci_ers_result_t asi_pci_error_detected(struct pci_dev *pdev, pci_channel_state_t state)
{
	if (state == pci_channel_io_normal)
		return PCI_ERS_RESULT_CAN_RECOVER;
	asi_card_disconnect(&pdev->dev);
	if (state != pci_channel_io_frozen)
		return PCI_ERS_RESULT_DISCONNECT;
	asi_card_await_watchdog(&pdev->dev);
	return PCI_ERS_RESULT_NEED_RESET;
}

/* Older kernels restore a saved state only once, so it is saved again for the next error. */
static pci_ers_result_t asi_pci_slot_reset(struct pci_dev *pdev)
{
	pci_restore_state(pdev);
	pci_save_state(pdev);
	return PCI_ERS_RESULT_RECOVERED;
}

static void asi_pci_resume(struct pci_dev *pdev)
{
	asi_card_reconnect(&pdev->dev);
}

static void asi_pci_reset_prepare(struct pci_dev *pdev)
{
	asi_card_shutdown(&pdev->dev);
	asi_card_await_watchdog(&pdev->dev);
}

static void asi_pci_reset_done(struct pci_dev *pdev)
{
	pci_save_state(pdev);
	asi_card_restart(&pdev->dev);
}

/* A reset makes the card forget its watchdog, so the fail-safe values must go out before it. */
static const struct pci_error_handlers asi_pci_error_handlers = {
	.error_detected	= asi_pci_error_detected,
	.slot_reset	= asi_pci_slot_reset,
	.resume		= asi_pci_resume,
	.reset_prepare	= asi_pci_reset_prepare,
	.reset_done	= asi_pci_reset_done,
};

static struct pci_driver asi_pci_driver = {
	.name		= "asi-pci",
	.probe		= asi_pci_probe,
	.shutdown	= asi_pci_shutdown,
	.err_handler	= &asi_pci_error_handlers,
	.driver.pm	= pm_sleep_ptr(&asi_card_pm_ops),
};
module_pci_driver(asi_pci_driver);

ASI_IMPORT();
MODULE_DESCRIPTION("AS-Interface master card on PCI Express");
MODULE_LICENSE("GPL");
