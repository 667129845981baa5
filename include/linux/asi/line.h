/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an AS-i line, which the core and a master's driver share. Plain C. */
#ifndef _LINUX_ASI_LINE_H
#define _LINUX_ASI_LINE_H

#include <linux/asi/plain.h>

#define ASI_SLAVE_COUNTERS	(ASI_COUNTER_CONFIG_ERRORS + 1)
#define ASI_FAULT_KINDS		(ASI_FAULT_CLAIM_WATCHDOG + 1)
#define ASI_DEFAULT_PARAMETER	0xf
/* The core remembers which commits are in this many batches that have yet to be on the wire. */
#define ASI_BATCHES		128

/**
 * struct asi_slave - what is known about the slave at an address
 * @identity: as in &struct asi_slave_info
 * @codes: as in &struct asi_slave_info
 * @flags: those of &enum asi_slave_flag that no list holds
 * @inactive: as in &struct asi_slave_info, while it is detected
 * @transfer_done: as in &struct asi_slave_info
 * @transfer_total: as in &struct asi_slave_info
 * @parameter: the current parameter; the core sets it
 * @parameter_sent: as in &struct asi_slave_info
 * @parameter_echo: as in &struct asi_slave_info
 * @input_bits: as in &struct asi_slave_info
 * @output_bits: as in &struct asi_slave_info
 * @input_channels: as in &struct asi_slave_info
 * @output_channels: as in &struct asi_slave_info
 * @head: the lowest address of the multi-address device that it is part of, or 0
 */
struct asi_slave {
	struct asi_identity identity;
	struct asi_codes codes;
	u32 flags;
	u16 inactive;
	u16 transfer_done;
	u16 transfer_total;
	u8 parameter;
	u8 parameter_sent;
	u8 parameter_echo;
	u8 input_bits;
	u8 output_bits;
	u8 input_channels;
	u8 output_channels;
	u8 head;
};

/**
 * struct asi_news - what the core has yet to tell users about
 * @fault: by &enum asi_fault: where it happened; address 32 stands for the line
 * @dropped: slaves that have left the LAS
 * @parameters: slaves that have been sent a parameter
 * @moved_from: a slave has moved from this address to @moved_to, if they differ
 * @moved_to: see @moved_from
 */
struct asi_news {
	u64 fault[ASI_FAULT_KINDS];
	u64 dropped;
	u64 parameters;
	u8 moved_from;
	u8 moved_to;
};

/**
 * struct asi_line - an AS-i line
 * @config: core: the configuration
 * @config_serial: core: advances whenever @config changes
 * @commanded: core: what the claims ask for
 * @driven: core: the slaves that get @commanded; all others get @safe
 * @fallen: core: slaves that have left @driven, if only for a moment; the driver clears it
 * @online: core: the line is to run
 * @paused: core: data exchange is to pause
 * @halted: core: the master is about to sleep or go
 * @provisional: core: provisional profiles may run
 * @restart: core: go through the offline phase; the driver clears it there
 * @edited: core: something other than outputs has changed; the driver clears it
 * @inputs: driver: cycle, cycle time, missed cycles, phase and process data
 * @slave: driver: by address
 * @list: driver: those that asi_line_assess() does not derive, by &enum asi_list
 * @counter: driver: the line's own, by &enum asi_counter
 * @slave_counter: driver: by the same, and then by address, which suits the cache
 * @starting: driver: slaves whose identity is being read
 * @draining: driver: slaves that get @safe whatever @driven says, before a stop
 * @held_up: driver: slaves whose outputs would have to wait for any slave's transfer
 * @sampled_ns: driver: when @inputs were sampled, if it knows; the core clears it
 * @conditions: driver: the flags that only the hardware knows
 * @error_ppm: driver: as in &struct asi_counters
 * @cycle_time_min_us: driver: as in &struct asi_status
 * @cycle_time_max_us: driver: as in &struct asi_status
 * @batch: driver: numbers the sets of outputs that it prepares for its hardware
 * @batch_sent: driver: the newest @batch that has been on the wire
 * @auto_address_failure: driver: why addressing the slave at 0 was tried in vain
 * @searched: driver: every address has been asked since the line went online
 * @settled: driver: the line has done what the core asked for
 * @changed: driver: something other than process data has changed, or a request
 *	is done; the core clears it
 * @news: driver: what happened; the core clears it
 * @safe: the fail-safe values in force
 * @holding: slaves whose fail-safe value is their last one
 * @counted: configuration errors that have been counted
 * @auto_address: as in &struct asi_status
 * @los_tripped: asi_line_assess() sets it, and an acknowledgment clears it
 */
struct asi_line {
	struct asi_config config;
	u32 config_serial;
	struct asi_outputs commanded;
	u64 driven;
	u64 fallen;
	bool online;
	bool paused;
	bool halted;
	bool provisional;
	bool restart;
	bool edited;

	struct asi_inputs inputs;
	struct asi_slave slave[ASI_ADDRESSES];
	u64 list[ASI_LIST_COUNT];
	u64 counter[ASI_COUNTER_COUNT];
	u64 slave_counter[ASI_SLAVE_COUNTERS][ASI_ADDRESSES];
	u64 starting;
	u64 draining;
	u64 held_up;
	u64 sampled_ns;
	u32 conditions;
	u32 error_ppm;
	u32 cycle_time_min_us;
	u32 cycle_time_max_us;
	u32 batch;
	u32 batch_sent;
	u16 auto_address_failure;
	bool searched;
	bool settled;
	bool changed;
	struct asi_news news;

