/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A proxy is the kernel's side of a master that a process drives. include/uapi/asi/user.h has the
 * messages between the two.
 *
 * Nothing is queued for the process. It fetches the present demands and requests when it is ready,
 * so the core's calls only wake it, and it never gets outputs that have waited somewhere. What it
 * sends is copied into the kernel first, and is checked before any of it is used.
 *
 * Each file calls only those below it:
 *
 *   module.c    /dev/asi-user
 *   file.c      decoding the ioctls
 *   life.c      creating, finding and removing proxies
 *   demand.c, report.c, answer.c
 *               the three kinds of message
 *   publish.c   the step that follows every change
 *   requests.c, slaves.c, check.c
 */
#ifndef ASI_USER_PROXY_H
#define ASI_USER_PROXY_H

#include <asi/user.h>
#include <linux/asi/halter.h>
#include <linux/asi/master.h>
#include <linux/device.h>
#include <linux/wait.h>

/* A transfer uses the job at its slave's address. No slave is at these two. */
#define PROXY_MANAGEMENT_JOB	0
#define PROXY_AUTO_ADDRESS_JOB	ASI_ADDRESS_B

/* A request of the core that has not ended yet */
struct proxy_job {
	struct asi_request *request;
	u32 number;
	bool was_driven;	/* a claim drove its slave when it was submitted */
	unsigned long deadline;	/* for a transfer, in jiffies */
};

/* The demand that the process is working on, and that its next report refers to */
struct proxy_cycle {
	bool open;
	u32 serial, restarts, wants;
	unsigned int tick;
};

/* A readdressing that the process has taken. It goes on even if its request is cancelled. */
struct proxy_move {
	u32 number;		/* 0 if there is none */
	u8 from, to;
};

struct proxy {
	struct device dev;		/* the master's parent */
	struct list_head node;
	struct asi_halter halter;
	wait_queue_head_t wait;		/* for the process */
	bool has_news;			/* the process should get a new demand */
	struct asi_master *master;	/* valid until removed is set */
	bool has_process;		/* protected by proxies_lock in life.c, like the next two */
	bool shown;			/* the master has been registered */
	bool removed;
	/* Keeps removed from being set. It is taken after proxies_lock, and before the master's. */
	struct mutex lock;

	/* The master's lock protects the rest. */
	struct asi_user_master about;
	struct asi_line *line;
	struct proxy_cycle cycle;
	struct asi_user_report view;	/* the last report that was accepted */
	ktime_t reported_at;
	u32 seen_serial;		/* the last &asi_demand.serial that was published */
	bool draining;			/* the process has asked for fail-safe values */
	bool broken_off;		/* data exchange has ended unasked, and is not back */
	bool measuring;
	unsigned long measure_by;	/* in jiffies */

	struct proxy_job job[ASI_ADDRESSES];
	u64 jobs;			/* the elements of job that are in use */
	u64 taken;			/* those of them that the process has */
	u32 last_number;
	struct proxy_move move;
	struct asi_request auto_request;
	struct asi_readdress auto_move;
};

static inline void proxy_unlock(struct proxy *proxy)
{
	asi_master_unlock(proxy->master);
	mutex_unlock(&proxy->lock);
}

/* Locks the proxy and its master for the process. If the master is gone, returns false instead. */
static inline bool proxy_lock(struct proxy *proxy)
{
	mutex_lock(&proxy->lock);
	if (proxy->removed) {
		mutex_unlock(&proxy->lock);
		return false;
	}
	asi_master_lock(proxy->master);
	if (asi_master_line(proxy->master))
		return true;
	proxy_unlock(proxy);
	return false;
}

static inline bool proxy_has_fault(const struct proxy *proxy)
{
	return proxy->line->conditions & ASI_FLAG_MASTER_FAULT;
}

/* The slave that is being readdressed, as a list. */
static inline u64 proxy_moving(const struct proxy *proxy)
{
	return proxy->move.number ? ASI_BIT(proxy->move.from) : 0;
}

static inline void proxy_wake(struct proxy *proxy)
{
	WRITE_ONCE(proxy->has_news, true);
	wake_up_interruptible(&proxy->wait);
}

#endif /* ASI_USER_PROXY_H */
