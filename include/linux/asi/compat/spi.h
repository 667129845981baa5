/* SPDX-License-Identifier: GPL-2.0-only */
/* The SPI functions that differ between kernel versions. */
#ifndef _LINUX_ASI_COMPAT_SPI_H
#define _LINUX_ASI_COMPAT_SPI_H

#include <linux/spi/spi.h>
#include <linux/version.h>

/* Linux 6.2 renamed this function. Early 6.1 kernels have only the old name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define devm_spi_alloc_host	devm_spi_alloc_master
#endif

#endif /* _LINUX_ASI_COMPAT_SPI_H */
