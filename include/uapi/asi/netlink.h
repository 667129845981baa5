/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: the generic netlink family. Documentation/netlink/specs/asi.yaml describes it. */
#ifndef _UAPI_ASI_NETLINK_H
#define _UAPI_ASI_NETLINK_H

#define ASI_FAMILY_NAME		"asi"
#define ASI_FAMILY_VERSION	1
#define ASI_MCGRP_MONITOR	"monitor"

/*
 * A command has the number, and the meaning, of the ioctl of the same name. Attaching and
 * detaching have none: they make and remove the master of a gateway on another bus.
 */
enum asi_command {
	ASI_CMD_GET_INFO		= 0x01,
	ASI_CMD_GET_STATUS		= 0x02,
	ASI_CMD_GET_SLAVE		= 0x03,
	ASI_CMD_GET_COUNTERS		= 0x04,
	ASI_CMD_GET_SUPPLY		= 0x05,
	ASI_CMD_GET_CONFIG		= 0x06,
	ASI_CMD_SET_CONFIG		= 0x07,
	ASI_CMD_GET_OPTIONS		= 0x08,
	ASI_CMD_SET_OPTIONS		= 0x09,
	ASI_CMD_SET_MODE		= 0x0a,
	ASI_CMD_SET_SLAVE		= 0x0b,
	ASI_CMD_SET_LPS			= 0x0c,
	ASI_CMD_ADOPT			= 0x0d,
	ASI_CMD_STORE_PARAMETERS	= 0x0e,
	ASI_CMD_ONLINE			= 0x0f,
	ASI_CMD_OFFLINE			= 0x10,
	ASI_CMD_PAUSE			= 0x11,
	ASI_CMD_RESUME			= 0x12,
	ASI_CMD_ACKNOWLEDGE		= 0x13,
	ASI_CMD_RESET_COUNTERS		= 0x14,
	ASI_CMD_WRITE_PARAMETER		= 0x15,
	ASI_CMD_SET_ADDRESS		= 0x16,
	ASI_CMD_WRITE_ID1		= 0x17,
	ASI_CMD_CALL			= 0x18,
	ASI_CMD_STRING			= 0x19,
	ASI_CMD_INVERTER		= 0x1a,
	ASI_CMD_CTT2			= 0x1b,
	ASI_CMD_MONITOR			= 0x1c,
	ASI_CMD_ATTACH			= 0x70,
	ASI_CMD_DETACH			= 0x71,
	ASI_CMD_EVENT			= 0x80,
};

/*
 * In the nests of lists, counters and options, an attribute's type is 1 more than its
 * &enum asi_list, &enum asi_counter or &enum asi_option. ASI_A_SLAVE nests these ones.
 */
