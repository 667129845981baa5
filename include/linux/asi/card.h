/* SPDX-License-Identifier: GPL-2.0-only */
/* What a transport for the open AS-i card uses. */
#ifndef _LINUX_ASI_CARD_H
#define _LINUX_ASI_CARD_H

#include <linux/asi/card-regs.h>
#include <linux/pm.h>

struct device;

/**
 * struct asi_card_bus - how to reach a card's registers
 * @read: read whole 32-bit words, in rising order
 * @write: write them likewise
 * @doorbell: optional: tell the card that something has been written
 *
 * They may sleep, and may be called for both lines at once. A failure is retried.
 */
struct asi_card_bus {
	int (*read)(void *context, unsigned int offset, void *data, size_t size);
	int (*write)(void *context, unsigned int offset, const void *data, size_t size);
	void (*doorbell)(void *context, u32 value);
};

int asi_card_identify(struct device *dev, const struct asi_card_bus *bus, void *context,
		      struct asi_card_header *header);
int devm_asi_card_add(struct device *dev, const struct asi_card_bus *bus, void *context, int irq);
void asi_card_shutdown(struct device *dev);
extern const struct dev_pm_ops asi_card_pm_ops;

#endif /* _LINUX_ASI_CARD_H */
