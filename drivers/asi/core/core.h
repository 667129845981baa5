/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's own. Documentation/driver-api/locking.rst has the rules of locks and lifetime. */
#ifndef ASI_CORE_H
#define ASI_CORE_H

#include <linux/asi/config-check.h>
#include <linux/asi/compat.h>
#include <linux/asi/master.h>
#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/ratelimit_types.h>
#include <linux/rtmutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>
#include <net/netlink.h>

#include "line/notice-message.h"
#include "ops/attachment.h"

#define ASI_MAX_MASTERS	256
/* The period of a master's timer. It is longer than any cycle. */
#define ASI_TICK_MS	12

/* What netlink listeners have been told. */
struct asi_told {
	u64 list[ASI_LIST_COUNT];
	u32 flags;
	u16 auto_address;
	u8 phase;
	bool removal;
};

struct asi_slave_type {
	struct asi_codes codes;
	struct asi_identity identity;
};

/* The core's own clock for a master, which runs whatever its driver does. */
struct asi_timer {
	struct hrtimer hrtimer;
	struct work_struct work;
	const unsigned int *timeout_ms;
	unsigned int tick;	/* counts its periods; only the timer writes it */
	unsigned int updated;	/* the tick of the last asi_master_update() */
	unsigned int heard;	/* the tick in which the newest inputs were fetched */
};

/* Outputs of slaves whose fail-safe value is their last one, on their way to the hardware. */
struct asi_outgoing {
	u64 slaves;
	struct asi_outputs outputs;
};

/* What the core remembers of a line. It lies apart, to keep a master within 16 KiB. */
struct asi_records {
	struct asi_slave_type active_type[ASI_ADDRESSES];
	struct asi_outgoing outgoing;
	struct asi_supply supply;
	struct asi_told told;
};

struct asi_master {
	struct device dev;
	struct cdev cdev;
	struct asi_info info;
	unsigned int number;
	struct asi_input_map *map;
	wait_queue_head_t snapshot_wait;
	wait_queue_head_t change_wait;
	struct asi_timer timer;

	/* Held throughout an operation that changes the line; nests outside @lock. */
	struct mutex operation_lock;
	/*
	 * Guards all that follows. Never held while waiting for hardware or for memory. Anyone
	 * can take it by asking for the status, so it lends them the interrupt's priority.
	 */
	struct rt_mutex lock;
	const struct asi_master_ops *ops;	/* none once the master is gone */
	void *priv;
	bool removing;				/* operations are refused */
	bool gone;				/* and the mapping says so */
	bool provisional_denied;
	struct list_head claims;
	struct list_head watches;
	unsigned int watch_count[2];		/* of read-only and of writable opens */
	struct list_head requests;
	u64 judged_ns;				/* when the watchdogs were last looked at */
	u64 first_deadline;			/* none of them expires before this */
	u32 sendings;				/* counts asi_master_sending() */
	u32 delivered;				/* the last of them that has succeeded */
	u64 noted_cycle;			/* the claims know what went out up to here */
	u64 active;				/* the LAS as the claims know it */
	struct asi_records *records;

	u64 fault_time_ns;
	u8 fault;
	u8 fault_address;
	unsigned long supply_expires;
	u32 supply_serial;			/* counts the driver's answers */
	struct ratelimit_state log_limit;

	u32 notice_sequence;
	u32 moves;				/* how often a slave has changed its address */

	struct asi_line line;
};

/* An open /dev/asiN. */
struct asi_file {
	struct asi_master *master;
	u32 seen;		/* the snapshot that ASI_IOC_WAIT last returned */
	struct asi_watch_queue *watch;
	wait_queue_head_t event_wait;
};

/* Who asks for an operation. */
struct asi_caller {
	struct asi_master *master;
	const struct asi_file *file;	/* none on netlink */
	struct pid_namespace *pid_ns;	/* none if it is that of the present task */
	bool hung_up;			/* set from outside; ends a transfer as a signal does */
	bool killed;			/* likewise; a change that has not begun is dropped */
	struct asi_config *draft;	/* a copy of the configuration, for those that edit it */
	u32 config_serial;		/* of the one that it is a copy of */
};

enum asi_access {
	ASI_LOOKS,
	ASI_CHANGES,
	ASI_EDITS,
	ASI_TRANSFERS,
};

/**
 * struct asi_operation - an operation, by whichever way it is asked for
 * @run: does it, with the master locked
 * @ioctl: its ioctl, which has its number and the size of its argument
 * @flags: the flags that it takes
 * @fields: the fields that it takes or returns
 * @reserved: how many bytes at the end of its argument are reserved
 * @access: &enum asi_access
 */
struct asi_operation {
	enum asi_reason (*run)(struct asi_caller *caller, void *argument);
	u32 ioctl;
	u32 flags;
	u32 fields;
	u8 reserved;
	u8 access;
};

