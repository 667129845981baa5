/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: transfers, which move many bytes through an active slave's data calls.
 *
 * One can take many seconds. It holds up nothing but its own slave, and a signal
 * ends it. All take ASI_OP_FORCE, as they interrupt the slave's cyclic values.
 * A timeout_ms of 0 means ASI_TRANSFER_DEFAULT_MS; it counts time on the wire.
 */
#ifndef _UAPI_ASI_TRANSFER_H
#define _UAPI_ASI_TRANSFER_H

#include <linux/ioctl.h>
#include <asi/types.h>

#define ASI_TRANSFER_DEFAULT_MS	120000
#define ASI_TRANSFER_MAX_MS	600000
#define ASI_STRING_MAX		219
#define ASI_CTT2_MAX		255

/**
 * enum asi_string_type - the strings of an S-7.4 slave
 * @ASI_STRING_ID: read the ID string
 * @ASI_STRING_DIAGNOSIS: read the diagnosis string
 * @ASI_STRING_READ_PARAMETER: read the parameter string
 * @ASI_STRING_WRITE_PARAMETER: write the parameter string
 */
enum asi_string_type {
	ASI_STRING_ID			= 0,
	ASI_STRING_DIAGNOSIS		= 1,
	ASI_STRING_READ_PARAMETER	= 2,
	ASI_STRING_WRITE_PARAMETER	= 3,
};

/**
 * struct asi_string - ASI_IOC_STRING
 * @op: see above
 * @timeout_ms: in: see above
 * @length: in for writing, out for reading: 3 to ASI_STRING_MAX, a multiple of 3
 * @address: in: the slave
 * @type: in: &enum asi_string_type
 * @data: blocks of three bytes. Bits 1 and 0 of each third byte are the follow and
 *	valid bits; a writer leaves them 0, or as a read would return them.
 * @reserved: zero
 */
struct asi_string {
	struct asi_op op;
	__u32 timeout_ms;
	__u16 length;
	__u8 address;
	__u8 type;
	__u8 data[ASI_STRING_MAX];
	__u8 reserved[13];
};

/**
 * struct asi_inverter - ASI_IOC_INVERTER: give an S-7.4 slave four values, once,
 *	and have it go on under a parameter. Like a parameter, and unlike outputs, they
 *	need no claim and nothing takes them back.
 * @op: see above
 * @timeout_ms: in: see above
 * @value: in: the values
 * @address: in: the slave
 * @parameter: in: 0 to 15
 * @reserved: zero
 */
struct asi_inverter {
	struct asi_op op;
	__u32 timeout_ms;
	__s16 value[ASI_CHANNELS];
	__u8 address;
	__u8 parameter;
	__u8 reserved[10];
};

/**
 * enum asi_ctt2_service - the acyclic services of a CTT2 slave
 * @ASI_CTT2_READ: standard read
 * @ASI_CTT2_WRITE: standard write
 * @ASI_CTT2_VENDOR_READ: vendor-specific read
 * @ASI_CTT2_VENDOR_WRITE: vendor-specific write
 * @ASI_CTT2_GROUP_READ: device group read
 * @ASI_CTT2_GROUP_WRITE: device group write
 * @ASI_CTT2_VENDOR_SELECTIVE_READ: vendor-specific read of a subindex
 * @ASI_CTT2_VENDOR_SELECTIVE_WRITE: vendor-specific write of a subindex
 * @ASI_CTT2_GROUP_SELECTIVE_READ: device group read of a subindex
 * @ASI_CTT2_GROUP_SELECTIVE_WRITE: device group write of a subindex
 * @ASI_CTT2_VENDOR_BUFFER_READ: vendor-specific selective read from the buffer
 * @ASI_CTT2_VENDOR_BUFFER_WRITE: vendor-specific selective write from the buffer
 * @ASI_CTT2_GROUP_BUFFER_READ: device group selective read from the buffer
 * @ASI_CTT2_GROUP_BUFFER_WRITE: device group selective write from the buffer
 * @ASI_CTT2_VENDOR_EXCHANGE: vendor-specific write and read in one
 * @ASI_CTT2_GROUP_EXCHANGE: device group write and read in one
 *
 * How the buffer services differ from the selective ones is unknown. Their layouts
 * and reply codes are the same, and so they are sent alike.
 */
enum asi_ctt2_service {
	ASI_CTT2_READ			= 0,
	ASI_CTT2_WRITE			= 1,
	ASI_CTT2_VENDOR_READ		= 2,
	ASI_CTT2_VENDOR_WRITE		= 3,
	ASI_CTT2_GROUP_READ		= 4,
	ASI_CTT2_GROUP_WRITE		= 5,
	ASI_CTT2_VENDOR_SELECTIVE_READ	= 6,
	ASI_CTT2_VENDOR_SELECTIVE_WRITE	= 7,
	ASI_CTT2_GROUP_SELECTIVE_READ	= 8,
	ASI_CTT2_GROUP_SELECTIVE_WRITE	= 9,
	ASI_CTT2_VENDOR_BUFFER_READ	= 10,
	ASI_CTT2_VENDOR_BUFFER_WRITE	= 11,
	ASI_CTT2_GROUP_BUFFER_READ	= 12,
	ASI_CTT2_GROUP_BUFFER_WRITE	= 13,
	ASI_CTT2_VENDOR_EXCHANGE	= 14,
	ASI_CTT2_GROUP_EXCHANGE		= 15,
};

