// SPDX-License-Identifier: GPL-2.0-only
/*
 * asi-sim: simulated cards, lines and slaves. This file registers the module's drivers and its
 * configfs directory.
 *
 * Each folder calls only those that follow it here. configfs/ is the user's interface; rtl/ links a
 * card to the simulated gateware; card/ has the card, its C model and its transports; slaves/ has
 * the wire and the slaves.
 */
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>

#include "card/pci.h"
#include "card/virtual.h"
#include "configfs/card.h"
#include "rtl/device.h"

static int __init register_pci_drivers(void)
{
	int error;

	if (!IS_ENABLED(CONFIG_PCI_MSI))
		return 0;
	error = pci_register_driver(&sim_pci_driver);
	if (error)
		return error;
	error = pci_register_driver(&sim_rtl_driver);
	if (error)
		pci_unregister_driver(&sim_pci_driver);
	return error;
}

static void unregister_pci_drivers(void)
{
	if (!IS_ENABLED(CONFIG_PCI_MSI))
		return;
	pci_unregister_driver(&sim_rtl_driver);
	pci_unregister_driver(&sim_pci_driver);
}

static int __init sim_init(void)
{
	int error;

	error = platform_driver_register(&sim_virtual_driver);
	if (error)
		return error;
	error = register_pci_drivers();
	if (error)
		goto remove_virtual;
	config_group_init(&sim_subsystem.su_group);
	error = configfs_register_subsystem(&sim_subsystem);
	if (error)
		goto remove_pci;
	return 0;

remove_pci:
	unregister_pci_drivers();
remove_virtual:
	platform_driver_unregister(&sim_virtual_driver);
	return error;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	configfs_unregister_subsystem(&sim_subsystem);
	unregister_pci_drivers();
	platform_driver_unregister(&sim_virtual_driver);
}
module_exit(sim_exit);

ASI_IMPORT();
MODULE_DESCRIPTION("AS-Interface simulator: cards, lines and slaves");
MODULE_LICENSE("GPL");
