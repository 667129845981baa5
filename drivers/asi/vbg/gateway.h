/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Pepperl+Fuchs VBG-CAN-K5-D gateway; see Documentation/admin-guide/vbg-can.rst.
 *
 * Two threads serve it. The cycle moves bits through the PDOs and never waits. The worker
 * does all that needs the mailbox, one command after another, with the master unlocked.
 */
#ifndef ASI_VBG_H
#define ASI_VBG_H

#include <linux/asi/master.h>
#include <linux/completion.h>
#include <linux/kfifo.h>
#include <linux/ratelimit_types.h>

#include "protocol/mailbox.h"
#include "protocol/pace.h"

#define VBG_CAPABILITIES	(ASI_CAP_CTT1 | ASI_CAP_STORED_CONFIG)
/* The longest cycle on the gateway's line, and so the shortest of ours. */
#define VBG_CYCLE_US		5000
/* Four channels and one in progress, of seven cycles each; the manual gives no time. */
#define VBG_CHANNELS_MS		200
/* How many time-outs a slave's input channels stay valid after they were read */
#define VBG_CHANNEL_TIMEOUTS	2
/* Between looks at a line that is changing */
#define VBG_HURRIED_MS		10
/* Between attempts to connect */
#define VBG_RECONNECT_MS	200

struct vbg_image {
	u8 byte[VBG_IMAGE_BYTES];
};

/* What the gateway keeps for itself. */
struct vbg_stored {
	u64 lps;
	struct vbg_codes codes[ASI_ADDRESSES];
	u8 parameter[ASI_ADDRESSES];
	u32 flags;		/* VBG_CONFIGURATION and VBG_AUTO_ADDRESS */
};

/* What the gateway last said about its line. */
struct vbg_view {
	u64 lds, las, lpf;
	u32 flags;
};

/* A safe input slave, which is watched for a while at a time. */
struct vbg_contacts {
	u8 seen;		/* the bits of its codes in this while */
	u8 before;		/* its closed channels in the last one */
	u8 closed;		/* those on which two have agreed, */
	bool known;		/* if any have */
};

/* A request, copied so that its caller can leave while the gateway is at it. */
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

struct vbg {
	struct device *dev;
	struct asi_master *master;
	struct asi_line *line;
	struct canopen co;
	struct task_struct *cycle, *worker;
	wait_queue_head_t cycle_wait, worker_wait;
	unsigned long calls;		/* VBG_WAKE and VBG_LOOK, for the worker */
	struct completion tried;	/* the first attempt to connect has ended */
	enum canopen_trouble first_trouble;
	unsigned int heard_tick;	/* the core's time at the gateway's last heartbeat */
	struct ratelimit_state emergency_limit;

	struct notifier_block sleep_notifier, reboot_notifier;
	struct mutex halt_lock;		/* the next; nests outside the master's lock */
	unsigned int halts;
	bool asleep;			/* belongs to the sleep notifier */

	spinlock_t arrivals_lock;	/* the next four */
	struct vbg_image newest;
	DECLARE_KFIFO(arrivals, struct vbg_image, 16);
	u32 arrived[CANOPEN_PDOS];
	bool overrun;

	/* Guarded by the master's lock. Only the worker writes the first group. */
	bool known;			/* the node has been a gateway, so PDOs may go to it */
	bool connected;
	bool running;			/* it has been told to go online */
	bool adrift;			/* it may be online still, and is sent zeros */
	bool quiet;			/* it has been told to pause, or is about to stop */
	bool storing;			/* a configuration is on its way into it */
	bool retired;			/* the threads have ended */
	u64 vacating;			/* get fail-safe values, as something is to happen */
	unsigned long fresh_at[ASI_ADDRESS_B];	/* when a slave's channels were read */
	s16 written[ASI_ADDRESS_B][ASI_CHANNELS];	/* the output channels that it has */

	u32 edits;
	struct vbg_image inputs, sent;
	u8 unsent;			/* PDOs to send even if they have not changed */
	u8 sent_now;			/* PDOs that have had their turn in this cycle */
	u8 next_pdo;			/* the first to go when the bus has room for only some */
	u32 batch_in[CANOPEN_PDOS];	/* the newest batch whose bits each PDO has carried */
	u64 on_probation;		/* slaves whose kept channels may be unwritten */
	unsigned long probation_since[ASI_ADDRESS_B];
	struct vbg_contacts contacts[ASI_ADDRESS_B];
	u32 ticks;
	struct asi_request *management, *transfer, *served;
	unsigned long transfer_deadline;
	u64 transfer_driven;		/* the slaves that were driven when it began */

	/* The worker's own */
	struct vbg_mailbox mailbox;
	struct vbg_stored stored;
	struct vbg_view view;
	struct vbg_codes actual[ASI_ADDRESSES];
	u64 unwritten;			/* slaves for which @written is not known */
	u64 refused;			/* addresses for which it has refused channels */
	u64 unsupported;		/* slaves whose profile is too new for it */
	u64 shaken;			/* in the last LCS, so it may name them once more */
	u64 los;			/* as the gateway has it */
	unsigned long ready_at[ASI_ADDRESS_B];
	unsigned long surveyed_at;
	struct vbg_pace survey_pace, read_pace, write_pace;
	unsigned long expected_by;	/* the end of our patience with a change */
	unsigned long phase_since;
	unsigned int watchdog_ms;
	unsigned int round;
	unsigned int power_fails;	/* counted by us, and not yet seen in its counter */
	u8 next_channels, next_codes;
	bool look_owed;			/* something has happened since the last survey */
	bool power_failed;		/* since the LCS was read */
	bool attached;			/* its configuration has been read once */
	struct ratelimit_state log_limit;
	struct vbg_job job;
	struct canopen_guard job_guard;	/* holds while the job's caller waits */
	struct asi_config draft;
};

