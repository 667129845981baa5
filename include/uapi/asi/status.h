/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: looking at a master, its line and its slaves. Open to every reader. */
#ifndef _UAPI_ASI_STATUS_H
#define _UAPI_ASI_STATUS_H

#include <asi/config.h>

/**
 * struct asi_info - ASI_IOC_GET_INFO: what never changes about a master
 * @op: takes no flags
 * @capabilities: &enum asi_capability
 * @line: which of the card's lines it is, from 0
 * @driver: the driver's name
 * @serial: the card's serial number
 * @parent: the name of the card's device on its bus
 * @reserved: zero
 */
struct asi_info {
	struct asi_op op;
	__u32 capabilities;
	__u32 line;
	char driver[32];
	char serial[32];
	char parent[64];
	__u8 reserved[40];
};

#define ASI_LIST_SLOTS		32

/**
 * struct asi_status - ASI_IOC_GET_STATUS: the line at one instant
 * @op: takes no flags
 * @cycle: cycles since the master appeared
 * @list: by &enum asi_list
 * @fault_time_ns: when the last fault happened, in CLOCK_MONOTONIC
 * @flags: &enum asi_flag
 * @event_sequence: the last netlink event that this status includes
 * @cycle_time_us: length of the last cycle
 * @cycle_time_min_us: the shortest since the counters were reset
 * @cycle_time_max_us: the longest
 * @auto_address: why the slave at address 0 is not addressed automatically,
 *	&enum asi_reason; 0 if there is none or nothing stands in the way
 * @phase: &enum asi_phase
 * @mode: &enum asi_mode
 * @fault: the last fault, &enum asi_fault
 * @fault_address: where, or ASI_ADDRESS_NONE
 * @reserved: zero
 */
struct asi_status {
	struct asi_op op;
	__aligned_u64 cycle;
	__aligned_u64 list[ASI_LIST_SLOTS];
	__aligned_u64 fault_time_ns;
	__u32 flags;
	__u32 event_sequence;
	__u32 cycle_time_us;
	__u32 cycle_time_min_us;
	__u32 cycle_time_max_us;
	__u16 auto_address;
	__u8 phase;
	__u8 mode;
	__u8 fault;
	__u8 fault_address;
	__u8 reserved[70];
};

/**
 * enum asi_slave_flag - facts about a detected slave
 * @ASI_SLAVE_DETECTED: it answers; without this the actual codes mean nothing
 * @ASI_SLAVE_ACTIVE: it is in the LAS
 * @ASI_SLAVE_EXTENDED_ID: it has ID1 and ID2
 * @ASI_SLAVE_PERIPHERAL_FAULT: it reports one
 * @ASI_SLAVE_PARAMETER_SENT: the sent and echoed parameters mean something
 * @ASI_SLAVE_PARAMETER_PENDING: the current parameter has yet to be sent
 * @ASI_SLAVE_PROVISIONAL: its profile's handshake is not confirmed
 * @ASI_SLAVE_TRANSPARENT_IN: its input channels are bit patterns, not signed values
 * @ASI_SLAVE_TRANSPARENT_OUT: the same for its output channels
 * @ASI_SLAVE_SAFETY: a safe input slave. Its bits read 0xf when released, 0 when
 *	tripped, and 0xc or 0x3 with channel 1 or 2 open. Not a safety function.
 * @ASI_SLAVE_CTT_ERROR: it does not follow its combined transaction
 */
enum asi_slave_flag {
	ASI_SLAVE_DETECTED		= 1 << 0,
	ASI_SLAVE_ACTIVE		= 1 << 1,
	ASI_SLAVE_EXTENDED_ID		= 1 << 2,
	ASI_SLAVE_PERIPHERAL_FAULT	= 1 << 3,
	ASI_SLAVE_PARAMETER_SENT	= 1 << 4,
	ASI_SLAVE_PARAMETER_PENDING	= 1 << 5,
	ASI_SLAVE_PROVISIONAL		= 1 << 6,
	ASI_SLAVE_TRANSPARENT_IN	= 1 << 7,
	ASI_SLAVE_TRANSPARENT_OUT	= 1 << 8,
	ASI_SLAVE_SAFETY		= 1 << 9,
	ASI_SLAVE_CTT_ERROR		= 1 << 10,
};

/**
 * struct asi_slave_info - ASI_IOC_GET_SLAVE: one address
 * @op: takes no flags
 * @config: what is expected there
 * @identity: the actual identity
 * @codes: the actual codes
 * @flags: &enum asi_slave_flag
 * @owner: the process that claimed it, or 0
 * @inactive: why it is not active, &enum asi_reason
 * @address: in: the address
 * @parameter: the current parameter, which activation sends
 * @parameter_sent: the last one sent
 * @parameter_echo: the slave's answer to that
 * @input_bits: which digital inputs it has
 * @output_bits: which digital outputs it has
 * @input_channels: how many input channels it has
 * @output_channels: how many output channels it has
 * @inputs: its digital inputs
 * @outputs: the digital outputs that it is being sent
 * @channel_outputs: the channels that it is being sent
 * @transfer_done: bytes moved so far in a running transfer
 * @transfer_total: bytes expected in all; 0 if none is running
 * @reserved: zero
 */
