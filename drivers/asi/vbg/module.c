// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading the driver for the VBG-CAN-K5-D. gateway.h has an overview of it. */
#include <linux/module.h>

#include "attach.h"
#include "device.h"

static int __init vbg_init(void)
{
	int error = platform_driver_register(&vbg_driver);

	if (!error)
		vbg_attach_init();
	return error;
}
module_init(vbg_init);

static void __exit vbg_exit(void)
{
	vbg_attach_exit();
	platform_driver_unregister(&vbg_driver);
}
module_exit(vbg_exit);

ASI_IMPORT();
MODULE_ALIAS("asi-attach-" VBG_DRIVER_NAME);
MODULE_DESCRIPTION("AS-Interface master: the Pepperl+Fuchs VBG-CAN-K5-D gateway over SocketCAN");
MODULE_LICENSE("GPL");
