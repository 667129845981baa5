// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading asi.ko. */
#include <linux/asi/compat/mm.h>
#include <linux/module.h>

#include "line/notice.h"
#include "master.h"
#include "netlink/events.h"
#include "netlink/netlink.h"
#include "process/timer.h"

static int __init asi_init(void)
{
	int error;

	/* A program and the kernel could then see different contents in a page that they share. */
	if (asi_dcache_is_aliasing()) {
		pr_err("asi: this processor's data cache has aliases, so process data cannot be shared\n");
		return -ENODEV;
	}
	error = asi_notices_init(&asi_netlink_notices);
	if (error)
		return error;
	error = asi_timers_init();
	if (error)
		goto exit_notices;
	error = asi_masters_init();
	if (error)
		goto exit_timers;
	error = asi_netlink_init();
	if (error)
		goto exit_masters;
	return 0;

exit_masters:
	asi_masters_exit();
exit_timers:
	asi_timers_exit();
exit_notices:
	asi_notices_exit();
	return error;
}
subsys_initcall(asi_init);

static void __exit asi_exit(void)
{
	/* The last events must be sent while the netlink family still exists. */
	asi_notices_flush();
	asi_netlink_exit();
	asi_masters_exit();
	asi_timers_exit();
	asi_notices_exit();
}
module_exit(asi_exit);

MODULE_DESCRIPTION("AS-Interface master subsystem");
MODULE_LICENSE("GPL");
