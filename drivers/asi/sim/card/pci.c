// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport "pci", which lets the real asi-pci drive a simulated card in a QEMU guest.
 *
 * Two of QEMU's ivshmem-doorbell devices share their memory and can interrupt each other. asi-pci
 * binds to one of them and takes it for the card. The simulator plays the card through the other
 * one, which is called the far side here.
 */
#include <linux/interrupt.h>
#include <linux/pci.h>

#include "model.h"
#include "pci.h"

#define IVSHMEM_VENDOR		0x1af4
#define IVSHMEM_DEVICE		0x1110
#define IVSHMEM_POSITION	8
#define IVSHMEM_DOORBELL	12
#define IVSHMEM_PEER_SHIFT	16

struct sim_far_side {
	struct list_head node;
	void __iomem *registers;
	void __iomem *memory;
	struct sim_card *card;
	u32 position;
	int irq;
};

static LIST_HEAD(far_sides);
/* Protects the list, and which card has which far side. It is taken after a card's life_lock. */
static DEFINE_MUTEX(far_sides_lock);

static irqreturn_t doorbell(int irq, void *data)
{
	struct sim_card *card = data;
	unsigned long flags;

	raw_spin_lock_irqsave(&card->lock, flags);
	card->transport->logic->doorbell(card);
	raw_spin_unlock_irqrestore(&card->lock, flags);
	return IRQ_HANDLED;
}

/* Interrupts the host's device. Its position differs from the far side's in the lowest bit. */
static void interrupt(struct sim_card *card)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&card->lock, flags);
	if (card->far_side)
		writel((card->far_side->position ^ 1) << IVSHMEM_PEER_SHIFT,
		       card->far_side->registers + IVSHMEM_DOORBELL);
	raw_spin_unlock_irqrestore(&card->lock, flags);
}

static void set_far_side(struct sim_card *card, struct sim_far_side *side)
{
	raw_spin_lock_irq(&card->lock);
	card->far_side = side;
	card->window = side ? side->memory : NULL;
	card->doorbell_value = side ? side->position << IVSHMEM_PEER_SHIFT : 0;
	raw_spin_unlock_irq(&card->lock);
}

static int attach(struct sim_card *card)
{
	struct sim_far_side *side;
	int error = -ENODEV;

	mutex_lock(&far_sides_lock);
	list_for_each_entry(side, &far_sides, node) {
		if (side->card)
			continue;
		error = request_irq(side->irq, doorbell, IRQF_NO_THREAD, KBUILD_MODNAME, card);
		if (!error) {
			side->card = card;
			set_far_side(card, side);
		}
		break;
	}
	mutex_unlock(&far_sides_lock);
	return error;
}

static void release_far_side(struct sim_far_side *side)
{
	if (!side || !side->card)
		return;
	free_irq(side->irq, side->card);
	set_far_side(side->card, NULL);
	side->card = NULL;
}

static void detach(struct sim_card *card)
{
	mutex_lock(&far_sides_lock);
	release_far_side(card->far_side);
	mutex_unlock(&far_sides_lock);
}

const struct sim_transport sim_pci = {
	.name		= "pci",
	.logic		= &sim_model,
	.attach		= attach,
	.detach		= detach,
	.interrupt	= interrupt,
};

static int far_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	struct sim_far_side *side;
	int error;

	if (pdev->vendor != IVSHMEM_VENDOR || pdev->device != IVSHMEM_DEVICE ||
	    pci_resource_len(pdev, ASI_PCI_REGISTER_BAR) < ASI_CARD_SIZE)
		return -ENODEV;
	side = devm_kzalloc(&pdev->dev, sizeof(*side), GFP_KERNEL);
	if (!side)
		return -ENOMEM;
	error = pcim_enable_device(pdev);
	if (error)
		return error;
	side->registers = pcim_iomap(pdev, ASI_PCI_DOORBELL_BAR, 0);
	side->memory = pcim_iomap(pdev, ASI_PCI_REGISTER_BAR, ASI_CARD_SIZE);
	if (!side->registers || !side->memory)
		return -ENOMEM;

	pci_set_master(pdev);
	error = pci_alloc_irq_vectors(pdev, 1, 1, PCI_IRQ_MSIX);
	if (error < 0)
		return error;
	side->irq = pci_irq_vector(pdev, 0);
	side->position = readl(side->registers + IVSHMEM_POSITION);
	pci_set_drvdata(pdev, side);

	mutex_lock(&far_sides_lock);
	list_add_tail(&side->node, &far_sides);
	mutex_unlock(&far_sides_lock);
	return 0;
}

static void far_remove(struct pci_dev *pdev)
{
	struct sim_far_side *side = pci_get_drvdata(pdev);

	mutex_lock(&far_sides_lock);
	list_del(&side->node);
	release_far_side(side);
	mutex_unlock(&far_sides_lock);
	/*
	 * The host's device still shows this memory, and must no longer find a card's header in it.
	 */
	memset_io(side->memory, 0, ASI_CARD_SIZE);
}

/*
 * Empty power management operations. Without any, the PCI core would disable the device during a
 * suspend, while the card driver may still need the card.
 */
const struct dev_pm_ops sim_pci_stay_on;

/*
 * There is no ID table, because both devices of a pair have the same IDs. The user binds one of
 * them with driver_override.
 */
struct pci_driver sim_pci_driver = {
	.name		= "asi-sim",
	.probe		= far_probe,
	.remove		= far_remove,
	.driver.pm	= &sim_pci_stay_on,
};
