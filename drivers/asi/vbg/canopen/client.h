/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of a CANopen client that talks to one node, with four PDOs in each direction.
 *
 * The client knows nothing about AS-i, and calls its user only through struct canopen_ops. Each of
 * its files uses only those that follow it here: interface.c and settings.c, receive.c, nmt.c,
 * sdo.c, queue.c, trouble.c.
 *
 * Functions that return an int return a negative error number on failure. -EIO always means that a
 * cause has been recorded with canopen_fail(); see trouble.h.
 */
#ifndef ASI_VBG_CANOPEN_CLIENT_H
#define ASI_VBG_CANOPEN_CLIENT_H

#include <linux/atomic.h>
#include <linux/if.h>
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "cia301.h"

#define CANOPEN_PDOS		4
/* We send under this many identifiers: those of the PDOs, SDO requests, NMT and our heartbeat. */
#define CANOPEN_OWN_IDS		(CANOPEN_PDOS + 3)

struct canopen;

/**
 * struct canopen_ops - the callbacks through which the client informs its user
 * @pdo: the node has sent the TPDO @number, counted from 0
 * @emergency: the node has sent an emergency message; @data has eight bytes
 * @heard: the node has sent a heartbeat which says that it is operational
 * @alert: canopen_fail() has recorded new trouble
 * @going_down: the interface is about to go down or be given up, but can still send frames
 * @gone_down: the interface has gone down or been given up; follows each @going_down
 *
 * @going_down and @gone_down may sleep. The other callbacks can be called in any context.
 */
struct canopen_ops {
	void (*pdo)(struct canopen *co, unsigned int number, const u8 *data);
	void (*emergency)(struct canopen *co, const u8 *data);
	void (*heard)(struct canopen *co);
	void (*alert)(struct canopen *co);
	void (*going_down)(struct canopen *co);
	void (*gone_down)(struct canopen *co);
};

/**
 * struct canopen_guard - lets a caller withdraw an SDO write that is under way
 * @is_wanted: called before each frame of the write, which is aborted if this returns false.
 *	It may sleep.
 */
struct canopen_guard {
	bool (*is_wanted)(struct canopen_guard *guard);
};

/* The frames that the interface has accepted from us but not yet sent, oldest first */
struct canopen_queue {
	spinlock_t lock;		/* protects the whole structure */
	unsigned int count;
	struct {
		canid_t id;
		ktime_t since;
	} frame[CANOPEN_OWN_IDS];
	bool refused;			/* the interface did not accept our last frame */
	ktime_t paid_until;		/* limits the rate of PDOs; see canopen_send_pdo() */
};

struct canopen {
	/* The user sets these before it calls canopen_open(). */
	const struct canopen_ops *ops;
	const char *interface;
	u8 node;
	u8 own_node;			/* the node number in our own heartbeat */
	unsigned int timeout_ms;	/* how long the node may be silent */
	unsigned int assumed_bitrate;	/* for an interface that does not report its bit rate */

	struct notifier_block notifier;
	struct net_device __rcu *dev;	/* written with the RTNL locked */
	bool identified;		/* the user has recognised the node on this interface */
	atomic_t trouble;		/* an enum canopen_trouble */
	atomic_t link_errors;		/* the user reads and clears this count */

	struct canopen_queue queue;
	unsigned int frame_us;		/* the longest time that one frame takes on the bus */
	atomic_t pdo_frames;		/* counts PDOs, sent and received */
	atomic_t sdo_frames;		/* counts SDO requests and their answers */

	/* Heartbeats */
	unsigned int own_period_ms;	/* of our heartbeat; 0 if we send none */
	u8 state;			/* the NMT state in the node's last heartbeat */
	bool supervised;		/* the node has started, and must stay operational */
	atomic_t silent_us;		/* since the node last said that it is operational */
	/* Only canopen_tick() uses the next two. */
	unsigned int stalled_us;	/* how long the transmit queue has been stalled */
	unsigned int unsent_us;		/* since we last sent our heartbeat */

	/* SDO transfers, which only one thread at a time may make */
	spinlock_t answer_lock;		/* protects answer and answered */
	u8 answer[CAN_MAX_DLEN];
	bool answered;			/* the node has answered the current request */
	bool ever_answered;		/* it has answered any since canopen_start_afresh() */
	u32 abort_object;		/* the object of the last transfer */
	u32 abort_code;			/* why either side aborted that transfer, or 0 */
	wait_queue_head_t wait;		/* woken by an answer, a heartbeat or trouble */
};

#endif /* ASI_VBG_CANOPEN_CLIENT_H */