enum { VBG_WAKE, VBG_LOOK };

static inline void vbg_call_worker(struct vbg *gw, unsigned int call)
{
	if (!test_and_set_bit(call, &gw->calls))
		wake_up(&gw->worker_wait);
}

/* A halt must not end without an attempt to stop a line that we have lost hold of. */
static inline bool vbg_owes_attempt(const struct vbg *gw)
{
	return gw->adrift && READ_ONCE(gw->line->halted);
}

static inline bool vbg_is_detected(const struct vbg *gw, unsigned int address)
{
	return asi_in(gw->line->list[ASI_LIST_LDS], address);
}

/* Whether the channels that a slave is to keep have been on probation for that long. */
static inline bool vbg_has_waited(const struct vbg *gw, unsigned int address, unsigned int ms)
{
	return asi_in(gw->on_probation, address) &&
	       time_after(jiffies, gw->probation_since[address] + msecs_to_jiffies(ms));
}

/* outputs.c; they need the master locked */
const struct asi_outputs *vbg_outputs_for(const struct vbg *gw, unsigned int address);
void vbg_compose(const struct vbg *gw, struct vbg_image *image);
void vbg_flush(void *priv);

/* cycle.c; the first three need the master locked */
void vbg_drop(struct vbg *gw, u64 slaves);
void vbg_publish(void *priv);
void vbg_unlock(struct vbg *gw);
void vbg_take_pdo(struct canopen *co, unsigned int number, const u8 *data);
enum asi_reason vbg_fetch_inputs(struct vbg *gw, unsigned int number);
int vbg_run_cycles(void *data);

/* log.c */
void vbg_log_trouble(struct vbg *gw);
void vbg_log_emergency(struct vbg *gw, const u8 *data);

/* The worker calls all that follows with the master unlocked, but where it says otherwise. */

/* session.c */
enum asi_reason vbg_ask(struct vbg *gw, struct vbg_command *command);
enum asi_reason vbg_insist(struct vbg *gw, struct vbg_command *command);
enum asi_reason vbg_get_list(struct vbg *gw, u8 opcode, u64 *list);
int vbg_run_worker(void *data);

/* connection.c */
void vbg_connect(struct vbg *gw);
void vbg_reconnect(struct vbg *gw);
void vbg_give_up(struct vbg *gw);
void vbg_take_leave(struct vbg *gw);

/* steering.c */
enum asi_reason vbg_confirm_outputs(struct vbg *gw, u64 slaves, bool clear);
enum asi_reason vbg_drain(struct vbg *gw, u64 slaves);
enum asi_reason vbg_stop_line(struct vbg *gw);
enum asi_reason vbg_go_offline(struct vbg *gw);
enum asi_reason vbg_steer(struct vbg *gw);
void vbg_expect_slaves(struct vbg *gw);
void vbg_enter_offline(struct vbg *gw);			/* locked */
bool vbg_should_run(const struct asi_line *line);	/* locked */

/* survey.c */
enum asi_reason vbg_get_flags(struct vbg *gw, u32 *flags);
enum asi_reason vbg_take_old_errors(struct vbg *gw);
enum asi_reason vbg_identify(struct vbg *gw, unsigned int address);
enum asi_reason vbg_survey(struct vbg *gw);
void vbg_forget(struct vbg *gw, u64 addresses);		/* locked */
bool vbg_has_started(const struct vbg *gw);		/* locked */

/* counters.c */
void vbg_count_power_fail(struct vbg *gw);		/* locked */
enum asi_reason vbg_read_counters(struct vbg *gw);

/* channels.c */
enum asi_reason vbg_clear_channels(struct vbg *gw);
enum asi_reason vbg_write_channels(struct vbg *gw, bool only_safe);
enum asi_reason vbg_read_channels(struct vbg *gw, bool only_overdue);
void vbg_put_channels(u8 *bytes, const s16 *value);

/* projection.c */
enum asi_reason vbg_read_stored(struct vbg *gw);
enum asi_reason vbg_store(struct vbg *gw);
bool vbg_needs_storing(const struct asi_config *was, const struct asi_config *config);

/* jobs.c; all but the last two need the master locked */
void vbg_submit(void *priv, struct asi_request *request);
void vbg_cancel(void *priv, struct asi_request *request, enum asi_reason reason);
void vbg_cancel_all(struct vbg *gw, enum asi_reason reason);
void vbg_watch_transfer(struct vbg *gw);
bool vbg_job_is_wanted(struct canopen_guard *guard);
void vbg_run_job(struct vbg *gw);

/* management.c */
enum asi_reason vbg_send_parameter(struct vbg *gw, unsigned int address);
enum asi_reason vbg_write_parameter(struct vbg *gw);
enum asi_reason vbg_readdress(struct vbg *gw);
enum asi_reason vbg_write_id1(struct vbg *gw);
void vbg_address_newcomer(struct vbg *gw);

/* transfers.c */
enum asi_reason vbg_move_string(struct vbg *gw);
enum asi_reason vbg_set_inverter(struct vbg *gw);
enum asi_reason vbg_read_monitor(struct vbg *gw);

#endif /* ASI_VBG_H */
