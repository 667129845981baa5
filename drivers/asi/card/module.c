// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading asi-card.ko. */
#include <linux/asi/compat.h>
#include <linux/module.h>

#include "card.h"

struct workqueue_struct *asi_card_workqueue;

static int __init asi_card_init(void)
{
	asi_card_workqueue = alloc_workqueue("asi-card", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return asi_card_workqueue ? 0 : -ENOMEM;
}

/* In a kernel that has it built in, this must run before any transport probes a card. */
subsys_initcall(asi_card_init);

static void __exit asi_card_exit(void)
{
	destroy_workqueue(asi_card_workqueue);
}
module_exit(asi_card_exit);

ASI_IMPORT();
MODULE_DESCRIPTION("AS-Interface master for the open card");
MODULE_LICENSE("GPL");
