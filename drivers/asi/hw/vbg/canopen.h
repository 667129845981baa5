/* SPDX-License-Identifier: GPL-2.0-only */
/* A CANopen client for one node, as in CiA 301: NMT, heartbeats, four PDOs each way, and SDO. */
#ifndef ASI_VBG_CANOPEN_H
#define ASI_VBG_CANOPEN_H

#include <linux/atomic.h>
#include <linux/can.h>
#include <linux/if.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#define CANOPEN_PDOS		4
#define CANOPEN_PDO_BYTES	CAN_MAX_DLEN

enum canopen_command {
	CANOPEN_START		= 0x01,
	CANOPEN_PRE_OPERATIONAL	= 0x80,
};

/* Why the node cannot be relied on. The first cause stays, until canopen_start_afresh(). */
enum canopen_trouble {
	CANOPEN_FINE,
	CANOPEN_NO_INTERFACE,
	CANOPEN_DOWN,
	CANOPEN_BUS_OFF,
	CANOPEN_QUEUE_FULL,
	CANOPEN_SILENT,
	CANOPEN_REBOOTED,
	CANOPEN_NOT_OPERATIONAL,
	/* From here on, the node does answer. */
	CANOPEN_ABORTED,
	CANOPEN_NONSENSE,
	CANOPEN_DISOBEDIENT,
};

struct canopen;

/**
 * struct canopen_ops - what the client tells its user
 * @pdo: a transmit PDO of the node, numbered from 0; in any context
 * @alert: an emergency message, or new trouble; in any context
 * @going_down: the interface is about to go down, and still works; may sleep
 * @gone_down: follows each @going_down; may sleep
 */
struct canopen_ops {
	void (*pdo)(struct canopen *co, unsigned int number, const u8 *data);
	void (*alert)(struct canopen *co);
	void (*going_down)(struct canopen *co);
	void (*gone_down)(struct canopen *co);
};

struct canopen {
	/* The user sets these before canopen_open(). */
	const struct canopen_ops *ops;
	const char *interface;
	u8 node;
	u8 own_node;
	unsigned int timeout_ms;

	struct notifier_block notifier;
	struct net_device __rcu *dev;	/* written under the RTNL */
	bool introduced;		/* the node has had a command through it */
	atomic_t trouble;
	atomic_t send_errors;		/* for the user to take */
	bool congested;			/* the last frame did not fit into the queue */

	/* Heartbeats */
	unsigned int own_period_ms;	/* 0 for none */
	bool supervised;
	bool operational;
	atomic_t silent_us;
	unsigned int congested_us;	/* these two belong to canopen_tick() */
	unsigned int unsent_us;

	/* SDO, for one thread at a time */
	spinlock_t answer_lock;		/* the next two */
	u8 answer[CAN_MAX_DLEN];
	bool answered;
	wait_queue_head_t answer_wait;
};

static inline enum canopen_trouble canopen_trouble(const struct canopen *co)
{
	return atomic_read(&co->trouble);
}

/* canopen.c. Functions that return an int give 0 or a negative error number. */
int canopen_open(struct canopen *co);
void canopen_close(struct canopen *co);
int canopen_fail(struct canopen *co, enum canopen_trouble trouble);
const char *canopen_explain(enum canopen_trouble trouble);
void canopen_start_afresh(struct canopen *co);
void canopen_tick(struct canopen *co, unsigned int elapsed_us);
int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data);
int canopen_send_sdo(struct canopen *co, const u8 *data);
int canopen_command(struct canopen *co, enum canopen_command command);
int canopen_watch_node(struct canopen *co);
int canopen_be_watched(struct canopen *co, unsigned int limit_ms);

/* canopen-sdo.c. They sleep, and a failure is trouble. An upload returns the length. */
int canopen_upload(struct canopen *co, u16 index, u8 subindex, u8 *data, size_t room);
int canopen_download(struct canopen *co, u16 index, u8 subindex, const u8 *data, size_t size);

#endif /* ASI_VBG_CANOPEN_H */
