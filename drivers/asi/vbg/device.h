/* SPDX-License-Identifier: GPL-2.0-only */
/* The platform driver that makes an AS-i master for a gateway. */
#ifndef ASI_VBG_DEVICE_H
#define ASI_VBG_DEVICE_H

#include <linux/asi/plain.h>
#include <linux/if.h>
#include <linux/platform_device.h>

#define VBG_DRIVER_NAME	"asi-vbg-can"
/* The highest node number that can be set at a gateway */
#define VBG_LAST_NODE	99

/*
 * Where a gateway is, and the result of probing it. A device's platform data is a pointer to this.
 */
struct vbg_site {
	struct list_head entry;		/* in the list of attach.c */
	struct platform_device *device;
	char interface[IFNAMSIZ];
	u8 node;
	enum asi_reason reason;		/* why the last probe failed, or ASI_REASON_NONE */
	u32 number;			/* of the master that the probe has made */
};

extern struct platform_driver vbg_driver;

#endif /* ASI_VBG_DEVICE_H */
