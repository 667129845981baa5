/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: reading the state of a master, its line and its slaves.
 *
 * These operations change nothing, and also work if /dev/asiN is open only for reading.
 */
#ifndef _UAPI_ASI_STATUS_H
#define _UAPI_ASI_STATUS_H

#include <asi/config.h>

/**
 * struct asi_info - The fixed properties of a master, as ASI_IOC_GET_INFO returns them.
 * @op: The common head. It accepts no flags.
 * @capabilities: The optional features that the master has, as a combination of &enum
 *	asi_capability.
 * @line: Which of its card's lines the master runs, counted from 0.
 * @driver: The name of the master's driver, NUL-terminated.
 * @serial: The serial number of the card, NUL-terminated.
 * @parent: The name of the card's device on its bus, NUL-terminated.
 * @reserved: Reserved; must be zero.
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

/**
 * define ASI_LIST_SLOTS - The size of &asi_status.list, which leaves room for more lists.
 */
#define ASI_LIST_SLOTS		32

/**
 * struct asi_status - The state of a line at one instant, as ASI_IOC_GET_STATUS returns it.
 * @op: The common head. It accepts no flags.
 * @cycle: The number of cycles since the master was added.
 * @list: The lists of addresses, indexed by &enum asi_list.
 * @fault_time_ns: When the last fault occurred, in nanoseconds of CLOCK_MONOTONIC.
 * @flags: The state of the line, as a combination of &enum asi_flag.
 * @event_sequence: The sequence number of the last netlink event whose effect this status includes.
 * @cycle_time_us: The length of the last cycle, in microseconds.
 * @cycle_time_min_us: The length of the shortest cycle since the counters were reset.
 * @cycle_time_max_us: The length of the longest cycle since the counters were reset.
 * @auto_address: The &enum asi_reason why the slave at address 0 is not given an address
 *	automatically. It is 0 if there is no such slave, or if nothing prevents it.
 * @phase: The master's phase, from &enum asi_phase.
 * @mode: The operating mode, from &enum asi_mode.
 * @fault: The kind of the last fault, from &enum asi_fault.
 * @fault_address: The address at which the last fault occurred, or ASI_ADDRESS_NONE if it concerned
 *	the whole line or there has been no fault.
 * @reserved: Reserved; must be zero.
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
 * enum asi_slave_flag - The flags in &asi_slave_info.flags.
 * @ASI_SLAVE_DETECTED: A slave answers at the address. Without this flag, the fields that describe
 *	the actual slave, such as its codes, have no meaning.
 * @ASI_SLAVE_ACTIVE: The slave is active, which means that it is in ASI_LIST_LAS.
 * @ASI_SLAVE_EXTENDED_ID: The slave has the extended ID codes 1 and 2.
 * @ASI_SLAVE_PERIPHERAL_FAULT: The slave reports a peripheral fault.
 * @ASI_SLAVE_PARAMETER_SENT: The slave has been sent a parameter, so &asi_slave_info.parameter_sent
 *	and &asi_slave_info.parameter_echo are valid.
 * @ASI_SLAVE_PARAMETER_PENDING: The current parameter has not yet been sent to the slave.
 * @ASI_SLAVE_PROVISIONAL: The handshake of the slave's profile is not confirmed; see
 *	ASI_OPTION_PROVISIONAL_PROFILES.
 * @ASI_SLAVE_TRANSPARENT_IN: The slave's input channels are bit patterns, not signed values.
 * @ASI_SLAVE_TRANSPARENT_OUT: The slave's output channels are bit patterns, not signed values.
 * @ASI_SLAVE_SAFETY: The slave is a safe input slave. Its input bits read 0xf when both of its
 *	channels are closed (released), 0xc when channel 1 is open, 0x3 when channel 2 is open, and
 *	0 when both are open. This is for diagnosis, and is not a safety function.
 * @ASI_SLAVE_CTT_ERROR: The slave does not follow the protocol of its combined transaction.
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
 * struct asi_slave_info - The configuration and state of one address, for ASI_IOC_GET_SLAVE.
 * @op: The common head. It accepts no flags.
 * @config: The configuration of the address, which says what slave is expected there.
 * @identity: The identity that was read from the slave.
 * @codes: The codes that were read from the slave.
 * @flags: A combination of &enum asi_slave_flag.
 * @owner: The ID of the process that claimed the address, in the caller's PID namespace. It is 0 if
 *	the address is not claimed, or if that process is not visible in the namespace.
 * @inactive: The &enum asi_reason why the slave is not active, or 0 if it is active.
 * @address: Set by the caller to the address to describe, which may be 0.
 * @parameter: The current parameter, which the master sends whenever it activates the slave.
 * @parameter_sent: The last parameter that was sent to the slave.
 * @parameter_echo: The slave's reply to @parameter_sent.
 * @input_bits: A mask of the digital inputs that the slave has.
 * @output_bits: A mask of the digital outputs that the slave has.
 * @input_channels: The number of 16-bit input channels that the slave has.
 * @output_channels: The number of 16-bit output channels that the slave has.
 * @inputs: The present values of the slave's digital inputs.
 * @outputs: The digital outputs that are being sent to the slave, which are either committed values
 *	or fail-safe values.
 * @channel_outputs: The output channels that are being sent to the slave.
 * @transfer_done: The number of bytes that the slave's running transfer has moved so far. For
 *	ASI_IOC_MONITOR, this field and @transfer_total count circuits instead of bytes.
 * @transfer_total: The number of bytes that the running transfer is expected to move in all, or 0
 *	if no transfer is running.
 * @reserved: Reserved; must be zero.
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
 * enum asi_counter - The counters; indexes into &asi_counters.value.
 * @ASI_COUNTER_GOOD: The number of cyclic calls that were answered at the first try.
 * @ASI_COUNTER_RETRIED: The number of cyclic calls that were answered at the second try.
 * @ASI_COUNTER_NO_REPLY: The number of cyclic calls that failed twice, and got no reply at the
 *	second try.
 * @ASI_COUNTER_FRAMING: The number of cyclic calls that failed twice, and got a malformed reply at
 *	the second try.
 * @ASI_COUNTER_PARITY: The number of cyclic calls that failed twice, and got a reply with a parity
 *	error at the second try.
 * @ASI_COUNTER_DROPOUTS: The number of times that an active slave was lost.
 * @ASI_COUNTER_CONFIG_ERRORS: The number of configuration errors that arose in protected mode and
 *	in the normal phase.
 * @ASI_COUNTER_CYCLES: The number of cycles.
 * @ASI_COUNTER_POWER_FAILS: The number of times that the line lost power.
 * @ASI_COUNTER_LOW_VOLTAGES: The number of power fails in which the voltage fell below 19 V.
 * @ASI_COUNTER_EARTH_FAULTS: The number of earth faults.
 * @ASI_COUNTER_MISSED_INTERRUPTS: The number of cycles whose results never reached the host.
 * @ASI_COUNTER_HOST_WATCHDOGS: The number of times that the card's watchdog expired, because the
 *	host did not serve the card in time.
 * @ASI_COUNTER_MASTER_FAULTS: The number of times that the master's hardware stopped responding,
 *	was reset or returned invalid data.
 * @ASI_COUNTER_LINK_ERRORS: The number of errors on the link between the host and the card, which
 *	are failed reads and writes, and lost or stuck interrupts.
 * @ASI_COUNTER_CLAIM_WATCHDOGS: The number of times that a claim tripped.
 * @ASI_COUNTER_LATE_TABLES: The number of cycles that began before the card had the outputs that
 *	react to the cycle before. Those outputs went out one cycle later. Only a master with
 *	ASI_CAP_CYCLE_INTERRUPT counts this. Without ASI_CAP_HOST_WAIT, it counts only cycles for
 *	which an output had changed.
 * @ASI_COUNTER_COUNT: The number of counters that this version of the header defines.
 *
 * The counters up to @ASI_COUNTER_CONFIG_ERRORS exist both for each address and for the line. Those
 * from @ASI_COUNTER_CYCLES on exist only for the line, and are zero for an address.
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
	ASI_COUNTER_LATE_TABLES		= 16,
	ASI_COUNTER_COUNT
};

/**
 * define ASI_COUNTER_SLOTS - The size of &asi_counters.value, with room for more counters.
 */
