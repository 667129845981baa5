/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A master, as the core sees it. Documentation/driver-api/locking.rst has the rules for its locks
 * and its lifetime.
 */
#ifndef ASI_CORE_MASTER_H
#define ASI_CORE_MASTER_H

#include <linux/asi/master.h>
#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/rtmutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#define ASI_MAX_MASTERS	256

/* The state of process/timer.c. The timer's handler uses it without the master's lock. */
struct asi_timer {
	struct hrtimer hrtimer;
	struct work_struct work;
	const unsigned int *timeout_ms;
	unsigned int tick;	/* counts the timer's periods */
	unsigned int updated;	/* the tick of the last asi_master_update() */
	unsigned int heard;	/* the tick in which the driver fetched the newest inputs */
};

/* What the files of process/ know about all the claims of a master. */
struct asi_claims {
	struct list_head list;
	u64 checked_ns;		/* when the watchdogs were last checked */
	u64 first_deadline;	/* no watchdog expires before this time */
	u32 sendings;		/* counts the calls of asi_master_sending() */
	u32 delivered;		/* the value of @sendings at the last asi_master_sent() */
	u64 cycle;		/* the line's cycle at the last update */
	u64 active;		/* the LAS at the last update */
	bool exchanging;	/* some claim may want a cycle, or be reacting to one */
};

/* The state of line/notice.c and line/announce.c. */
struct asi_notices {
	u32 sequence;		/* of the last event */
	u32 moves;		/* how often a slave has been readdressed */
	u64 fault_time_ns;	/* this and the next two describe the last fault */
	u8 fault;
	u8 fault_address;
	struct ratelimit_state log_limit;
};

/* The state that netlink listeners were last told, so that only differences are sent. */
struct asi_announced {
	u64 list[ASI_LIST_COUNT];
	u32 flags;
	u16 auto_address;
	u8 phase;
	bool removal;
};

/* The state of line/names.c. Changing it needs both of the master's locks, reading only one. */
struct asi_names {
	struct asi_point_names *points;	/* NULL until a point is named */
	u64 named;			/* the addresses at which any point has a name */
	u32 serial;			/* counts the changes of @points */
};

/* The state of frontend/bindings.c. */
struct asi_bindings {
	struct work_struct work;	/* follows a change of the configuration */
	struct list_head node;		/* on the list of masters that front ends may use */
	struct list_head list;		/* has an entry for each front end */
};

struct asi_slave_type {
	struct asi_codes codes;
	struct asi_identity identity;
};

/* More of the core's own state. It is allocated separately, to keep a master within 16 KiB. */
struct asi_records {
	/* The slave that was last active at each address. */
	struct asi_slave_type last_active[ASI_ADDRESSES];
	/* The outputs being sent to those slaves whose fail-safe values are their last outputs. */
	u64 sending_slaves;
	struct asi_outputs sending_outputs;
	/* The driver's last measurement. */
	struct asi_supply supply;
	struct asi_announced announced;
};

struct asi_master {
	struct device dev;
	struct cdev cdev;
	struct asi_info info;
	unsigned int number;
	struct asi_input_map *map;
	wait_queue_head_t snapshot_wait;	/* woken by each snapshot */
	wait_queue_head_t change_wait;		/* woken by all changes but those of process data */
	struct asi_timer timer;
	bool removing;				/* removal has begun, so operations are refused */
	struct asi_bindings bindings;

	/* Taken for the whole of an operation that changes the line, and before @lock. */
	struct mutex operation_lock;
	/*
	 * Protects all that follows. Nobody waits for hardware or for memory with it locked. Any
	 * user can take it by asking for the status, so it has priority inheritance: otherwise a
	 * preempted user could delay the interrupt thread.
	 */
	struct rt_mutex lock;
	const struct asi_master_ops *ops;	/* NULL once the master is gone */
	void *priv;
	bool gone;			/* the last snapshot has been published */
	bool provisional_denied;	/* a user has switched provisional profiles off */
	u32 snapshots;			/* the sequence number of the newest snapshot */
	bool has_channels[2];		/* a channel in that copy of the snapshot may not be 0 */
	struct asi_claims claims;
	struct list_head watches;
	unsigned int watch_count[2];	/* on read-only and on writable files */
	struct list_head traces;
	struct list_head listeners;	/* of front ends */
	struct list_head requests;	/* those that callers are waiting for */
	unsigned long supply_expires;	/* in jiffies: when the last measurement is too old */
	u32 supply_serial;		/* counts the driver's measurements */
	struct asi_notices notices;
	struct asi_names names;
	struct asi_records *records;

	/* The core writes @demand, and reads the other two parts of the state through @line. */
	const struct asi_line *line;
	struct asi_demand demand;
	struct asi_line __private observed;
	struct asi_derived __private derived;
};

static inline bool asi_master_is_removing(const struct asi_master *master)
{
	return READ_ONCE(master->removing);
}

int asi_masters_init(void);
void asi_masters_exit(void);

#endif /* ASI_CORE_MASTER_H */
