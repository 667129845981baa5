/* SPDX-License-Identifier: GPL-2.0-only */
/* The memory management functions that differ between kernel versions. */
#ifndef _LINUX_ASI_COMPAT_MM_H
#define _LINUX_ASI_COMPAT_MM_H

#include <linux/mm.h>
#include <linux/version.h>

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

#endif /* _LINUX_ASI_COMPAT_MM_H */
