/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between the kernels that we build for, from Linux 6.1 on. */
#ifndef _LINUX_ASI_COMPAT_H
#define _LINUX_ASI_COMPAT_H

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

/* Linux 6.2 renamed this function. Early 6.1 kernels have only the old name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#include <linux/spi/spi.h>
#define devm_spi_alloc_host	devm_spi_alloc_master
#endif

/* The flag got a name of its own in 6.8, and in later 6.1 kernels. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#include <net/genetlink.h>
#ifndef GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN	GENL_UNS_ADMIN_PERM
#endif
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
static inline void vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags |= flags;
}

static inline void vm_flags_clear(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags &= ~flags;
}
#endif

/*
 * Whether the data cache can have two entries for one page. Before 6.9 the only sign of that is
 * that the architecture aligns shared memory to more than a page. ARM always does so, and has its
 * own test.
 */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
#include <linux/cacheinfo.h>
#define asi_dcache_is_aliasing()	cpu_dcache_is_aliasing()
#elif defined(CONFIG_ARM)
#include <asm/cachetype.h>
#define asi_dcache_is_aliasing()	(cache_is_vivt() || cache_is_vipt_aliasing())
#else
#include <asm/shmparam.h>
#define asi_dcache_is_aliasing()	(SHMLBA > PAGE_SIZE)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define EXPORT_SYMBOL_ASI(symbol) EXPORT_SYMBOL_NS_GPL(symbol, ASI)
#define ASI_IMPORT()		MODULE_IMPORT_NS(ASI)

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define EXPORT_SYMBOL_ASI(symbol) EXPORT_SYMBOL_NS_GPL(symbol, "ASI")
#define ASI_IMPORT()		MODULE_IMPORT_NS("ASI")
#endif

#endif /* _LINUX_ASI_COMPAT_H */
