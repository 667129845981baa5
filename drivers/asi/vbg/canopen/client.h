/* SPDX-License-Identifier: GPL-2.0-only */
/* A CANopen client for one node, as in CiA 301: NMT, heartbeats, four PDOs each way, and SDO. */
#ifndef ASI_VBG_CANOPEN_H
#define ASI_VBG_CANOPEN_H

#include <linux/atomic.h>
#include <linux/can.h>
#include <linux/if.h>
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#define CANOPEN_PDOS		4
#define CANOPEN_PDO_BYTES	CAN_MAX_DLEN
/* We send the PDOs, SDO requests, NMT commands and a heartbeat. */
#define CANOPEN_OWN_IDS		(CANOPEN_PDOS + 3)
#define CANOPEN_LEAST_BITRATE	10000
#define CANOPEN_MOST_BITRATE	1000000

/* All identifiers but the first have the number of a node added. PDOs count from 0 here. */
#define CANOPEN_ID_NMT		0x000
#define CANOPEN_ID_EMERGENCY	0x080
#define CANOPEN_ID_TPDO(number)	(0x180 + 0x100 * (number))
#define CANOPEN_ID_RPDO(number)	(0x200 + 0x100 * (number))
#define CANOPEN_ID_SDO_ANSWER	0x580
#define CANOPEN_ID_SDO_REQUEST	0x600
#define CANOPEN_ID_HEARTBEAT	0x700
#define CANOPEN_NODE_BITS	0x7f

/* An entry of the node's object dictionary, as one number */
#define CANOPEN_OBJECT(index, subindex)	((index) << 8 | (subindex))

/* Why an SDO transfer is aborted */
#define CANOPEN_ABORT_TOGGLE	0x05030000
#define CANOPEN_ABORT_TIMEOUT	0x05040000
#define CANOPEN_ABORT_SPECIFIER	0x05040001
#define CANOPEN_ABORT_ACCESS	0x06010000
#define CANOPEN_ABORT_READ_ONLY	0x06010002
#define CANOPEN_ABORT_NO_OBJECT	0x06020000
#define CANOPEN_ABORT_LENGTH	0x06070010
#define CANOPEN_ABORT_TOO_SHORT	0x06070013
#define CANOPEN_ABORT_NO_ENTRY	0x06090011
#define CANOPEN_ABORT_GENERAL	0x08000000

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
	CANOPEN_NOT_STARTING,
	CANOPEN_PDO_CHANGED,
};

struct canopen;

/**
 * struct canopen_ops - what the client tells its user
 * @pdo: a transmit PDO of the node, numbered from 0; in any context
 * @emergency: the eight bytes of an emergency message; in any context
 * @heard: the node has said that it is operational; in any context
 * @alert: there is new trouble; in any context
 * @going_down: the interface is about to go down, and still works; may sleep
 * @gone_down: follows each @going_down; may sleep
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
 * struct canopen_guard - lets a caller withdraw a write that is under way
 * @holds: asked before each frame of the write; may sleep
 */
struct canopen_guard {
	bool (*holds)(struct canopen_guard *guard);
};

/* The frames that the interface has taken from us and not yet sent, oldest first */
struct canopen_queue {
	spinlock_t lock;		/* all of this */
	unsigned int count;
	struct {
		canid_t id;
		ktime_t since;
	} frame[CANOPEN_OWN_IDS];
	bool refused;			/* the interface did not take the last one */
	ktime_t paid_until;		/* when the PDOs so far will be within their share */
};

struct canopen {
	/* The user sets these before canopen_open(). */
	const struct canopen_ops *ops;
	const char *interface;
	u8 node;
	u8 own_node;
	unsigned int timeout_ms;
	unsigned int assumed_bitrate;	/* for an interface that does not tell its own */

