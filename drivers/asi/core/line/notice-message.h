/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A notice: the record of one change on a line, which netlink sends to its listeners as an
 * ASI_CMD_EVENT message. This is plain C, because asictl decodes events into the same structure.
 */
#ifndef ASI_CORE_LINE_NOTICE_MESSAGE_H
#define ASI_CORE_LINE_NOTICE_MESSAGE_H

#include <asi/netlink.h>
#include <linux/asi/plain.h>

/* Bits of asi_notice.op.fields. Each says that some optional members of the notice are set. */
#define ASI_HAS_STATE		BIT(0)	/* phase, mode, flags and auto_address */
#define ASI_HAS_LIST		BIT(1)	/* list and changed */
#define ASI_HAS_SLAVES		BIT(2)
#define ASI_HAS_FAULT		BIT(3)
#define ASI_HAS_ADDRESS		BIT(4)
#define ASI_HAS_NEW_ADDRESS	BIT(5)
#define ASI_HAS_PARAMETER	BIT(6)	/* parameter_sent and parameter_echo */
#define ASI_HAS_CLAIM_STATE	BIT(7)

/**
 * struct asi_notice - one change on a line
 * @op: only its member fields is used, for the ASI_HAS_* bits. A notice starts like the argument
 *	of an operation so that the same code can encode and decode both.
 * @time_ns: when the notice was queued, on CLOCK_MONOTONIC
 * @slaves: the addresses that the notice is about; for a list, its new contents
 * @changed: the addresses that have entered or left @list
 * @sequence: the number of the notice among those of its master
 * @flags: the line's new flags, &enum asi_flag
 * @auto_address: the new value of &asi_status.auto_address
 * @type: what has happened, &enum asi_notice_type, which also lists the members that are set
 * @phase: the line's new phase, &enum asi_phase
 * @mode: the line's new mode, &enum asi_mode
 * @list: the list that has changed, &enum asi_list
 * @fault: the kind of fault, &enum asi_fault
 * @address: the address of the slave; for a slave that has moved, its old address
 * @new_address: the address that the slave has moved to
 * @parameter_sent: the parameter that was sent to the slave
 * @parameter_echo: the slave's reply to that parameter
 * @claim_state: the new state of the claim on @slaves, &enum asi_claim_state
 * @master: the number of the master, the N of /dev/asiN
 */
struct asi_notice {
	struct asi_op op;
	u64 time_ns;
	u64 slaves;
	u64 changed;
	u32 sequence;
	u32 flags;
	u16 auto_address;
	u8 type;
	u8 phase;
	u8 mode;
	u8 list;
	u8 fault;
	u8 address;
	u8 new_address;
	u8 parameter_sent;
	u8 parameter_echo;
	u8 claim_state;
	u32 master;
};

#endif /* ASI_CORE_LINE_NOTICE_MESSAGE_H */
