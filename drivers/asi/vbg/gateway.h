/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of one Pepperl+Fuchs VBG-CAN-K5-D gateway, which all parts of the driver share.
 * Documentation/admin-guide/vbg-can.rst describes the driver for users.
 *
 * The gateway is a complete AS-i master with a CANopen interface. Input and output bits travel in
 * PDOs. Everything else, including analog channels, needs a command through the gateway's mailbox,
 * which is slow and runs one command at a time. So each gateway has two threads. The cycle thread
 * moves the bits, and never waits for the bus. The worker runs the mailbox commands, and has the
 * master unlocked while it waits for them.
 *
 * Each layer calls only those below it, except through the core's and the client's ops tables:
 *
 *   this folder  the module, attaching, and creating and removing a gateway's master
 *   worker/      the worker thread, which connects and decides which procedure runs next
 *   control/     the procedures that use the mailbox; only the worker runs them
 *   cycle/       the cycle thread, and all else that must not wait for the mailbox
 *   protocol/    the formats of the gateway's manual, and running one mailbox command
 *   canopen/     a CANopen client
 */
#ifndef ASI_VBG_GATEWAY_H
#define ASI_VBG_GATEWAY_H

#include <linux/asi/contacts.h>
#include <linux/asi/halter.h>
#include <linux/asi/master.h>
#include <linux/completion.h>
#include <linux/kfifo.h>
#include <linux/ratelimit_types.h>

#include "canopen/trouble.h"
#include "protocol/image.h"
#include "protocol/mailbox.h"
#include "protocol/pace.h"
#include "protocol/stored.h"

#define VBG_CAPABILITIES	(ASI_CAP_CTT1 | ASI_CAP_STORED_CONFIG)

/* The lists and flags that a survey has read from the gateway; see control/survey.c */
struct vbg_view {
	u64 lds, las, lpf;
	u32 flags;
};

/*
 * The worker's copy of the request that it is running. With a copy, the request's caller can leave
 * while the gateway is still busy with it.
 */
struct vbg_job {
	enum asi_request_type type;
	u8 address;
	union {
		struct asi_op op;
		struct asi_parameter parameter;
		struct asi_readdress readdress;
		struct asi_id1 id1;
		struct asi_string string;
		struct asi_inverter inverter;
		struct asi_monitor monitor;
	} argument;
};

/* The bits in &vbg.wakeups */
enum {
	VBG_WAKE,		/* there may be something to do */
	VBG_SURVEY,		/* the line may have changed, so survey it soon */
};

struct vbg {
	struct device *dev;
	struct asi_master *master;
	struct asi_line *line;
	struct canopen co;
	struct task_struct *cycle, *worker;
	wait_queue_head_t cycle_wait, worker_wait;
	unsigned long wakeups;		/* why the worker has been woken */
	struct completion tried;	/* the first attempt to connect has ended */
	enum canopen_trouble first_trouble;	/* why that attempt failed, if it did */
	unsigned int heard_tick;	/* asi_master_tick() at the gateway's last heartbeat */
	struct ratelimit_state emergency_limit;
	struct asi_halter halter;	/* also halts the line while the interface is down */

	/* Input images on their way to the cycle thread; see cycle/arrivals.c */
	spinlock_t arrivals_lock;	/* protects the next four members */
	struct vbg_image newest;	/* the latest contents of all four input PDOs */
	DECLARE_KFIFO(arrivals, struct vbg_image, 16);
	u32 arrived[CANOPEN_PDOS];	/* counts the updates of each PDO's block */
	bool overrun;			/* an image was dropped because the FIFO was full */

	/*
	 * The master's lock protects this group. Only the worker writes it, except that retired is
	 * set after the worker has ended.
	 */
	bool identified;		/* we have connected once, so PDOs may be sent */
	bool connected;
	bool running;			/* the gateway has been told to go online */
	bool maybe_running;		/* we lost the connection while it was online */
	bool quiet;			/* data exchange is paused, or is about to stop */
	bool storing;			/* a configuration is being written to the gateway */
	bool retired;			/* both threads have ended */
	u64 vacating;			/* slaves that vbg_drain() keeps at fail-safe values */
	unsigned long fresh_at[ASI_ADDRESS_B];	/* when each slave's input channels were read */
	s16 written[ASI_ADDRESS_B][ASI_CHANNELS];	/* the output channels in the gateway */