struct asi_slave_info {
	struct asi_op op;
	struct asi_slave_config config;
	struct asi_identity identity;
	struct asi_codes codes;
	__u32 flags;
	__u32 owner;
	__u16 inactive;
	__u8 address;
	__u8 parameter;
	__u8 parameter_sent;
	__u8 parameter_echo;
	__u8 input_bits;
	__u8 output_bits;
	__u8 input_channels;
	__u8 output_channels;
	__u8 inputs;
	__u8 outputs;
	__s16 channel_outputs[ASI_CHANNELS];
	__u16 transfer_done;
	__u16 transfer_total;
	__u8 reserved[36];
};

/**
 * enum asi_counter - indexes into &asi_counters.value
 * @ASI_COUNTER_GOOD: cyclic calls answered at once
 * @ASI_COUNTER_RETRIED: those answered at the second try
 * @ASI_COUNTER_NO_REPLY: those whose second try got no reply
 * @ASI_COUNTER_FRAMING: those whose second try got a misshapen one
 * @ASI_COUNTER_PARITY: those whose second try got one of wrong parity
 * @ASI_COUNTER_DROPOUTS: active slaves lost
 * @ASI_COUNTER_CONFIG_ERRORS: configuration errors in protected normal operation
 * @ASI_COUNTER_CYCLES: cycles; this and the following exist for the line only
 * @ASI_COUNTER_POWER_FAILS: power fails
 * @ASI_COUNTER_LOW_VOLTAGES: those that went below 19 V
 * @ASI_COUNTER_EARTH_FAULTS: earth faults
 * @ASI_COUNTER_MISSED_INTERRUPTS: cycles whose results the host never saw
 * @ASI_COUNTER_HOST_WATCHDOGS: times that the card gave up on the host
 * @ASI_COUNTER_MASTER_FAULTS: times that the host gave up on the card
 * @ASI_COUNTER_LINK_ERRORS: failed transfers and lost or stuck interrupts
 *	between host and card
 * @ASI_COUNTER_CLAIM_WATCHDOGS: claims that tripped
 * @ASI_COUNTER_COUNT: how many counters this header knows
 */
enum asi_counter {
	ASI_COUNTER_GOOD		= 0,
	ASI_COUNTER_RETRIED		= 1,
	ASI_COUNTER_NO_REPLY		= 2,
	ASI_COUNTER_FRAMING		= 3,
	ASI_COUNTER_PARITY		= 4,
	ASI_COUNTER_DROPOUTS		= 5,
	ASI_COUNTER_CONFIG_ERRORS	= 6,
	ASI_COUNTER_CYCLES		= 7,
	ASI_COUNTER_POWER_FAILS		= 8,
	ASI_COUNTER_LOW_VOLTAGES	= 9,
	ASI_COUNTER_EARTH_FAULTS	= 10,
	ASI_COUNTER_MISSED_INTERRUPTS	= 11,
	ASI_COUNTER_HOST_WATCHDOGS	= 12,
	ASI_COUNTER_MASTER_FAULTS	= 13,
	ASI_COUNTER_LINK_ERRORS		= 14,
	ASI_COUNTER_CLAIM_WATCHDOGS	= 15,
	ASI_COUNTER_COUNT
};

#define ASI_COUNTER_SLOTS	32

/* The field of &struct asi_counters that says that the line's own counters count. */
#define ASI_FIELD_LINE		(1U << 0)

/**
 * struct asi_counters - ASI_IOC_GET_COUNTERS; reading never clears them
 * @op: takes no flags; returns ASI_FIELD_LINE for the line
 * @value: by &enum asi_counter
 * @error_ppm: cyclic calls that were not answered at once, in parts per million:
 *	of about the last 2000 for the line, and of all counted for a slave; 0
 *	without ASI_CAP_CALL_RESULTS
 * @address: in: a slave, or ASI_ADDRESS_NONE for the line
 * @reserved: zero
 */
struct asi_counters {
	struct asi_op op;
	__aligned_u64 value[ASI_COUNTER_SLOTS];
	__u32 error_ppm;
	__u8 address;
	__u8 reserved[11];
};

#define ASI_FIELD_VOLTAGE	(1U << 0)
#define ASI_FIELD_SYMMETRY	(1U << 1)

/**
 * struct asi_supply - ASI_IOC_GET_SUPPLY: measurements, at most 100 ms old
 * @op: takes no flags; returns the fields of those that are switched on
 * @voltage_mv: ASI_FIELD_VOLTAGE: from ASi- to ASi+
 * @earth_mv: ASI_FIELD_SYMMETRY: from ASi- to earth
 * @symmetry: ASI_FIELD_SYMMETRY: -100 with earth at ASi-, to 100 with earth at ASi+
 * @reserved: zero
 */
struct asi_supply {
	struct asi_op op;
	__u32 voltage_mv;
	__u32 earth_mv;
	__s32 symmetry;
	__u8 reserved[20];
};

#define ASI_IOC_GET_INFO	_IOWR(ASI_IOC_MAGIC, 0x01, struct asi_info)
#define ASI_IOC_GET_STATUS	_IOWR(ASI_IOC_MAGIC, 0x02, struct asi_status)
#define ASI_IOC_GET_SLAVE	_IOWR(ASI_IOC_MAGIC, 0x03, struct asi_slave_info)
#define ASI_IOC_GET_COUNTERS	_IOWR(ASI_IOC_MAGIC, 0x04, struct asi_counters)
#define ASI_IOC_GET_SUPPLY	_IOWR(ASI_IOC_MAGIC, 0x05, struct asi_supply)

#endif /* _UAPI_ASI_STATUS_H */
