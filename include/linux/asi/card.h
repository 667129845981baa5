/* SPDX-License-Identifier: GPL-2.0-only */
/* What asi-card.ko offers to a transport: the small driver that reaches the card on one bus. */
#ifndef _LINUX_ASI_CARD_H
#define _LINUX_ASI_CARD_H

#include <linux/asi/card-regs.h>
#include <linux/ktime.h>
#include <linux/pm.h>

struct device;

/**
 * struct asi_card_bus - how to reach a card's registers
 * @read: read from the lowest offset upwards. On a bus with @read64, it gets whole 32-bit words.
 * @read64: for a bus whose reads have no CRC, such as PCIe: like @read, but in aligned 64-bit
 *	words. It is used for the report and its checksum, on a card of version 1.1 or later.
 * @write: write whole 32-bit words, from the lowest offset upwards. If the card cannot have them
 *	by the deadline, which is on CLOCK_BOOTTIME, it must not get them at all: return -ETIME. On
 *	a card of version 1.1 or later, a write of the table can have the requests appended.
 * @post: replaces @write on a bus where a write never blocks, such as PCIe. It must not sleep.
 * @doorbell: needed with @post. It tells the card that the host has written something, and must
 *	not sleep.
 *
 * The reads and @write return 0 or a negative error number, and are tried again after any error but
 * -ETIME. They may sleep for any length of time. The card driver calls one function at a time.
 */
struct asi_card_bus {
	int (*read)(void *context, unsigned int offset, void *data, size_t size);
	int (*read64)(void *context, unsigned int offset, void *data, size_t size);
	int (*write)(void *context, unsigned int offset, const void *data, size_t size,
		     ktime_t deadline);
	void (*post)(void *context, unsigned int offset, const void *data, size_t size);
	void (*doorbell)(void *context, u32 value);
};

int asi_card_identify(struct device *dev, const struct asi_card_bus *bus, void *context,
		      struct asi_card_header *header);
int devm_asi_card_add(struct device *dev, const struct asi_card_bus *bus, void *context, int irq);
void asi_card_shutdown(struct device *dev);
void asi_card_restart(struct device *dev);
void asi_card_disconnect(struct device *dev);
void asi_card_reconnect(struct device *dev);
void asi_card_await_watchdog(struct device *dev);
extern const struct dev_pm_ops asi_card_pm_ops;

#endif /* _LINUX_ASI_CARD_H */
