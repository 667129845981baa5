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
 * @sync: the core has changed &struct asi_demand, or the driver has not called
 *	asi_master_update() for a while. Act on the demands, and call asi_line_assess() and
 *	asi_master_update(). Once the line has carried them out, now or later, call
 *	asi_line_settle() and update again.
 * @flush: only the outputs have changed, and should be sent soon. If a write to the hardware can
 *	never block, the driver may unlock the master for a moment and write them at once. Unless
 *	they are urgent, it may keep them back for the programs in &asi_demand.awaited.
 * @submit: start a request, and end it, now or later, with asi_request_end()
 * @cancel: end a request now with asi_request_end(), giving this reason
 * @abandon: the driver has not called asi_master_heard() in time, and the core is about to show a
 *	master fault. Ignore any data that is still on its way from the hardware, and later
 *	start again from the beginning.
 * @measure_supply: measure the line's voltages, and pass them, now or later, to
 *	asi_master_set_supply(). Needed only with ASI_CAP_VOLTAGE or ASI_CAP_SYMMETRY.
 *
 * All are called with the master locked, and must never wait for hardware. Except when it removes
 * the master, the core calls @sync after each @submit, @cancel and @abandon. It calls none of them
 * after asi_master_unregister() has returned.
 */
struct asi_master_ops {
	void (*sync)(void *priv);
	void (*flush)(void *priv, bool urgent);
	void (*submit)(void *priv, struct asi_request *request);
	void (*cancel)(void *priv, struct asi_request *request, enum asi_reason reason);
	void (*abandon)(void *priv);
	void (*measure_supply)(void *priv);
};

/**
 * struct asi_master_desc - a master, as its driver describes it
 * @ops: the driver's operations
 * @priv: the first argument of each of them
 * @driver: the name that users see as the driver's, or NULL for that of the parent's driver
 * @serial: the serial number of the hardware
 * @line: which of the hardware's lines this master drives, counted from 0
 * @capabilities: &enum asi_capability
 * @timeout_ms: points to the age, 100 ms or more, at which inputs become invalid. The core reads
 *	it again and again, so it can be a module parameter. NULL stands for asi.card_timeout_ms.
 */
struct asi_master_desc {
	const struct asi_master_ops *ops;
	void *priv;
	const char *driver;
	const char *serial;
	unsigned int line;
	u32 capabilities;
	const unsigned int *timeout_ms;
};

/**
 * struct asi_attacher - a driver for gateways that cannot be discovered, so that users attach them
 * @name: the name by which users choose the driver. Its module needs the alias "asi-attach-NAME".
 * @attach: create a master for the gateway at a node of a network interface, and store the N of
 *	its /dev/asiN in the last argument. It is NULL if users can only detach masters.
 * @owns: return whether a master's parent device is one of this driver's
 * @detach: remove such a device, and with it its master
 * @node: private to the core
 *
 * The core never calls two of these functions at the same time.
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
void asi_master_update_at(struct asi_master *master, u64 sampled_ns);
void asi_master_update(struct asi_master *master);
void asi_master_take_offline(struct asi_master *master);
void asi_master_set_config(struct asi_master *master, const struct asi_config *config);
void asi_master_set_host_watchdog(struct asi_master *master, bool present);
void asi_master_set_supply(struct asi_master *master, const struct asi_supply *supply);

unsigned int asi_master_tick(const struct asi_master *master);
void asi_master_heard(struct asi_master *master, unsigned int tick);
void asi_master_fail(struct asi_master *master);
ktime_t asi_master_sending(struct asi_master *master);
void asi_master_sent(struct asi_master *master);

#endif /* _LINUX_ASI_MASTER_H */