	struct notifier_block notifier;
	struct net_device __rcu *dev;	/* written under the RTNL */
	bool introduced;		/* the node behind it is known to be ours */
	atomic_t trouble;
	atomic_t link_errors;		/* for the user to take */

	struct canopen_queue queue;
	unsigned int frame_us;		/* the longest time that one frame takes on the bus */
	atomic_t pdo_frames;		/* these two count both directions */
	atomic_t sdo_frames;

	/* Heartbeats */
	unsigned int own_period_ms;	/* 0 for none */
	u8 state;			/* in the node's last one */
	bool supervised;
	atomic_t silent_us;
	unsigned int stalled_us;	/* these two belong to canopen_tick() */
	unsigned int unsent_us;

	/* SDO, for one thread at a time */
	spinlock_t answer_lock;		/* the next two */
	u8 answer[CAN_MAX_DLEN];
	bool answered;
	bool answering;			/* it has answered since canopen_start_afresh() */
	u32 abort_object;		/* the last transfer, if either side has aborted it */
	u32 abort_code;			/* 0 if neither has */
	wait_queue_head_t wait;		/* for an answer, a heartbeat or trouble */
};

static inline enum canopen_trouble canopen_trouble(const struct canopen *co)
{
	return atomic_read(&co->trouble);
}

/* A frame is late after a round trip over USB, and the time for 16 others to win the bus. */
static inline unsigned int canopen_late_us(const struct canopen *co)
{
	return 10 * USEC_PER_MSEC + 16 * READ_ONCE(co->frame_us);
}

/* A queue may stand still for a moment, while frames of other nodes win the bus. */
static inline unsigned int canopen_stall_limit_ms(const struct canopen *co)
{
	return co->timeout_ms / 5;
}

/* Functions that return an int give a negative error number on failure. -EIO means trouble. */

/* canopen-interface.c */
int canopen_open(struct canopen *co);
void canopen_close(struct canopen *co);
unsigned int canopen_bitrate(struct canopen *co);

/* canopen-queue.c. -EAGAIN says that it is worth trying again. */
int canopen_send(struct canopen *co, canid_t id, const u8 *data, u8 length);
int canopen_send_patiently(struct canopen *co, canid_t id, const u8 *data, u8 length,
			   struct canopen_guard *guard);
int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data);
void canopen_note_sent(struct canopen *co, canid_t id);
void canopen_reset_queue(struct canopen *co);
bool canopen_is_stalled(struct canopen *co);

/* canopen.c */
int canopen_fail(struct canopen *co, enum canopen_trouble trouble);
const char *canopen_explain(enum canopen_trouble trouble);
void canopen_start_afresh(struct canopen *co);
void canopen_receive(struct canopen *co, const struct can_frame *frame);
void canopen_tick(struct canopen *co, unsigned int elapsed_us);
int canopen_command(struct canopen *co, enum canopen_command command);
int canopen_reach(struct canopen *co, u32 object);
int canopen_beat(struct canopen *co, unsigned int period_ms);
int canopen_start(struct canopen *co);

/* canopen-settings.c. They sleep. */
int canopen_set_pdos(struct canopen *co, u16 output_index, u16 input_index);
int canopen_check_pdo(struct canopen *co, unsigned int turn);
int canopen_watch_node(struct canopen *co);
int canopen_be_watched(struct canopen *co, unsigned int limit_ms);

/*
 * canopen-sdo.c. They sleep, and an upload returns the length. Three failures are not yet trouble:
 * -EREMOTEIO if the node refuses, with its reason in abort_code; -ETIMEDOUT if it has never
 * answered; and -ECANCELED if the guard no longer holds. canopen_insist() makes trouble of them.
 */
int canopen_upload(struct canopen *co, u32 object, u8 *data, size_t room);
int canopen_download(struct canopen *co, u32 object, const u8 *data, size_t size,
		     struct canopen_guard *guard);
int canopen_insist(struct canopen *co, int result);

#endif /* ASI_VBG_CANOPEN_H */
