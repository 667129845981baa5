/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between the kernels that we build for, from Linux 6.1 on. Every file includes this
 * one, so whatever needs a large kernel header is in compat/ instead, to keep the build quick.
 */
#ifndef _LINUX_ASI_COMPAT_H
#define _LINUX_ASI_COMPAT_H

#include <linux/export.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define EXPORT_SYMBOL_ASI(symbol) EXPORT_SYMBOL_NS_GPL(symbol, ASI)
#define ASI_IMPORT()		MODULE_IMPORT_NS(ASI)
#else
#define EXPORT_SYMBOL_ASI(symbol) EXPORT_SYMBOL_NS_GPL(symbol, "ASI")
#define ASI_IMPORT()		MODULE_IMPORT_NS("ASI")
#endif

#endif /* _LINUX_ASI_COMPAT_H */
