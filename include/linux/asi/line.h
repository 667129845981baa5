/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of an AS-i line, which the core and a master's driver share. Plain C.
 *
 * It has three parts, and each has one writer. Everybody else gets a const pointer to it.
 *
 *   struct asi_demand    what users want of the line      written by the core
 *   struct asi_line      what is observed on the wire     written by the driver
 *   struct asi_derived   what follows from those two      written by the asi_line_*() functions
 *
 * The master's lock protects all three. A u64 that is called a list has one bit for each address.
 */
#ifndef _LINUX_ASI_LINE_H
#define _LINUX_ASI_LINE_H

#include <linux/asi/projection.h>
#include <linux/asi/request.h>

/* The counters of &enum asi_counter that a driver keeps for each slave. */
#define ASI_SLAVE_COUNTERS	(ASI_COUNTER_DROPOUTS + 1)
#define ASI_FAULT_KINDS		(ASI_FAULT_CLAIM_WATCHDOG + 1)
/* No slave can have the address 0B, so in a fault it stands for the line itself. */
#define ASI_WHOLE_LINE		ASI_ADDRESS_B
/* How far &asi_line.batch_sent may lag behind &asi_line.batch before the core loses track. */
#define ASI_BATCHES		128

/**
 * struct asi_demand - what users want of a line; only the core writes it
 * @commanded: the outputs that programs have committed
 * @driven: the slaves that are to get @commanded. All others get &asi_derived.safe.
 * @claimed: the slaves that belong to a claim
 * @held: the claimed slaves that were away or have been replaced, and whose program has not
 *	acknowledged that yet
 * @tripped: the slaves of the claims whose watchdog has expired
 * @awaited: the slaves of those programs that are about to react to the newest cycle's inputs. If
 *	its hardware can wait, a driver may keep the outputs back while any of them is in @driven.
 * @awaited_until: when it should stop doing so, in nanoseconds of CLOCK_MONOTONIC
 * @reactions: counts the commits that react to the newest cycle's inputs, whether awaited or not
 * @serial: advances whenever the core has a new demand for the driver to act on,
 *	other than outputs
 * @restarts: advances whenever the line must pass through the offline phase once
 * @config_serial: advances whenever @config changes
 * @online: the line is to run
 * @paused: data exchange is to pause
 * @halted: the line is to stop, because the master is about to be suspended or removed
 * @provisional_allowed: slaves whose handshake is not confirmed may be activated
 * @traced: somebody reads the line's calls; see asi_master_trace()
 * @config: the mode, the options and the projection
 */
struct asi_demand {
	struct asi_outputs commanded;
	u64 driven;
	u64 claimed;
	u64 held;
	u64 tripped;
	u64 awaited;
	u64 awaited_until;
	u32 reactions;
	u32 serial;
	u32 restarts;
	u32 config_serial;
	bool online;
	bool paused;
	bool halted;
	bool provisional_allowed;
	bool traced;
	struct asi_config config;
};

/**
 * struct asi_line_inputs - the slaves' inputs, with the meanings that &struct asi_inputs gives them
 * @valid: the slaves whose @digital is current
 * @digital: each slave's input bits
 * @channel_status: for each slave, which of its channels are valid and which have overflowed
 * @channel: each slave's input channels
 */
struct asi_line_inputs {
	u64 valid;
	u8 digital[ASI_ADDRESSES];
	u8 channel_status[ASI_ADDRESSES];
	s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
};

/**
 * struct asi_good_run - good calls that are not in the slaves' own counters yet
 * @slaves: the slaves that have answered
 * @calls: how many calls each of them has answered
 * @count: the number of @slaves
 *
 * Usually the same slaves answer in cycle after cycle, and this counts them all with one addition.
 */
struct asi_good_run {
	u64 slaves;
	u64 calls;
	unsigned int count;
};