static inline bool asi_is_gone(const struct asi_master *master)
{
	return READ_ONCE(master->removing);
}

/* master.c */
struct asi_master *asi_master_get(unsigned int number);
struct asi_master *asi_master_get_next(unsigned long *number);
unsigned int asi_masters_serial(void);
void asi_master_sync(struct asi_master *master);
void asi_master_give_up(struct asi_master *master);
extern const struct attribute_group *asi_master_groups[];

/* timer.c */
void asi_timer_start(struct asi_master *master);
void asi_timer_stop(struct asi_master *master);
int asi_timers_init(void);
void asi_timers_exit(void);

/* snapshot.c */
void asi_snapshot_publish(struct asi_master *master, u64 now);
int asi_snapshot_map(struct asi_master *master, struct vm_area_struct *vma);
int asi_map_page(struct vm_area_struct *vma, void *page);
int asi_snapshot_wait(struct asi_master *master, struct asi_wait *wait, u32 *seen);
__poll_t asi_snapshot_poll(struct asi_master *master, struct file *file, poll_table *table,
			   const u32 *seen);

/* chardev.c */
extern const struct file_operations asi_fops;
int asi_copy_in(void *argument, void __user *user, size_t size, size_t reserved, u32 flags);
int asi_copy_out(void __user *user, void *argument, size_t size, enum asi_reason reason);

/* claim-file.c */
long asi_claim_ioctl(struct file *file, void __user *user);

/* commit.c */
void asi_claims_update(struct asi_master *master);

/* claim.c */
u64 asi_claims_of_others(struct asi_master *master, const struct asi_file *file);
void asi_claims_hold(struct asi_master *master, u64 slaves);
void asi_claims_list(struct asi_master *master);
pid_t asi_claims_owner(const struct asi_caller *caller, unsigned int address);

/* wait.c */
int asi_wait_copy_in(struct asi_wait *wait, void __user *user);
long asi_wait_jiffies(struct asi_wait *wait);
long asi_wait_copy_out(void __user *user, struct asi_wait *wait, int result);

/* watch.c */
int asi_watch_wait(struct asi_file *file, struct asi_wait *wait);
long asi_watch_ioctl(struct file *file, void __user *user);
ssize_t asi_watch_read(struct file *file, char __user *buffer, size_t size, loff_t *position);
__poll_t asi_watch_poll(struct file *file, poll_table *table);
void asi_watch_release(struct asi_file *file);
void asi_watches_update(struct asi_master *master, const struct asi_inputs *before,
			const struct asi_inputs *now);
void asi_watches_wake(struct asi_master *master);

/* operation.c */
const struct asi_operation *asi_operation(unsigned int command);
enum asi_reason asi_operation_run(struct asi_caller *caller, const struct asi_operation *operation,
				  void *argument);
enum asi_reason asi_op_check(struct asi_op *op, size_t size, size_t reserved, u32 flags,
			     u32 fields);
enum asi_reason asi_guard(struct asi_caller *caller, struct asi_op *op, u64 disturbed);
enum asi_reason asi_settle(struct asi_master *master);
enum asi_reason asi_request_run(struct asi_caller *caller, struct asi_request *request);
void asi_requests_cancel(struct asi_master *master, enum asi_reason reason);
int asi_reason_errno(enum asi_reason reason);
const char *asi_reason_message(enum asi_reason reason);

typedef enum asi_reason asi_handler(struct asi_caller *caller, void *argument);

/* op-status.c */
asi_handler asi_op_get_info, asi_op_get_status, asi_op_get_slave, asi_op_get_counters,
	    asi_op_get_supply, asi_op_reset_counters;

/* op-config.c */
asi_handler asi_op_get_config, asi_op_set_config, asi_op_get_options, asi_op_set_options,
	    asi_op_set_mode, asi_op_set_slave, asi_op_set_lps, asi_op_adopt,
	    asi_op_store_parameters;

/* op-control.c */
asi_handler asi_op_online, asi_op_offline, asi_op_pause, asi_op_resume, asi_op_acknowledge,
	    asi_op_write_parameter, asi_op_set_address, asi_op_write_id1, asi_op_call;

/* op-transfer.c */
asi_handler asi_op_string, asi_op_inverter, asi_op_ctt2, asi_op_monitor;

/* config.c */
enum asi_reason asi_config_apply(struct asi_caller *caller, struct asi_op *op,
				 bool provisional_denied);

/* attach.c */
enum asi_reason asi_attach(struct asi_attachment *attachment);
enum asi_reason asi_detach(struct asi_master *master, struct asi_op *op);

/* notice.c */
void asi_notices_flush(void);
void asi_notice(struct asi_master *master, struct asi_notice notice);
void asi_notices_update(struct asi_master *master, u64 now);

#endif /* ASI_CORE_H */
