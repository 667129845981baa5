/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver of an AS-i master uses; see Documentation/driver-api/masters.rst. */
#ifndef _LINUX_ASI_MASTER_H
#define _LINUX_ASI_MASTER_H

#include <linux/asi/line.h>
#include <linux/ktime.h>

struct asi_master;
struct device;

/**
 * struct asi_master_ops - what the core asks of a driver
 * @sync: the core's part of the line has changed. Act on it, and call
 *	asi_master_update(). Set &asi_line.settled, now or later, once it is done.
 * @flush: only outputs have changed; send them soon. To write to hardware that never
 *	keeps a writer waiting, it may unlock the master for a moment.
 * @submit: start a request, and end it, now or later, with asi_request_end()
 * @cancel: end a request now, with this reason
 * @abandon: the hardware has not been heard in time, and the core is about to show a
 *	master fault. Distrust what is still on its way, and later start afresh.
 * @measure_supply: optional: answer, now or later, with asi_master_set_supply()
 *
 * All are called with the master locked, and must never wait for hardware. @sync follows each
 * @submit, @cancel and @abandon. None is called after asi_master_unregister() has returned.
 */
struct asi_master_ops {
	void (*sync)(void *priv);
	void (*flush)(void *priv);
	void (*submit)(void *priv, struct asi_request *request);
	void (*cancel)(void *priv, struct asi_request *request, enum asi_reason reason);
	void (*abandon)(void *priv);
	void (*measure_supply)(void *priv);
};

/**
 * struct asi_master_desc - a master, as its driver describes it
 * @ops: the operations
 * @priv: their first argument
 * @serial: the serial number of the hardware
 * @line: which of its lines this is
 * @capabilities: &enum asi_capability
 * @timeout_ms: where the core finds the age at which inputs turn invalid, 100 or more
 */
struct asi_master_desc {
	const struct asi_master_ops *ops;
	void *priv;
	const char *serial;
	unsigned int line;
	u32 capabilities;
	const unsigned int *timeout_ms;
};

/**
 * struct asi_attacher - a driver of gateways, which cannot be found and so are named by users
 * @name: the driver's; its module has the alias "asi-attach-" followed by that
 * @attach: make a master for the gateway at a node of a network interface, and give its number
 * @owns: whether a master's parent device is one that @attach has made
 * @detach: remove such a device
 * @node: for the core
 *
 * The core calls one of them at a time.
 */
struct asi_attacher {
	const char *name;
	enum asi_reason (*attach)(const char *interface, u32 node, u32 *number);
	bool (*owns)(const struct device *parent);
	void (*detach)(struct device *parent);
	struct list_head node;
};

void asi_attacher_register(struct asi_attacher *attacher);
void asi_attacher_unregister(struct asi_attacher *attacher);

struct asi_master *devm_asi_master_alloc(struct device *parent, const struct asi_master_desc *desc);
int asi_master_register(struct asi_master *master);
void asi_master_unregister(struct asi_master *master);
void asi_master_halt(struct asi_master *master);
void asi_master_resume(struct asi_master *master);

struct asi_line *asi_master_line(struct asi_master *master);
unsigned int asi_master_number(const struct asi_master *master);
void asi_master_lock(struct asi_master *master);
void asi_master_unlock(struct asi_master *master);
void asi_master_update(struct asi_master *master);
void asi_master_set_config(struct asi_master *master, const struct asi_config *config);
void asi_master_set_supply(struct asi_master *master, const struct asi_supply *supply);

unsigned int asi_master_tick(const struct asi_master *master);
void asi_master_heard(struct asi_master *master, unsigned int tick);
ktime_t asi_master_sending(struct asi_master *master);
void asi_master_sent(struct asi_master *master);

/* For work within asi.ko that a real-time task on one CPU must not hold up. */
extern struct workqueue_struct *asi_workqueue;

#endif /* _LINUX_ASI_MASTER_H */
