/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The numbers that the CANopen standard, CiA 301, defines and that this client uses.
 *
 * A CANopen device is a node. Its data and settings are objects, each named by an index and a
 * subindex. An SDO transfer reads or writes one object, and the node confirms it. A PDO is a single
 * unconfirmed frame of process data: the node transmits TPDOs and receives RPDOs. NMT commands
 * start and stop the node, and its heartbeat shows which state it is in.
 */
#ifndef ASI_VBG_CANOPEN_CIA301_H
#define ASI_VBG_CANOPEN_CIA301_H

#include <linux/can.h>

#define CANOPEN_PDO_BYTES	CAN_MAX_DLEN
#define CANOPEN_LEAST_BITRATE	10000
#define CANOPEN_MOST_BITRATE	1000000

/*
 * CAN identifiers. The node's number is added to each of them except CANOPEN_ID_NMT. PDOs are
 * numbered from 0 here, although the standard numbers them from 1.
 */
#define CANOPEN_ID_NMT		0x000
#define CANOPEN_ID_EMERGENCY	0x080
#define CANOPEN_ID_TPDO(number)	(0x180 + 0x100 * (number))
#define CANOPEN_ID_RPDO(number)	(0x200 + 0x100 * (number))
#define CANOPEN_ID_SDO_ANSWER	0x580
#define CANOPEN_ID_SDO_REQUEST	0x600
#define CANOPEN_ID_HEARTBEAT	0x700
#define CANOPEN_NODE_BITS	0x7f

/* Combines an object's index and subindex into one number. */
#define CANOPEN_OBJECT(index, subindex)	((index) << 8 | (subindex))

/* Abort codes, with which either side says why it ends an SDO transfer */
#define CANOPEN_ABORT_TOGGLE	0x05030000
#define CANOPEN_ABORT_TIMEOUT	0x05040000
#define CANOPEN_ABORT_SPECIFIER	0x05040001
#define CANOPEN_ABORT_ACCESS	0x06010000
#define CANOPEN_ABORT_READ_ONLY	0x06010002
#define CANOPEN_ABORT_NO_OBJECT	0x06020000
#define CANOPEN_ABORT_LENGTH	0x06070010
#define CANOPEN_ABORT_TOO_SHORT	0x06070013
#define CANOPEN_ABORT_NO_ENTRY	0x06090011
#define CANOPEN_ABORT_GENERAL	0x08000000

/* NMT commands */
enum canopen_command {
	CANOPEN_START		= 0x01,
	CANOPEN_PRE_OPERATIONAL	= 0x80,
};

#endif /* ASI_VBG_CANOPEN_CIA301_H */