/* The field of &struct asi_ctt2 that says that the slave has answered. */
#define ASI_FIELD_REPLY_CODE	(1U << 0)

/**
 * struct asi_ctt2 - ASI_IOC_CTT2
 * @op: see above. Returns ASI_FIELD_REPLY_CODE, also with ASI_REASON_SLAVE_ERROR.
 * @timeout_ms: in: see above
 * @length: in: bytes of @data to write. out: bytes of @data received.
 * @address: in: the slave
 * @service: in: &enum asi_ctt2_service
 * @index: in: the object
 * @subindex: in: for the selective and buffer services, otherwise zero
 * @read_length: in: bytes to ask for, in reads and exchanges, otherwise zero
 * @reply_code: out: the first byte of the slave's reply
 * @data: in: what to write. out: what was read; or, with ASI_REASON_SLAVE_ERROR,
 *	the error object: a standard error code and up to four vendor bytes.
 * @reserved: zero
 */
struct asi_ctt2 {
	struct asi_op op;
	__u32 timeout_ms;
	__u16 length;
	__u8 address;
	__u8 service;
	__u8 index;
	__u8 subindex;
	__u8 read_length;
	__u8 reply_code;
	__u8 data[ASI_CTT2_MAX];
	__u8 reserved[13];
};

/**
 * enum asi_monitor_state - the state of a safety monitor
 * @ASI_MONITOR_OK: protective operation, both circuits on
 * @ASI_MONITOR_CIRCUIT_1_OFF: protective operation, circuit 1 off
 * @ASI_MONITOR_CIRCUIT_2_OFF: protective operation, circuit 2 off
 * @ASI_MONITOR_BOTH_OFF: protective operation, both off
 * @ASI_MONITOR_POWER_ON: configuration operation, just powered
 * @ASI_MONITOR_CONFIGURATION: configuration operation
 * @ASI_MONITOR_FATAL: fatal fault; reset or replace it
 */
enum asi_monitor_state {
	ASI_MONITOR_OK			= 0,
	ASI_MONITOR_CIRCUIT_1_OFF	= 1,
	ASI_MONITOR_CIRCUIT_2_OFF	= 2,
	ASI_MONITOR_BOTH_OFF		= 3,
	ASI_MONITOR_POWER_ON		= 4,
	ASI_MONITOR_CONFIGURATION	= 5,
	ASI_MONITOR_FATAL		= 7,
};

#define ASI_MONITOR_DEVICES	32

/**
 * struct asi_monitor_circuit - one output circuit of a safety monitor
 * @led: 0 green (closed), 1 yellow (restart interlock), 2 flashing yellow or red
 *	(open), 3 flashing red (a monitored component is faulty)
 * @count: how many of its devices are not green
 * @reserved: zero
 * @device: the first @count: their indexes in the monitor's configuration
 * @colour: theirs: 0 green, 2 yellow, 4 red, plus 1 if flashing; 6 grey
 */
struct asi_monitor_circuit {
	__u8 led;
	__u8 count;
	__u8 reserved[2];
	__u8 device[ASI_MONITOR_DEVICES];
	__u8 colour[ASI_MONITOR_DEVICES];
};

/**
 * struct asi_monitor - ASI_IOC_MONITOR: a safety monitor's diagnosis, which is not
 *	a safety function. Needs ASI_OPTION_PROVISIONAL_PROFILES.
 * @op: see above
 * @timeout_ms: in: see above
 * @circuit: out: its two circuits
 * @address: in: the monitor, an S-7.F.F
 * @state: out: &enum asi_monitor_state
 * @reserved: zero
 */
struct asi_monitor {
	struct asi_op op;
	__u32 timeout_ms;
	struct asi_monitor_circuit circuit[2];
	__u8 address;
	__u8 state;
	__u8 reserved[18];
};

#define ASI_IOC_STRING		_IOWR(ASI_IOC_MAGIC, 0x19, struct asi_string)
#define ASI_IOC_INVERTER	_IOWR(ASI_IOC_MAGIC, 0x1a, struct asi_inverter)
#define ASI_IOC_CTT2		_IOWR(ASI_IOC_MAGIC, 0x1b, struct asi_ctt2)
#define ASI_IOC_MONITOR		_IOWR(ASI_IOC_MAGIC, 0x1c, struct asi_monitor)

#endif /* _UAPI_ASI_TRANSFER_H */