/**
 * struct asi_line - what a master's driver observes; only the driver writes it
 * @demand: the core's part of the state
 * @derived: the part that follows from @demand and from this structure
 * @lds: the detected slaves
 * @las: the active slaves; asi_line_activate() and asi_line_deactivate() change it
 * @lpf: the active slaves that report a peripheral fault
 * @duplicate: the addresses at which more than one slave answers
 * @draining: slaves that get their fail-safe values even if they are in &asi_demand.driven,
 *	because they are about to leave data exchange
 * @blocked_by_transfer: slaves whose outputs stand still during a transfer with any slave
 * @cycle: how many cycles the line has run
 * @missed_cycles: how many of them the driver has not seen the inputs of
 * @cycle_time_us: the length of the last cycle
 * @cycle_time_min_us: the shortest cycle since the counters were reset, or 0 if there was none
 * @cycle_time_max_us: the longest cycle since the counters were reset
 * @error_ppm: how many of the recent calls were not answered at once, in parts per million
 * @conditions: those of &enum asi_flag that only a driver can know, such as a power fail
 * @batch: the number of the newest set of outputs that the driver has prepared for its hardware
 * @batch_sent: the number of the newest such set that has been on the wire
 * @settled_serial: the last &asi_demand.serial whose demands the line has carried out
 * @restarts_done: the value of &asi_demand.restarts when the line was last offline
 * @auto_address_failure: if giving the slave at address 0 its address has failed, the reason
 * @phase: &enum asi_phase
 * @searched: every address has been asked at least once since the line went online
 * @restarts_for_mode: the hardware can leave protected mode, too, only by restarting the line
 * @inputs: the process data that has come in
 * @slave: what is known about the slave at each address
 * @counter: the totals for the line, indexed by &enum asi_counter. The configuration errors and
 *	the claims' watchdogs are counted in &struct asi_derived instead.
 * @slave_counter: the counters of each slave, indexed by &enum asi_counter and by address
 * @good_run: what is to be added to their ASI_COUNTER_GOOD, for even and for odd cycles
 *
 * The core has a const pointer to it. It takes over from the driver in just two cases, with
 * asi_line_forget() and asi_line_reset_counters().
 */
struct asi_line {
	const struct asi_demand *demand;
	const struct asi_derived *derived;

	u64 lds;
	u64 las;
	u64 lpf;
	u64 duplicate;
	u64 draining;
	u64 blocked_by_transfer;
	u64 cycle;
	u32 missed_cycles;
	u32 cycle_time_us;
	u32 cycle_time_min_us;
	u32 cycle_time_max_us;
	u32 error_ppm;
	u32 conditions;
	u32 batch;
	u32 batch_sent;
	u32 settled_serial;
	u32 restarts_done;
	u16 auto_address_failure;
	u8 phase;
	bool searched;
	bool restarts_for_mode;
	struct asi_line_inputs inputs;
	struct asi_slave slave[ASI_ADDRESSES];
	u64 counter[ASI_COUNTER_COUNT];
	u64 slave_counter[ASI_SLAVE_COUNTERS][ASI_ADDRESSES];
	struct asi_good_run good_run[2];
};

/**
 * struct asi_summary - the state of a line at the last asi_line_assess(), for snapshots
 * @lds: the detected slaves
 * @las: the active slaves
 * @lpf: the slaves with a peripheral fault
 * @flags: &enum asi_flag
 * @mode: &enum asi_mode
 *
 * Snapshots show these copies of the driver's lists, so that lists and flags always agree.
 */
struct asi_summary {
	u64 lds;
	u64 las;
	u64 lpf;
	u32 flags;
	u8 mode;
};

/**
 * struct asi_news - what has happened since the core last sent events to users
 * @fault: for each &enum asi_fault, the list of addresses at which it has happened
 * @dropped: the slaves that have left the LAS, even if they are back in it
 * @parameters: the slaves that have been sent a parameter
 * @moved_from: the old address of a slave that has been readdressed
 * @moved_to: its new address. If the two are equal, no slave has been readdressed.
 */
struct asi_news {
	u64 fault[ASI_FAULT_KINDS];
	u64 dropped;
	u64 parameters;
	u8 moved_from;
	u8 moved_to;
};

/**
 * struct asi_derived - what follows from demands and observations; only core/line writes it
 * @changed: something other than process data has changed since the last asi_master_update()
 * @assessed: nothing has changed since the last asi_line_assess()
 * @los_tripped: a configuration error has taken the line offline, and is not acknowledged yet
 * @auto_address: the &enum asi_reason why the slave at address 0 is not given an address, or 0
 * @undriven: slaves that have left &asi_demand.driven, even if they are back in it, since the
 *	driver last called asi_line_take_undriven()
 * @failsafe_keeps_last: the slaves whose fail-safe values are their last outputs
 * @safe: the fail-safe values that apply now
 * @summary: the flags, and the lists that they were derived from
 * @lps: the projected slaves
 * @lce: the addresses with a configuration error
 * @lcs: the addresses that have had one in protected mode since the counters were reset
 * @missing: the slaves that are projected but not detected
 * @surplus: the slaves that are detected but not projected
 * @mismatched: the slaves that are not of the projected type or identity
 * @analog: the slaves that have channels
 * @provisional: the slaves whose handshake is not confirmed
 * @safety: the safe input slaves
 * @safety_tripped: the safe input slaves with both channels open
 * @warning: the sensors that give a warning
 * @unavailable: the sensors that say that they are not ready
 * @unstored: the slaves whose parameter is not the projected one
 * @pending: the slaves that have yet to be sent their @parameter
 * @parameter: the parameter that each slave is to have: the projected one, unless a user or a
 *	transfer has written another
 * @news: what users have yet to be told
 * @errors_counted: the part of @lce that is already in @config_errors
 * @config_errors: how many configuration errors each address has had
 * @config_error_total: how many the line has had
 * @claim_trips: how often a claim's watchdog has expired
 *
 * asi_line_assess() works out the lists and the summary, and records the configuration errors that
 * it finds. The rest changes when the core or the driver calls one of the other asi_line_*()
 * functions.
 */