	/* The master's lock protects this group too, but any thread may write it. */
	u32 edits;			/* the last &asi_demand.serial that we have seen */
	struct vbg_image inputs;	/* the input image that the line shows */
	struct vbg_image sent;		/* the output image that the interface has accepted */
	u8 unsent;			/* PDOs to send even if they have not changed */
	u8 sent_now;			/* PDOs that have been sent in this cycle */
	u8 next_pdo;			/* the PDO to try first, so that they take turns */
	u32 batch_in[CANOPEN_PDOS];	/* the newest batch whose bits each PDO has carried */
	u64 on_probation;		/* see keep_last_channels() in cycle/outputs.c */
	unsigned long probation_since[ASI_ADDRESS_B];
	struct asi_contacts contacts[ASI_ADDRESS_B];
	u32 ticks;			/* counts the driver's cycles */
	struct asi_request *management;	/* the pending request that is not a transfer */
	struct asi_request *transfer;	/* the pending transfer */
	struct asi_request *served;	/* the request that job is a copy of, until it ends */
	unsigned long transfer_deadline;
	u64 transfer_driven;		/* slaves that claims drove when it was submitted */

	/* Only the worker uses the rest, so it needs no lock. */
	struct vbg_mailbox mailbox;
	struct vbg_stored stored;
	struct vbg_view view;		/* from the last survey */
	struct vbg_codes actual[ASI_ADDRESSES];	/* the codes last read at each address */
	u64 unwritten;			/* slaves whose entry in written may be wrong */
	u64 refused;			/* addresses whose channels the gateway has refused */
	u64 unsupported;		/* slaves whose profile is too new for the gateway */
	u64 last_lcs;			/* addresses with an error in the last survey */
	u64 los;			/* the LOS that the gateway has */
	unsigned long ready_at[ASI_ADDRESS_B];	/* from when a slave's channels may be read */
	unsigned long surveyed_at;	/* the last survey, or the last attempt to reconnect */
	struct vbg_pace survey_pace, read_pace, write_pace;
	unsigned long start_deadline;	/* until when we wait for slaves to become active */
	unsigned long phase_since;	/* when the line entered its present phase */
	unsigned int watchdog_ms;	/* within which the gateway expects our heartbeat */
	unsigned int round;		/* counts surveys, to rotate their extra checks */
	unsigned int power_fails;	/* counted by us, but not yet read from its counter */
	u8 next_channels;		/* the round robin's position for reading channels */
	u8 next_codes;			/* the round robin's position for rereading codes */
	bool survey_wanted;		/* something has happened since the last survey */
	bool power_failed;		/* we have seen a power fail that the LCS may still show */
	bool attached;			/* the gateway's configuration has been read once */
	struct ratelimit_state log_limit;
	struct vbg_job job;
	struct canopen_guard job_guard;	/* withdraws a job's command once its request has ended */
	struct asi_config draft;	/* the configuration that is being stored or adopted */
};

/* @why is VBG_WAKE or VBG_SURVEY. This may be called in any context. */
static inline void vbg_wake_worker(struct vbg *gw, unsigned int why)
{
	if (!test_and_set_bit(why, &gw->wakeups))
		wake_up(&gw->worker_wait);
}

/*
 * Returns whether the line is being halted while the gateway may still be driving outputs. The halt
 * must then wait for one more attempt to reach the gateway and stop it.
 */
static inline bool vbg_must_try_to_stop(const struct vbg *gw)
{
	return gw->maybe_running && READ_ONCE(gw->line->demand->halted);
}

static inline bool vbg_is_detected(const struct vbg *gw, unsigned int address)
{
	return asi_in(gw->line->lds, address);
}

static inline bool vbg_is_protected(const struct vbg *gw)
{
	return gw->line->demand->config.mode == ASI_MODE_PROTECTED;
}

#endif /* ASI_VBG_GATEWAY_H */
