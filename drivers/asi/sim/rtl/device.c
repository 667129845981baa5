// SPDX-License-Identifier: GPL-2.0-only
/* The driver of the PCI device behind which the gateware is simulated. A guest has at most one. */
#include <linux/module.h>
#include <linux/pci.h>

#include "../card/pci.h"
#include "device.h"
#include "lockstep.h"

static struct sim_rtl the_rtl;
/* Protects whether the device is there and which card owns it. It is taken after a life_lock. */
static DEFINE_MUTEX(rtl_lock);

/* Gives the gateware to @card. Fails with -ENXIO without the device, or -EBUSY if it is in use. */
int sim_rtl_acquire(struct sim_card *card)
{
	int error;

	mutex_lock(&rtl_lock);
	error = !the_rtl.registers ? -ENXIO : the_rtl.card ? -EBUSY : 0;
	if (!error) {
		sim_rtl_init(&the_rtl);
		the_rtl.card = card;
		card->rtl = &the_rtl;
	}
	mutex_unlock(&rtl_lock);
	return error;
}

void sim_rtl_release(struct sim_card *card)
{
	mutex_lock(&rtl_lock);
	the_rtl.card = NULL;
	card->rtl = NULL;
	mutex_unlock(&rtl_lock);
}

static int rtl_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	void __iomem *registers;
	int error;

	if (pci_resource_len(pdev, 0) < SIM_RTL_SIZE)
		return -ENODEV;
	error = pcim_enable_device(pdev);
	if (error)
		return error;
	registers = pcim_iomap(pdev, 0, SIM_RTL_SIZE);
	if (!registers)
		return -ENOMEM;
	/*
	 * Other experiments may use the same device ID, so check that this device is the right one.
	 */
	if (readl(registers + SIM_RTL_ID) != SIM_RTL_MAGIC)
		return -ENODEV;

	mutex_lock(&rtl_lock);
	if (the_rtl.registers || the_rtl.card)
		error = -EBUSY;
	else
		the_rtl.registers = registers;
	mutex_unlock(&rtl_lock);
	return error;
}

/* If a card still owns the gateware, that card stays live but stops answering. */
static void rtl_remove(struct pci_dev *pdev)
{
	mutex_lock(&rtl_lock);
	if (the_rtl.card) {
		raw_spin_lock_irq(&the_rtl.card->lock);
		the_rtl.registers = NULL;
		raw_spin_unlock_irq(&the_rtl.card->lock);
	} else {
		the_rtl.registers = NULL;
	}
	mutex_unlock(&rtl_lock);
}

/* There is no MODULE_DEVICE_TABLE, so that no machine loads the simulator by itself. */
static const struct pci_device_id rtl_ids[] = {
	{ PCI_DEVICE(SIM_RTL_VENDOR, SIM_RTL_DEVICE) },
	{}
};

struct pci_driver sim_rtl_driver = {
	.name		= "asi-sim-rtl",
	.id_table	= rtl_ids,
	.probe		= rtl_probe,
	.remove		= rtl_remove,
	.driver.pm	= &sim_pci_stay_on,
};