	struct asi_outputs safe;
	u64 holding;
	u64 counted;
	u16 auto_address;
	bool los_tripped;
};

enum asi_request_type {
	ASI_REQUEST_PARAMETER,
	ASI_REQUEST_ADDRESS,
	ASI_REQUEST_ID1,
	ASI_REQUEST_CALL,
	/* With ASI_CAP_STORED_CONFIG: store it, and call asi_master_set_config(). */
	ASI_REQUEST_CONFIG,
	/* Transfers; each slave can have one at a time. */
	ASI_REQUEST_STRING,
	ASI_REQUEST_INVERTER,
	ASI_REQUEST_CTT2,
	ASI_REQUEST_MONITOR,
};

/**
 * struct asi_request - an operation that needs the wire
 * @type: which
 * @address: the slave
 * @done: set by asi_request_end(), after which the driver must not touch it
 * @timeout_ms: for a transfer
 * @config: for ASI_REQUEST_CONFIG: the new configuration, checked by the core
 * @config_serial: for ASI_REQUEST_CONFIG: that of the one which it was made from
 * @op: the operation's argument, checked by the core, seen through the other members
 * @parameter: for ASI_REQUEST_PARAMETER
 * @readdress: for ASI_REQUEST_ADDRESS
 * @id1: for ASI_REQUEST_ID1
 * @call: for ASI_REQUEST_CALL
 * @string: for ASI_REQUEST_STRING
 * @inverter: for ASI_REQUEST_INVERTER
 * @ctt2: for ASI_REQUEST_CTT2
 * @monitor: for ASI_REQUEST_MONITOR
 */
struct asi_request {
	enum asi_request_type type;
	u8 address;
	bool done;
	u32 timeout_ms;
	const struct asi_config *config;
	u32 config_serial;
	union {
		struct asi_op *op;
		struct asi_parameter *parameter;
		struct asi_readdress *readdress;
		struct asi_id1 *id1;
		struct asi_call *call;
		struct asi_string *string;
		struct asi_inverter *inverter;
		struct asi_ctt2 *ctt2;
		struct asi_monitor *monitor;
	};
};

static inline bool asi_request_is_transfer(const struct asi_request *request)
{
	return request->type >= ASI_REQUEST_STRING;
}

/* Say which address a refusal is about. Returns @reason. */
static inline enum asi_reason asi_blame(struct asi_op *op, unsigned int address,
					enum asi_reason reason)
{
	op->culprit = address;
	return reason;
}

static inline u32 asi_option(const struct asi_line *line, enum asi_option option)
{
	return line->config.options.value[option];
}

/* The addresses at which a configuration error takes the line offline. */
static inline u64 asi_line_tripping(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_OFFLINE_ON_ERROR) ? ASI_ALL_SLAVES :
							       line->config.options.los;
}

static inline bool asi_is_ab(const struct asi_codes *codes)
{
	return codes->id == ASI_ID_AB;
}

/* What was stated for one type of slave does not carry over to another. */
static inline void asi_drop_failsafe(struct asi_slave_config *slave)
{
	slave->failsafe = ASI_FAILSAFE_OFF;
	slave->failsafe_digital = 0;
	memset(slave->failsafe_channel, 0, sizeof(slave->failsafe_channel));
}

/* Of @slaves, only those in @driven get the commanded outputs from now on. */
static inline void asi_line_drive(struct asi_line *line, u64 slaves, u64 driven)
{
	line->fallen |= line->driven & slaves & ~driven;
	line->driven = (line->driven & ~slaves) | driven;
}

/* Note a fault at an address, or at ASI_ADDRESS_B for the whole line. */
static inline void asi_line_fault(struct asi_line *line, enum asi_fault fault,
				  unsigned int address)
{
	line->news.fault[fault] |= ASI_BIT(address);
	line->changed = true;
}

void asi_line_init(struct asi_line *line, u32 capabilities);
void asi_config_defaults(struct asi_config *config, u32 capabilities);
enum asi_reason asi_slave_mismatch(const struct asi_slave_config *config,
				   const struct asi_slave *slave);
enum asi_reason asi_line_why_stopped(const struct asi_line *line);
unsigned int asi_line_next_free(const struct asi_line *line, bool ab);
void asi_line_set_failsafe(struct asi_line *line, unsigned int address);
void asi_line_invalidate(struct asi_line *line, unsigned int address);
void asi_line_activate(struct asi_line *line, unsigned int address);
void asi_line_deactivate(struct asi_line *line, unsigned int address);
void asi_line_assess(struct asi_line *line);
void asi_request_end(struct asi_line *line, struct asi_request *request, enum asi_reason reason);

static inline enum asi_reason asi_line_mismatch(const struct asi_line *line, unsigned int address)
{
	return asi_slave_mismatch(&line->config.slave[address], &line->slave[address]);
}

#endif /* _LINUX_ASI_LINE_H */
