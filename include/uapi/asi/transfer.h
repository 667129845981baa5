/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: transfers of strings and objects to and from a slave. */
#ifndef _UAPI_ASI_TRANSFER_H
#define _UAPI_ASI_TRANSFER_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * DOC: Transfers
 *
 * A transfer moves many bytes to or from an active slave, a few bits in each of its data calls, and
 * so can take many seconds. Its ioctl blocks until the transfer has ended, and a signal aborts it.
 * On the open card, each slave can have one transfer at a time, and the other slaves are not
 * delayed. The VBG-CAN gateway runs one transfer at a time, and delays the channels of all slaves
 * meanwhile.
 *
 * A transfer needs /dev/asiN to be open for writing. It interrupts the slave's cyclic values, so if
 * another program has claimed the slave, it also needs the flag ASI_OP_FORCE. On the gateway, that
 * flag is also needed if another program has claimed any slave with output channels.
 *
 * The time limit of a transfer counts time on the wire. If the limit is reached, the transfer is
 * aborted and the ioctl fails with ASI_REASON_TIMEOUT.
 */

/**
 * define ASI_TRANSFER_DEFAULT_MS - The time limit of a transfer that does not specify one.
 */
#define ASI_TRANSFER_DEFAULT_MS	120000

/**
 * define ASI_TRANSFER_MAX_MS - The longest time limit that a transfer can have.
 */
#define ASI_TRANSFER_MAX_MS	600000

/**
 * define ASI_STRING_MAX - The greatest length of an S-7.4 slave's string, in bytes.
 */
#define ASI_STRING_MAX		219

/**
 * define ASI_CTT2_MAX - The greatest length of the data in a CTT2 request or reply, in bytes.
 */
#define ASI_CTT2_MAX		255

/**
 * enum asi_string_type - The string transfers of an S-7.4 slave.
 * @ASI_STRING_ID: Read the ID string.
 * @ASI_STRING_DIAGNOSIS: Read the diagnosis string.
 * @ASI_STRING_READ_PARAMETER: Read the parameter string.
 * @ASI_STRING_WRITE_PARAMETER: Write the parameter string.
 */
enum asi_string_type {
	ASI_STRING_ID			= 0,
	ASI_STRING_DIAGNOSIS		= 1,
	ASI_STRING_READ_PARAMETER	= 2,
	ASI_STRING_WRITE_PARAMETER	= 3,
};

/**
 * struct asi_string - The argument of ASI_IOC_STRING.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @timeout_ms: The time limit in milliseconds, or 0 for ASI_TRANSFER_DEFAULT_MS.
 * @length: The number of bytes in @data, which is a multiple of 3 from 3 to ASI_STRING_MAX. The
 *	caller sets it for a write, and the kernel sets it after a read.
 * @address: The address of the slave.
 * @type: Which string to read or write, from &enum asi_string_type.
 * @data: The string, which consists of blocks of three bytes. In the last byte of each block, the
 *	protocol uses bit 1 to say that another block follows, and bit 0 to say that the block is
 *	valid. For a write, these two bits must either be 0 or have the values that a read would
 *	return.
 * @reserved: Reserved; must be zero.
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
 * struct asi_inverter - The argument of ASI_IOC_INVERTER.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @timeout_ms: The time limit in milliseconds, or 0 for ASI_TRANSFER_DEFAULT_MS.
 * @value: The four values to write.
 * @address: The address of the slave.
 * @parameter: The parameter that the slave is given after the values, and that becomes its current
 *	parameter. It is 0 to 15, but not 0xa to 0xe, which select the slave's transfers.
 * @reserved: Reserved; must be zero.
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
 * enum asi_ctt2_service - The acyclic services of a CTT2 (serial) slave.
 * @ASI_CTT2_READ: Read a standard object.
 * @ASI_CTT2_WRITE: Write a standard object.
 * @ASI_CTT2_VENDOR_READ: Read a vendor-specific object.
 * @ASI_CTT2_VENDOR_WRITE: Write a vendor-specific object.
 * @ASI_CTT2_GROUP_READ: Read a device group object.
 * @ASI_CTT2_GROUP_WRITE: Write a device group object.
 * @ASI_CTT2_VENDOR_SELECTIVE_READ: Read one subindex of a vendor-specific object.
 * @ASI_CTT2_VENDOR_SELECTIVE_WRITE: Write one subindex of a vendor-specific object.
 * @ASI_CTT2_GROUP_SELECTIVE_READ: Read one subindex of a device group object.
 * @ASI_CTT2_GROUP_SELECTIVE_WRITE: Write one subindex of a device group object.
 * @ASI_CTT2_VENDOR_BUFFER_READ: Use the vendor-specific service "selective read from buffer".
 * @ASI_CTT2_VENDOR_BUFFER_WRITE: Use the vendor-specific service "selective write from buffer".
 * @ASI_CTT2_GROUP_BUFFER_READ: Use the device group service "selective read from buffer".
 * @ASI_CTT2_GROUP_BUFFER_WRITE: Use the device group service "selective write from buffer".
 * @ASI_CTT2_VENDOR_EXCHANGE: Write and read a vendor-specific object in one request.
 * @ASI_CTT2_GROUP_EXCHANGE: Write and read a device group object in one request.
 *
 * It is not known how the buffer services differ from the selective ones. They have the same
 * layouts and reply codes, so the master sends each as the corresponding selective service.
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

/**
 * define ASI_FIELD_REPLY_CODE - The bit in &asi_op.fields that says that a CTT2 slave has replied.
 */
#define ASI_FIELD_REPLY_CODE	(1U << 0)

