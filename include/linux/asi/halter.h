/* SPDX-License-Identifier: GPL-2.0-only */
/* Halting a line early, for a master that the host reaches through a network or a process. */
#ifndef _LINUX_ASI_HALTER_H
#define _LINUX_ASI_HALTER_H

#include <linux/asi/master.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

/**
 * struct asi_halter - counts the reasons to keep a line halted; all members are private
 * @master: the master
 * @sleep_notifier: halts the line before a system sleep
 * @reboot_notifier: halts the line before a reboot
 * @lock: protects @halts, and is taken before the master's lock
 * @halts: the number of reasons
 * @asleep: a system sleep is one of them
 */
struct asi_halter {
	struct asi_master *master;
	struct notifier_block sleep_notifier;
	struct notifier_block reboot_notifier;
	struct mutex lock;	/* protects halts */
	unsigned int halts;
	bool asleep;
};

void asi_halter_init(struct asi_halter *halter, struct asi_master *master);
void asi_halter_halt(struct asi_halter *halter);
void asi_halter_resume(struct asi_halter *halter);
int devm_asi_halter_register(struct device *dev, struct asi_halter *halter);

#endif /* _LINUX_ASI_HALTER_H */