#define ASI_COUNTER_SLOTS	32

/**
 * define ASI_FIELD_LINE - The bit in &asi_op.fields that marks the counters of the whole line.
 *
 * It says that the counters which exist only for the line are valid in a &struct asi_counters.
 */
#define ASI_FIELD_LINE		(1U << 0)

/**
 * struct asi_counters - The counters of an address or a line, for ASI_IOC_GET_COUNTERS.
 * @op: The common head. It accepts no flags. The kernel sets ASI_FIELD_LINE in &asi_op.fields if it
 *	returns the counters of the line.
 * @value: The counters, indexed by &enum asi_counter.
 * @error_ppm: The share of cyclic calls that were not answered at the first try, in parts per
 *	million. For the line it covers about the last 2000 calls, and for an address all calls
 *	since its counters were reset. It is 0 if the master lacks ASI_CAP_CALL_RESULTS.
 * @address: Set by the caller to an address, or to ASI_ADDRESS_NONE for the line.
 * @reserved: Reserved; must be zero.
 */
struct asi_counters {
	struct asi_op op;
	__aligned_u64 value[ASI_COUNTER_SLOTS];
	__u32 error_ppm;
	__u8 address;
	__u8 reserved[11];
};

/**
 * define ASI_FIELD_VOLTAGE - The bit in &asi_op.fields that says that the voltage was measured.
 */
