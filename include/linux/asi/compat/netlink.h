/* SPDX-License-Identifier: GPL-2.0-only */
/* The generic netlink definitions that differ between kernel versions. */
#ifndef _LINUX_ASI_COMPAT_NETLINK_H
#define _LINUX_ASI_COMPAT_NETLINK_H

#include <linux/version.h>
#include <net/genetlink.h>

/* The flag got a name of its own in 6.8, and in later 6.1 kernels. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#ifndef GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN	GENL_UNS_ADMIN_PERM
#endif
#endif

#endif /* _LINUX_ASI_COMPAT_NETLINK_H */
