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

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
static inline int spi_optimize_message(struct spi_device *spi, struct spi_message *message)
{
	return 0;
}

static inline void spi_unoptimize_message(struct spi_message *message)
{
}
#endif

/*
 * Before Linux 6.10, spi_sync() could leave a callback in a message, and call it at the next use.
 */
static inline int asi_spi_sync_again(struct spi_device *spi, struct spi_message *message)
{
	message->complete = NULL;
	return spi_sync(spi, message);
}

#endif /* _LINUX_ASI_COMPAT_SPI_H */