#define ASI_FIELD_VOLTAGE	(1U << 0)

/**
 * define ASI_FIELD_SYMMETRY - The bit in &asi_op.fields that says that the symmetry was measured.
 */
#define ASI_FIELD_SYMMETRY	(1U << 1)

/**
 * struct asi_supply - Measurements of a line's supply, as ASI_IOC_GET_SUPPLY returns them.
 * @op: The common head. It accepts no flags. In &asi_op.fields, the kernel sets ASI_FIELD_VOLTAGE
 *	if ASI_OPTION_MEASURE_VOLTAGE is on, and ASI_FIELD_SYMMETRY if ASI_OPTION_MEASURE_SYMMETRY
 *	is on and the voltage is not zero.
 * @voltage_mv: The voltage from ASi- to ASi+, in millivolts. It is valid with ASI_FIELD_VOLTAGE.
 * @earth_mv: The voltage from ASi- to earth, in millivolts. It is valid with ASI_FIELD_SYMMETRY.
 * @symmetry: Where earth lies between the two wires, from -100 if it is at the potential of ASi- to
 *	100 if it is at that of ASi+. It is valid with ASI_FIELD_SYMMETRY.
 * @reserved: Reserved; must be zero.
 */
struct asi_supply {
	struct asi_op op;
	__u32 voltage_mv;
	__u32 earth_mv;
	__s32 symmetry;
	__u8 reserved[20];
};

/**
 * define ASI_IOC_GET_INFO - Get the fixed properties of the master, in a &struct asi_info.
 */
#define ASI_IOC_GET_INFO	_IOWR(ASI_IOC_MAGIC, 0x01, struct asi_info)

/**
 * define ASI_IOC_GET_STATUS - Get the state of the line, in a &struct asi_status.
 */
#define ASI_IOC_GET_STATUS	_IOWR(ASI_IOC_MAGIC, 0x02, struct asi_status)

/**
 * define ASI_IOC_GET_SLAVE - Get all that is known of one address, in a &struct asi_slave_info.
 */
#define ASI_IOC_GET_SLAVE	_IOWR(ASI_IOC_MAGIC, 0x03, struct asi_slave_info)

/**
 * define ASI_IOC_GET_COUNTERS - Get counters, in a &struct asi_counters.
 *
 * Reading the counters never clears them; ASI_IOC_RESET_COUNTERS does that.
 */
#define ASI_IOC_GET_COUNTERS	_IOWR(ASI_IOC_MAGIC, 0x04, struct asi_counters)

/**
 * define ASI_IOC_GET_SUPPLY - Get measurements of the line's supply, in a &struct asi_supply.
 *
 * The measurements are at most 100 ms old. If the last ones are older, the ioctl blocks until the
 * hardware has supplied new ones. It needs ASI_CAP_VOLTAGE or ASI_CAP_SYMMETRY.
 */
#define ASI_IOC_GET_SUPPLY	_IOWR(ASI_IOC_MAGIC, 0x05, struct asi_supply)

#endif /* _UAPI_ASI_STATUS_H */
