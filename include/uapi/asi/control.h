/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: starting and stopping a line, and managing its slaves.
 *
 * All of these operations need /dev/asiN to be open for writing.
 */
#ifndef _UAPI_ASI_CONTROL_H
#define _UAPI_ASI_CONTROL_H

#include <asi/config.h>

/**
 * define ASI_FIELD_ECHO - The bit in &asi_op.fields that says that &asi_parameter.echo is valid.
 */
#define ASI_FIELD_ECHO		(1U << 0)

/**
 * struct asi_parameter - The argument of ASI_IOC_WRITE_PARAMETER.
 * @op: The common head. It accepts the flags ASI_OP_FORCE and ASI_OP_STORE. The kernel sets
 *	ASI_FIELD_ECHO in &asi_op.fields if the slave has received the parameter and replied.
 * @address: The address of the slave.
 * @value: The parameter, 0 to 15. An A/B slave has only three parameter bits, so it takes 0 to 7,
 *	or 15 to set all three.
 * @echo: Set by the kernel to the slave's reply, which need not be equal to @value.
 * @reserved: Reserved; must be zero.
 */
struct asi_parameter {
	struct asi_op op;
	__u8 address;
	__u8 value;
	__u8 echo;
	__u8 reserved[13];
};

/**
 * struct asi_readdress - The argument of ASI_IOC_SET_ADDRESS.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @address: The present address of the slave, which is 0 for a new one.
 * @new_address: The address to give the slave, or ASI_ADDRESS_NONE for the lowest address that is
 *	not detected, projected or claimed. The kernel sets it to the address that the slave got.
 * @reserved: Reserved; must be zero.
 */
struct asi_readdress {
	struct asi_op op;
	__u8 address;
	__u8 new_address;
	__u8 reserved[14];
};

/**
 * struct asi_id1 - The argument of ASI_IOC_WRITE_ID1.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @address: The address of the slave.
 * @value: The new extended ID code 1, which is 0 to 15, or 0 to 7 for an A/B slave.
 * @reserved: Reserved; must be zero.
 */
struct asi_id1 {
	struct asi_op op;
	__u8 address;
	__u8 value;
	__u8 reserved[14];
};

/**
 * enum asi_call_type - The calls that a master can send to a slave.
 * @ASI_CALL_DATA: Exchange four output bits for four input bits. ASI_IOC_CALL refuses this call,
 *	because outputs can be driven only through a claim.
 * @ASI_CALL_WRITE_PARAMETER: Write the slave's parameter. ASI_IOC_CALL refuses this call for
 *	address 0, where the same bits on the wire would assign an address.
 * @ASI_CALL_ASSIGN_ADDRESS: Give the slave at address 0 an address. ASI_IOC_CALL refuses this call;
 *	use ASI_IOC_SET_ADDRESS.
 * @ASI_CALL_WRITE_ID1: Write extended ID code 1 of the slave at address 0. ASI_IOC_CALL refuses
 *	this call; use ASI_IOC_WRITE_ID1.
 * @ASI_CALL_DELETE_ADDRESS: Move the slave to address 0. ASI_IOC_CALL refuses this call for address
 *	0, where the same bits on the wire would write ID1.
 * @ASI_CALL_RESET: Reset the slave.
 * @ASI_CALL_READ_IO: Read the slave's IO code.
 * @ASI_CALL_READ_ID: Read the slave's ID code.
 * @ASI_CALL_READ_ID1: Read the slave's extended ID code 1.
 * @ASI_CALL_READ_ID2: Read the slave's extended ID code 2.
 * @ASI_CALL_READ_STATUS: Read the slave's four status bits.
 * @ASI_CALL_BROADCAST_RESET: Reset all slaves. This call goes to no particular address, and gets no
 *	reply.
 */
enum asi_call_type {
	ASI_CALL_DATA			= 0,
	ASI_CALL_WRITE_PARAMETER	= 1,
	ASI_CALL_ASSIGN_ADDRESS		= 2,
	ASI_CALL_WRITE_ID1		= 3,
	ASI_CALL_DELETE_ADDRESS		= 4,
	ASI_CALL_RESET			= 5,
	ASI_CALL_READ_IO		= 6,
	ASI_CALL_READ_ID		= 7,
	ASI_CALL_READ_ID1		= 8,
	ASI_CALL_READ_ID2		= 9,
	ASI_CALL_READ_STATUS		= 10,
	ASI_CALL_BROADCAST_RESET	= 11,
};

/**
 * struct asi_call - The argument of ASI_IOC_CALL.
 * @op: The common head. It accepts the flag ASI_OP_FORCE.
 * @address: The address to call. It may be 0, and no slave needs to have been detected there.
 * @call: The call to send, from &enum asi_call_type.
 * @value: The parameter for ASI_CALL_WRITE_PARAMETER. It must be zero for all other calls.
 * @reply: Set by the kernel to the four bits that the slave replied.
 * @reserved: Reserved; must be zero.
 */