struct asi_derived {
	bool changed;
	bool assessed;
	bool los_tripped;
	u16 auto_address;
	u64 undriven;
	u64 failsafe_keeps_last;
	struct asi_outputs safe;

	struct asi_summary summary;
	u64 lps;
	u64 lce;
	u64 lcs;
	u64 missing;
	u64 surplus;
	u64 mismatched;
	u64 analog;
	u64 provisional;
	u64 safety;
	u64 safety_tripped;
	u64 warning;
	u64 unavailable;
	u64 unstored;

	u64 pending;
	u8 parameter[ASI_ADDRESSES];
	struct asi_news news;
	u64 errors_counted;
	u64 config_errors[ASI_ADDRESSES];
	u64 config_error_total;
	u64 claim_trips;
};

static inline u32 asi_option(const struct asi_line *line, enum asi_option option)
{
	return line->demand->config.options.value[option];
}

/* The addresses at which a configuration error takes the line offline. */
static inline u64 asi_line_los(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_OFFLINE_ON_ERROR) ? ASI_ALL_SLAVES :
							       line->demand->config.options.los;
}

/* How the slave that is detected at an address differs from the one that is projected there. */
static inline enum asi_reason asi_line_mismatch(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->demand->config.slave[address];
	const struct asi_slave *slave = &line->slave[address];

	/* This is asked about each slave whenever the line changes, so the usual case is quick. */
	if (config->projected && !config->identity.known &&
	    memcmp(&config->codes, &slave->codes, sizeof(slave->codes)) == 0)
		return ASI_REASON_NONE;
	return asi_slave_mismatch(config, slave);
}

/* Whether the line has carried out all that the core has demanded so far. */
static inline bool asi_line_is_settled(const struct asi_line *line)
{
	return READ_ONCE(line->settled_serial) == READ_ONCE(line->demand->serial);
}

/* Whether the line has yet to pass through the offline phase. */
static inline bool asi_line_must_restart(const struct asi_line *line)
{
	return line->restarts_done != line->demand->restarts;
}

/* A driver calls this while the line is offline. */
static inline void asi_line_restarted(struct asi_line *line)
{
	line->restarts_done = line->demand->restarts;
}

/* What follows from the state. */
void asi_line_assess(const struct asi_line *line);
enum asi_reason asi_line_why_stopped(const struct asi_line *line);
unsigned int asi_line_next_free(const struct asi_line *line, bool ab);

/* Helpers with which a driver writes its own part. */
void asi_line_settle(struct asi_line *line);
void asi_line_activate(struct asi_line *line, unsigned int address);
void asi_line_deactivate(struct asi_line *line, unsigned int address);
void asi_line_invalidate(struct asi_line *line, unsigned int address);
void asi_line_count_cycle(struct asi_line *line, u32 length_us);
void asi_line_count_losses(struct asi_line *line, u64 slaves);

/* Reporting events. */
void asi_line_changed(const struct asi_line *line);
void asi_line_faults(const struct asi_line *line, enum asi_fault fault, u64 addresses);
void asi_line_had_errors(const struct asi_line *line, u64 addresses);
void asi_line_trip_los(const struct asi_line *line);
void asi_line_moved(const struct asi_line *line, unsigned int from, unsigned int to);
void asi_line_set_parameter(const struct asi_line *line, unsigned int address, u8 parameter);
void asi_line_set_pending(const struct asi_line *line, unsigned int address, bool pending);
void asi_line_parameter_sent(const struct asi_line *line, unsigned int address);
void asi_request_end(const struct asi_line *line, struct asi_request *request,
		     enum asi_reason reason);

/* Fail-safe values. */
u64 asi_line_take_undriven(const struct asi_line *line);
void asi_line_keep_digital(const struct asi_line *line, unsigned int address, u8 bits);
void asi_line_keep_channels(const struct asi_line *line, unsigned int address, const s16 *values);

/* Report a fault at one address, or at ASI_WHOLE_LINE. */
static inline void asi_line_fault(const struct asi_line *line, enum asi_fault fault,
				  unsigned int address)
{
	asi_line_faults(line, fault, ASI_BIT(address));
}

#endif /* _LINUX_ASI_LINE_H */
