/* SPDX-License-Identifier: GPL-2.0-only */
/* What a transport for the open AS-i card uses. */
#ifndef _LINUX_ASI_CARD_H
#define _LINUX_ASI_CARD_H

#include <linux/asi/card-regs.h>
#include <linux/ktime.h>
#include <linux/pm.h>

struct device;

/**
 * struct asi_card_bus - how to reach a card's registers
 * @read: read whole 32-bit words, in rising order
 * @write: write them likewise. If that cannot be done by @deadline, on CLOCK_BOOTTIME,
 *	the card must not get them, and the result is -ETIME.
 * @post: in place of @write, on a bus that never keeps a writer waiting; must not sleep
 * @doorbell: with @post: tell the card that something has been written; must not sleep
 *
 * @read and @write may sleep, even for ever, and a failure is retried. The card driver makes
 * one call at a time, under a lock with priority inheritance.
 */
struct asi_card_bus {
	int (*read)(void *context, unsigned int offset, void *data, size_t size);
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