/**
 * struct asi_ctt2 - The argument of ASI_IOC_CTT2.
 * @op: The common head. It accepts the flag ASI_OP_FORCE. The kernel sets ASI_FIELD_REPLY_CODE in
 *	&asi_op.fields if the slave has replied, even if the reply is a refusal.
 * @timeout_ms: The time limit in milliseconds, or 0 for ASI_TRANSFER_DEFAULT_MS.
 * @length: The number of bytes of @data to write, which must be zero for a read service and at
 *	least 1 for the others. The kernel sets it to the number of bytes that it returns in @data.
 * @address: The address of the slave.
 * @service: The service to use, from &enum asi_ctt2_service.
 * @index: The number of the object.
 * @subindex: The element within the object, for the selective and buffer services. It must be zero
 *	for the others.
 * @read_length: The number of bytes to request, which must be zero for a write service and at least
 *	1 for a read or an exchange.
 * @reply_code: Set by the kernel to the first byte of the slave's reply.
 * @data: The bytes to write, which the kernel replaces with the bytes that were read. If the ioctl
 *	fails with ASI_REASON_SLAVE_ERROR, it contains the slave's error object instead, which is a
 *	standard error code followed by up to four vendor-specific bytes.
 * @reserved: Reserved; must be zero.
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
 * enum asi_monitor_state - The states that a safety monitor reports.
 * @ASI_MONITOR_OK: The monitor is in protective operation, and both output circuits are on.
 * @ASI_MONITOR_CIRCUIT_1_OFF: The monitor is in protective operation, and circuit 1 is off.
 * @ASI_MONITOR_CIRCUIT_2_OFF: The monitor is in protective operation, and circuit 2 is off.
 * @ASI_MONITOR_BOTH_OFF: The monitor is in protective operation, and both circuits are off.
 * @ASI_MONITOR_POWER_ON: The monitor is in configuration operation, and has just been powered on.
 * @ASI_MONITOR_CONFIGURATION: The monitor is in configuration operation.
 * @ASI_MONITOR_FATAL: The monitor has a fatal fault, and must be reset or replaced.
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

/**
 * define ASI_MONITOR_DEVICES - The most devices that are reported for one output circuit.
 */
#define ASI_MONITOR_DEVICES	32

/**
 * struct asi_monitor_circuit - The diagnosis of one output circuit of a safety monitor.
 * @led: The state of the circuit's LEDs. 0 is green (the circuit is closed), 1 is yellow (the
 *	restart interlock is active), 2 is flashing yellow or red (the circuit is open), and 3 is
 *	flashing red (a monitored component is faulty).
 * @count: The number of the circuit's devices whose state is not green. That many elements of
 *	@device and @colour are valid.
 * @reserved: Reserved; must be zero.
 * @device: The index that each of those devices has in the monitor's configuration.
 * @colour: The state of each of those devices. 0 is green, 2 is yellow and 4 is red, each plus 1 if
 *	it is flashing. 6 is grey.
 */
struct asi_monitor_circuit {
	__u8 led;
	__u8 count;
	__u8 reserved[2];
	__u8 device[ASI_MONITOR_DEVICES];
	__u8 colour[ASI_MONITOR_DEVICES];
};

/**
 * struct asi_monitor - The argument of ASI_IOC_MONITOR.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @timeout_ms: The time limit in milliseconds, or 0 for ASI_TRANSFER_DEFAULT_MS.
 * @circuit: Set by the kernel to the diagnosis of the monitor's two output circuits.
 * @address: The address of the monitor, whose profile must be S-7.F.F.
 * @state: Set by the kernel to the state of the monitor, from &enum asi_monitor_state.
 * @reserved: Reserved; must be zero.
 */
struct asi_monitor {
	struct asi_op op;
	__u32 timeout_ms;
	struct asi_monitor_circuit circuit[2];
	__u8 address;
	__u8 state;
	__u8 reserved[18];
};

/**
 * define ASI_IOC_STRING - Read or write a string of an S-7.4 slave, with a &struct asi_string.
 *
 * This needs ASI_CAP_CTT1.
 */
#define ASI_IOC_STRING		_IOWR(ASI_IOC_MAGIC, 0x19, struct asi_string)

/**
 * define ASI_IOC_INVERTER - Write four values to an S-7.4 inverter, from a &struct asi_inverter.
 *
 * The values are written once, and the slave then continues with the given parameter. They are a
 * setting, like a parameter, and not outputs: writing them needs no claim, and they are never
 * replaced by fail-safe values. This needs ASI_CAP_CTT1.
 */
#define ASI_IOC_INVERTER	_IOWR(ASI_IOC_MAGIC, 0x1a, struct asi_inverter)

/**
 * define ASI_IOC_CTT2 - Use an acyclic service of a CTT2 slave, with a &struct asi_ctt2.
 *
 * This needs ASI_CAP_CTT2_TO_5.
 */
#define ASI_IOC_CTT2		_IOWR(ASI_IOC_MAGIC, 0x1b, struct asi_ctt2)

/**
 * define ASI_IOC_MONITOR - Read a safety monitor's diagnosis, into a &struct asi_monitor.
 *
 * This is not a safety function. The master asks for the diagnosis through the slave's outputs, and
 * other devices have the profile S-7.F.F too, so be sure that the address is that of a monitor.
 * This needs ASI_CAP_CTT1 and ASI_OPTION_PROVISIONAL_PROFILES.
 */
#define ASI_IOC_MONITOR		_IOWR(ASI_IOC_MAGIC, 0x1c, struct asi_monitor)

#endif /* _UAPI_ASI_TRANSFER_H */