struct asi_call {
	struct asi_op op;
	__u8 address;
	__u8 call;
	__u8 value;
	__u8 reply;
	__u8 reserved[12];
};

/**
 * define ASI_IOC_ONLINE - Start the line.
 *
 * The ioctl blocks until the line is in the normal phase, or has been searched without finding a
 * slave. It also returns successfully if the line is waiting for power or for a claim, since the
 * line then starts by itself when that arrives. The argument is a &struct asi_op, which accepts no
 * flags.
 */
#define ASI_IOC_ONLINE		_IOWR(ASI_IOC_MAGIC, 0x0f, struct asi_op)

/**
 * define ASI_IOC_OFFLINE - Send the slaves their fail-safe values, and then stop calling them.
 *
 * The ioctl blocks until the slaves have their fail-safe values and the line is offline. The
 * argument is a &struct asi_op, which accepts the flag ASI_OP_FORCE.
 */
#define ASI_IOC_OFFLINE		_IOWR(ASI_IOC_MAGIC, 0x10, struct asi_op)

/**
 * define ASI_IOC_PAUSE - Send the slaves their fail-safe values, and then pause data exchange.
 *
 * The slaves stay active. The ioctl blocks until they have their fail-safe values, and fails with
 * ASI_REASON_OFFLINE if the line has not been started. The argument is a &struct asi_op, which
 * accepts the flag ASI_OP_FORCE.
 */
#define ASI_IOC_PAUSE		_IOWR(ASI_IOC_MAGIC, 0x11, struct asi_op)

/**
 * define ASI_IOC_RESUME - Resume data exchange after ASI_IOC_PAUSE.
 *
 * The ioctl blocks until the master has resumed, and fails with ASI_REASON_OFFLINE if the line has
 * not been started. The argument is a &struct asi_op, which accepts no flags.
 */
#define ASI_IOC_RESUME		_IOWR(ASI_IOC_MAGIC, 0x12, struct asi_op)

/**
 * define ASI_IOC_ACKNOWLEDGE - Clear ASI_FLAG_LOS_TRIPPED, so that the line starts again.
 *
 * The ioctl blocks until the line has restarted, and fails with ASI_REASON_LOS_TRIPPED if a
 * configuration error stops it again. It never acknowledges a claim; only the claim's own program
 * can do that, with ASI_IOC_CLAIM_ACK. The argument is a &struct asi_op, which accepts no flags.
 */
#define ASI_IOC_ACKNOWLEDGE	_IOWR(ASI_IOC_MAGIC, 0x13, struct asi_op)

/**
 * define ASI_IOC_RESET_COUNTERS - Reset the counters of the addresses in a &struct asi_list_op.
 *
 * The addresses are also removed from ASI_LIST_LCS. An empty list resets all addresses, and also
 * the line's own counters, its shortest and longest cycle time, and its last fault.
 */
#define ASI_IOC_RESET_COUNTERS	_IOWR(ASI_IOC_MAGIC, 0x14, struct asi_list_op)

/**
 * define ASI_IOC_WRITE_PARAMETER - Write a slave's parameter, from a &struct asi_parameter.
 *
 * If the slave is not active, the ioctl succeeds without setting ASI_FIELD_ECHO. The address is
 * then in ASI_LIST_PENDING, and the parameter is sent when the slave is activated.
 */
#define ASI_IOC_WRITE_PARAMETER	_IOWR(ASI_IOC_MAGIC, 0x15, struct asi_parameter)

/**
 * define ASI_IOC_SET_ADDRESS - Give a slave another address, from a &struct asi_readdress.
 *
 * The slave is moved by way of address 0, so no other slave may be there. The master then verifies
 * that the slave answers at its new address and has stored it.
 */
#define ASI_IOC_SET_ADDRESS	_IOWR(ASI_IOC_MAGIC, 0x16, struct asi_readdress)

/**
 * define ASI_IOC_WRITE_ID1 - Write a slave's extended ID code 1, from a &struct asi_id1.
 *
 * A slave accepts this code only at address 0. So the master moves the slave there, writes the
 * code, and moves it back.
 */
#define ASI_IOC_WRITE_ID1	_IOWR(ASI_IOC_MAGIC, 0x17, struct asi_id1)

/**
 * define ASI_IOC_CALL - Send one call for diagnosis, from a &struct asi_call.
 *
 * This needs ASI_CAP_CALLS. It also works while the line is offline.
 */
#define ASI_IOC_CALL		_IOWR(ASI_IOC_MAGIC, 0x18, struct asi_call)

#endif /* _UAPI_ASI_CONTROL_H */
