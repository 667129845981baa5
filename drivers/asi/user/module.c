// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading the driver of masters that a process drives. proxy.h has an overview. */
#include <linux/miscdevice.h>
#include <linux/module.h>

#include "file.h"
#include "life.h"

static struct miscdevice misc = {
	.minor	= MISC_DYNAMIC_MINOR,
	.name	= "asi-user",
	.fops	= &proxy_fops,
};

static int __init asi_user_init(void)
{
	int error;

	proxies_init();
	error = misc_register(&misc);
	if (error)
		proxies_exit();
	return error;
}
module_init(asi_user_init);

static void __exit asi_user_exit(void)
{
	proxies_exit();
	misc_deregister(&misc);
}
module_exit(asi_user_exit);

ASI_IMPORT();
MODULE_DESCRIPTION("AS-Interface masters that a process drives");
MODULE_LICENSE("GPL");