enum asi_attribute {
	ASI_A_MASTER			= 1,
	ASI_A_OP_FLAGS			= 2,
	ASI_A_REASON			= 3,
	ASI_A_CULPRIT			= 4,
	ASI_A_CAPABILITIES		= 5,
	ASI_A_LINE			= 6,
	ASI_A_DRIVER			= 7,
	ASI_A_SERIAL			= 8,
	ASI_A_PARENT			= 9,
	ASI_A_CYCLE			= 10,
	ASI_A_LISTS			= 11,
	ASI_A_FAULT_TIME_NS		= 12,
	ASI_A_FLAGS			= 13,
	ASI_A_SEQUENCE			= 14,
	ASI_A_CYCLE_TIME_US		= 15,
	ASI_A_CYCLE_TIME_MIN_US		= 16,
	ASI_A_CYCLE_TIME_MAX_US		= 17,
	ASI_A_AUTO_ADDRESS		= 18,
	ASI_A_PHASE			= 19,
	ASI_A_MODE			= 20,
	ASI_A_FAULT			= 21,
	ASI_A_FAULT_ADDRESS		= 22,
	ASI_A_ADDRESS			= 23,
	ASI_A_PROJECTED_CODES		= 24,
	ASI_A_PROJECTED			= 25,
	ASI_A_WAIVED			= 26,
	ASI_A_PROJECTED_PARAMETER	= 27,
	ASI_A_FAILSAFE			= 28,
	ASI_A_FAILSAFE_DIGITAL		= 29,
	ASI_A_FAILSAFE_CHANNELS		= 30,
	ASI_A_PROJECTED_IDENTITY	= 31,
	ASI_A_NAME			= 32,
	ASI_A_IDENTITY			= 33,
	ASI_A_CODES			= 34,
	ASI_A_SLAVE_FLAGS		= 35,
	ASI_A_OWNER			= 36,
	ASI_A_INACTIVE			= 37,
	ASI_A_PARAMETER			= 38,
	ASI_A_PARAMETER_SENT		= 39,
	ASI_A_PARAMETER_ECHO		= 40,
	ASI_A_INPUT_BITS		= 41,
	ASI_A_OUTPUT_BITS		= 42,
	ASI_A_INPUT_CHANNELS		= 43,
	ASI_A_OUTPUT_CHANNELS		= 44,
	ASI_A_INPUTS			= 45,
	ASI_A_OUTPUTS			= 46,
	ASI_A_CHANNELS			= 47,
	ASI_A_TRANSFER_DONE		= 48,
	ASI_A_TRANSFER_TOTAL		= 49,
	ASI_A_COUNTERS			= 50,
	ASI_A_ERROR_PPM			= 51,
	ASI_A_VOLTAGE_MV		= 52,
	ASI_A_EARTH_MV			= 53,
	ASI_A_SYMMETRY			= 54,
	ASI_A_OPTIONS			= 55,
	ASI_A_LOS			= 56,
	ASI_A_SLAVE			= 57,
	ASI_A_SLAVES			= 58,
	ASI_A_NEW_ADDRESS		= 59,
	ASI_A_VALUE			= 60,
	ASI_A_CALL			= 61,
	ASI_A_REPLY			= 62,
	ASI_A_TIMEOUT_MS		= 63,
	ASI_A_STRING_TYPE		= 64,
	ASI_A_DATA			= 65,
	ASI_A_SERVICE			= 66,
	ASI_A_INDEX			= 67,
	ASI_A_SUBINDEX			= 68,
	ASI_A_READ_LENGTH		= 69,
	ASI_A_REPLY_CODE		= 70,
	ASI_A_MONITOR_STATE		= 71,
	ASI_A_CIRCUIT_1			= 72,
	ASI_A_CIRCUIT_2			= 73,
	ASI_A_EVENT			= 74,
	ASI_A_TIME_NS			= 75,
	ASI_A_LIST			= 76,
	ASI_A_CHANGED			= 77,
	ASI_A_CLAIM_STATE		= 78,
	ASI_A_INTERFACE			= 79,
	ASI_A_NODE			= 80,
	__ASI_A_MAX
};

#define ASI_A_MAX (__ASI_A_MAX - 1)

/**
 * enum asi_notice_type - what an ASI_CMD_EVENT tells, and in which attributes
 * @ASI_NOTICE_ADDED: the master has appeared
 * @ASI_NOTICE_REMOVED: the master is gone
 * @ASI_NOTICE_STATE: phase, mode, flags and auto-address, of which one has changed
 * @ASI_NOTICE_LIST: list, its slaves, and which have changed
 * @ASI_NOTICE_FAULT: fault, and its address unless it is the line's
 * @ASI_NOTICE_PARAMETER: address, parameter-sent and parameter-echo
 * @ASI_NOTICE_ADDRESS: a slave has moved from address to new-address
 * @ASI_NOTICE_CONFIG: the configuration has changed
 * @ASI_NOTICE_COUNTERS: the counters of slaves, or with 0 all, have been reset
 * @ASI_NOTICE_CLAIM: the claim on slaves is now in claim-state
 */
enum asi_notice_type {
	ASI_NOTICE_ADDED	= 0,
	ASI_NOTICE_REMOVED	= 1,
	ASI_NOTICE_STATE	= 2,
	ASI_NOTICE_LIST		= 3,
	ASI_NOTICE_FAULT	= 4,
	ASI_NOTICE_PARAMETER	= 5,
	ASI_NOTICE_ADDRESS	= 6,
	ASI_NOTICE_CONFIG	= 7,
	ASI_NOTICE_COUNTERS	= 8,
	ASI_NOTICE_CLAIM	= 9,
};

#endif /* _UAPI_ASI_NETLINK_H */
