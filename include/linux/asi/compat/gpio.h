/* SPDX-License-Identifier: GPL-2.0-only */
/* The functions that set GPIO lines return an error only from Linux 6.17 on. */
#ifndef _LINUX_ASI_COMPAT_GPIO_H
#define _LINUX_ASI_COMPAT_GPIO_H

#include <linux/gpio/driver.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define ASI_GPIO_SET_RESULT	void
#else
#define ASI_GPIO_SET_RESULT	int
#endif

#endif /* _LINUX_ASI_COMPAT_GPIO_H */
