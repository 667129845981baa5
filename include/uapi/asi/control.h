/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: starting and stopping a line, and managing its slaves. */
#ifndef _UAPI_ASI_CONTROL_H
#define _UAPI_ASI_CONTROL_H

#include <asi/config.h>

/* The field of &struct asi_parameter that says that the slave has answered. */
#define ASI_FIELD_ECHO		(1U << 0)

/**
 * struct asi_parameter - ASI_IOC_WRITE_PARAMETER
 * @op: takes ASI_OP_FORCE and ASI_OP_STORE. Returns ASI_FIELD_ECHO unless the
 *	slave is inactive; then the value is kept and sent when it is activated.
 * @address: in: the slave
 * @value: in: 0 to 15; for an A/B slave 0 to 7, or 15 for "all ones"
 * @echo: out: the slave's answer, which may differ
 * @reserved: zero
 */
struct asi_parameter {
	struct asi_op op;
	__u8 address;
	__u8 value;
	__u8 echo;
	__u8 reserved[13];
};

/**
 * struct asi_readdress - ASI_IOC_SET_ADDRESS: move a slave, and verify that
 * @op: takes ASI_OP_FORCE
 * @address: in: where it is
 * @new_address: in: where it goes, or ASI_ADDRESS_NONE for the lowest address that
 *	is not detected, projected or claimed. out: where it went.
 * @reserved: zero
 */
struct asi_readdress {
	struct asi_op op;
	__u8 address;
	__u8 new_address;
	__u8 reserved[14];
};

/**
 * struct asi_id1 - ASI_IOC_WRITE_ID1, for which the slave visits address 0
 * @op: takes ASI_OP_FORCE
 * @address: in: the slave
 * @value: in: 0 to 15, or 0 to 7 for an A/B slave
 * @reserved: zero
 */
struct asi_id1 {
	struct asi_op op;
	__u8 address;
	__u8 value;
	__u8 reserved[14];
};

/**
 * enum asi_call_type - the master calls
 * @ASI_CALL_DATA: data exchange; never as a single call
 * @ASI_CALL_WRITE_PARAMETER: not to address 0, where it would assign an address
 * @ASI_CALL_ASSIGN_ADDRESS: never as a single call; use ASI_IOC_SET_ADDRESS
 * @ASI_CALL_WRITE_ID1: never as a single call; use ASI_IOC_WRITE_ID1
 * @ASI_CALL_DELETE_ADDRESS: not to address 0, where it would write ID1
 * @ASI_CALL_RESET: reset one slave
 * @ASI_CALL_READ_IO: read the IO code
 * @ASI_CALL_READ_ID: read the ID code
 * @ASI_CALL_READ_ID1: read extended ID code 1
 * @ASI_CALL_READ_ID2: read extended ID code 2
 * @ASI_CALL_READ_STATUS: read the status nibble
 * @ASI_CALL_BROADCAST_RESET: reset all slaves; has no address and no reply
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
 * struct asi_call - ASI_IOC_CALL: one master call, for diagnosis; works offline too
 * @op: takes ASI_OP_FORCE
 * @address: in: any address
 * @call: in: &enum asi_call_type
 * @value: in: the parameter, otherwise zero
 * @reply: out: the slave's nibble
 * @reserved: zero
 */
struct asi_call {
	struct asi_op op;
	__u8 address;
	__u8 call;
	__u8 value;
	__u8 reply;
	__u8 reserved[12];
};

/*
 * These five return when the line has got there: online when it is in normal
 * operation, has been searched in vain or waits for power or a claim; offline and
 * pause when the slaves have their fail-safe values. The latter take ASI_OP_FORCE.
 */
#define ASI_IOC_ONLINE		_IOWR(ASI_IOC_MAGIC, 0x0f, struct asi_op)
#define ASI_IOC_OFFLINE		_IOWR(ASI_IOC_MAGIC, 0x10, struct asi_op)
#define ASI_IOC_PAUSE		_IOWR(ASI_IOC_MAGIC, 0x11, struct asi_op)
#define ASI_IOC_RESUME		_IOWR(ASI_IOC_MAGIC, 0x12, struct asi_op)
/* Clears ASI_FLAG_LOS_TRIPPED. It never acknowledges a claim. */
#define ASI_IOC_ACKNOWLEDGE	_IOWR(ASI_IOC_MAGIC, 0x13, struct asi_op)

#define ASI_IOC_RESET_COUNTERS	_IOWR(ASI_IOC_MAGIC, 0x14, struct asi_list_op)
#define ASI_IOC_WRITE_PARAMETER	_IOWR(ASI_IOC_MAGIC, 0x15, struct asi_parameter)
#define ASI_IOC_SET_ADDRESS	_IOWR(ASI_IOC_MAGIC, 0x16, struct asi_readdress)
#define ASI_IOC_WRITE_ID1	_IOWR(ASI_IOC_MAGIC, 0x17, struct asi_id1)
#define ASI_IOC_CALL		_IOWR(ASI_IOC_MAGIC, 0x18, struct asi_call)

#endif /* _UAPI_ASI_CONTROL_H */
