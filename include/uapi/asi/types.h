/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: the vocabulary of the ABI.
 *
 * Every structure has one layout for 32-bit and 64-bit programs. Reserved fields
 * must be zero going in, and must be ignored coming out. Enumerations and flag
 * sets only ever grow; a constant ending in _COUNT grows with them.
 */
#ifndef _UAPI_ASI_TYPES_H
#define _UAPI_ASI_TYPES_H

#include <linux/types.h>

/*
 * An address is 0..63. Bit 5 marks a B slave, 0 is where a new slave waits for
 * its address, and 32 (0B) does not exist. A list has one bit for each address.
 */
#define ASI_ADDRESSES		64
#define ASI_ADDRESS_B		0x20
#define ASI_ADDRESS_NONE	0xff
#define ASI_BIT(address)	(1ULL << (address))
#define ASI_ALL_SLAVES		0xfffffffefffffffeULL

#define ASI_CHANNELS		4
#define ASI_NAME_SIZE		64

/* The ID code of a slave that can take an A or a B address. */
#define ASI_ID_AB		0xa

/**
 * enum asi_phase - what the master is doing
 * @ASI_PHASE_OFFLINE: the line is silent
 * @ASI_PHASE_DETECTION: looking for slaves; lasts until there is one
 * @ASI_PHASE_ACTIVATION: sending the slaves their parameters
 * @ASI_PHASE_NORMAL: cycling through data exchange, management and inclusion
 */
enum asi_phase {
	ASI_PHASE_OFFLINE	= 0,
	ASI_PHASE_DETECTION	= 1,
	ASI_PHASE_ACTIVATION	= 2,
	ASI_PHASE_NORMAL	= 3,
};

/**
 * enum asi_mode - which slaves are activated
 * @ASI_MODE_CONFIGURATION: all that are detected
 * @ASI_MODE_PROTECTED: those that are projected and of the projected type
 */
enum asi_mode {
	ASI_MODE_CONFIGURATION	= 0,
	ASI_MODE_PROTECTED	= 1,
};

/**
 * enum asi_flag - the state of a line
 * @ASI_FLAG_CONFIG_OK: the projected slaves are active, and there are no others
 * @ASI_FLAG_SLAVE_0: a slave answers at address 0
 * @ASI_FLAG_AUTO_ADDRESS_ASSIGN: automatic addressing is on, and no surplus or
 *	mismatched slave stands in its way
 * @ASI_FLAG_AUTO_ADDRESS_AVAILABLE: the same, and exactly one slave is missing
 * @ASI_FLAG_CONFIGURATION_ACTIVE: configuration mode
 * @ASI_FLAG_NORMAL_OPERATION: the normal phase
 * @ASI_FLAG_POWER_FAIL: the line's voltage is too low
 * @ASI_FLAG_OFFLINE_READY: the offline phase
 * @ASI_FLAG_PERIPHERAL_FAULT: a slave reports a peripheral fault
 * @ASI_FLAG_AUTO_ADDRESS_ENABLED: the option ASI_OPTION_AUTO_ADDRESS is on
 * @ASI_FLAG_DATA_EXCHANGE_ACTIVE: data calls are going out
 * @ASI_FLAG_OFFLINE: nobody has asked for the line to be online
 * @ASI_FLAG_PAUSED: data exchange is paused
 * @ASI_FLAG_LOS_TRIPPED: a configuration error took the line offline; it stays
 *	there until acknowledged
 * @ASI_FLAG_WAITING_FOR_CLAIM: offline because of ASI_OPTION_OFFLINE_UNCLAIMED
 * @ASI_FLAG_LOW_VOLTAGE: below 19 V, too low even for a 24 V line
 * @ASI_FLAG_EARTH_FAULT: a wire of the line touches earth
 * @ASI_FLAG_DUPLICATE_ADDRESS: two slaves answer at one address
 * @ASI_FLAG_MASTER_FAULT: the hardware is silent or talks nonsense; the driver
 *	keeps trying
 * @ASI_FLAG_GONE: the master was removed; this is final
 * @ASI_FLAG_CTT_ERROR: a slave does not follow its combined transaction
 * @ASI_FLAG_IDENTITY_OK: no slave's identity differs from the projected one
 */
enum asi_flag {
	ASI_FLAG_CONFIG_OK		= 1 << 0,
	ASI_FLAG_SLAVE_0		= 1 << 1,
	ASI_FLAG_AUTO_ADDRESS_ASSIGN	= 1 << 2,
	ASI_FLAG_AUTO_ADDRESS_AVAILABLE	= 1 << 3,
	ASI_FLAG_CONFIGURATION_ACTIVE	= 1 << 4,
	ASI_FLAG_NORMAL_OPERATION	= 1 << 5,
	ASI_FLAG_POWER_FAIL		= 1 << 6,
	ASI_FLAG_OFFLINE_READY		= 1 << 7,
	ASI_FLAG_PERIPHERAL_FAULT	= 1 << 8,
	ASI_FLAG_AUTO_ADDRESS_ENABLED	= 1 << 9,
	ASI_FLAG_DATA_EXCHANGE_ACTIVE	= 1 << 10,
	ASI_FLAG_OFFLINE		= 1 << 11,
	ASI_FLAG_PAUSED			= 1 << 12,
	ASI_FLAG_LOS_TRIPPED		= 1 << 13,
	ASI_FLAG_WAITING_FOR_CLAIM	= 1 << 14,
	ASI_FLAG_LOW_VOLTAGE		= 1 << 15,
	ASI_FLAG_EARTH_FAULT		= 1 << 16,
	ASI_FLAG_DUPLICATE_ADDRESS	= 1 << 17,
	ASI_FLAG_MASTER_FAULT		= 1 << 18,
	ASI_FLAG_GONE			= 1 << 19,
	ASI_FLAG_CTT_ERROR		= 1 << 20,
	ASI_FLAG_IDENTITY_OK		= 1 << 21,
};

/**
 * enum asi_list - the lists of addresses that a master keeps
 * @ASI_LIST_LPS: projected
 * @ASI_LIST_LDS: detected; the one list, with duplicates, that can hold address 0
 * @ASI_LIST_LAS: active
 * @ASI_LIST_LPF: reporting a peripheral fault
 * @ASI_LIST_LCE: in configuration error now: missing, surplus, mismatched or duplicate
 * @ASI_LIST_LCS: in configuration error, in protected normal operation, at any
 *	time since the counters were reset
 * @ASI_LIST_LOS: where a configuration error takes the line offline
 * @ASI_LIST_MISSING: projected, not detected
 * @ASI_LIST_SURPLUS: detected, not projected
 * @ASI_LIST_MISMATCHED: of another type or identity than projected
 * @ASI_LIST_DUPLICATE: answered by more than one slave
 * @ASI_LIST_CLAIMED: claimed by a program
 * @ASI_LIST_PENDING: with a written parameter that has yet to be sent
 * @ASI_LIST_ANALOG: with 16-bit channels
 * @ASI_LIST_PROVISIONAL: with a profile whose handshake is not confirmed
 * @ASI_LIST_SAFETY: safe input slaves; diagnosis only, not a safety function
 * @ASI_LIST_SAFETY_TRIPPED: active safe input slaves with both channels open
 * @ASI_LIST_WARNING: active S-1.1 and S-3.A.1 sensors that give a warning
 * @ASI_LIST_UNAVAILABLE: active S-1.1 sensors that say they are not ready
 * @ASI_LIST_HELD: claimed slaves that were away; see &asi_claim_status.held
 * @ASI_LIST_TRIPPED: the slaves of claims whose watchdog has expired
 * @ASI_LIST_UNSTORED: with a written parameter that is not the projected one
 * @ASI_LIST_COUNT: how many lists this header knows
 */
enum asi_list {
	ASI_LIST_LPS		= 0,
	ASI_LIST_LDS		= 1,
	ASI_LIST_LAS		= 2,
	ASI_LIST_LPF		= 3,
	ASI_LIST_LCE		= 4,
	ASI_LIST_LCS		= 5,
	ASI_LIST_LOS		= 6,
	ASI_LIST_MISSING	= 7,
	ASI_LIST_SURPLUS	= 8,
	ASI_LIST_MISMATCHED	= 9,
	ASI_LIST_DUPLICATE	= 10,
	ASI_LIST_CLAIMED	= 11,
	ASI_LIST_PENDING	= 12,
	ASI_LIST_ANALOG		= 13,
	ASI_LIST_PROVISIONAL	= 14,
	ASI_LIST_SAFETY		= 15,
	ASI_LIST_SAFETY_TRIPPED	= 16,
	ASI_LIST_WARNING	= 17,
	ASI_LIST_UNAVAILABLE	= 18,
	ASI_LIST_HELD		= 19,
	ASI_LIST_TRIPPED	= 20,
	ASI_LIST_UNSTORED	= 21,
	ASI_LIST_COUNT
};

/**
 * enum asi_capability - what a master can do; the rest gives EOPNOTSUPP
 * @ASI_CAP_CYCLE_INTERRUPT: a cycle is a cycle on the wire
 * @ASI_CAP_SNAPSHOT: the inputs of a snapshot are those of one cycle
 * @ASI_CAP_ATOMIC_CONFIG: a configuration applies all or nothing
 * @ASI_CAP_HOST_WATCHDOG: outputs go safe even if the host dies
 * @ASI_CAP_VOLTAGE: measures the line's voltage
 * @ASI_CAP_SYMMETRY: measures the line's symmetry to earth
 * @ASI_CAP_EARTH_FAULT: detects earth faults
 * @ASI_CAP_DUPLICATE_ADDRESS: detects two slaves at one address
 * @ASI_CAP_CALLS: sends single master calls
 * @ASI_CAP_CTT1: channels and strings of S-7.3 and S-7.4 slaves
 * @ASI_CAP_CTT2_TO_5: the combined transactions of master profile M4
 * @ASI_CAP_SIMULATED: there is no real wire behind it
 * @ASI_CAP_LIVE_PROJECTION: changes its projection and enters protected mode
 *	without a restart
 * @ASI_CAP_WAIVERS: can waive single checks of a slave, and check its identity
 * @ASI_CAP_CALL_RESULTS: counts the result of each call; otherwise only retries
 * @ASI_CAP_STORED_CONFIG: keeps its projection and mode without power
 */
enum asi_capability {
	ASI_CAP_CYCLE_INTERRUPT		= 1 << 0,
	ASI_CAP_SNAPSHOT		= 1 << 1,
	ASI_CAP_ATOMIC_CONFIG		= 1 << 2,
	ASI_CAP_HOST_WATCHDOG		= 1 << 3,
	ASI_CAP_VOLTAGE			= 1 << 4,
	ASI_CAP_SYMMETRY		= 1 << 5,
	ASI_CAP_EARTH_FAULT		= 1 << 6,
	ASI_CAP_DUPLICATE_ADDRESS	= 1 << 7,
	ASI_CAP_CALLS			= 1 << 8,
	ASI_CAP_CTT1			= 1 << 9,
	ASI_CAP_CTT2_TO_5		= 1 << 10,
	ASI_CAP_SIMULATED		= 1 << 11,
	ASI_CAP_LIVE_PROJECTION		= 1 << 12,
	ASI_CAP_WAIVERS			= 1 << 13,
	ASI_CAP_CALL_RESULTS		= 1 << 14,
	ASI_CAP_STORED_CONFIG		= 1 << 15,
};

/**
 * enum asi_fault - kinds of fault, as the last fault and fault events name them
 * @ASI_FAULT_NONE: there has been none
 * @ASI_FAULT_SLAVE_LOST: an active slave stopped answering
 * @ASI_FAULT_MISSING: a projected slave is not there
 * @ASI_FAULT_SURPLUS: a slave is not projected
 * @ASI_FAULT_MISMATCHED: a slave is of another type than projected
 * @ASI_FAULT_DUPLICATE: two slaves share an address
 * @ASI_FAULT_PERIPHERAL: a slave reports a peripheral fault
 * @ASI_FAULT_POWER: the line lost power
 * @ASI_FAULT_EARTH: earth fault
 * @ASI_FAULT_HOST_WATCHDOG: the host did not serve the card in time
 * @ASI_FAULT_MASTER: the hardware fell silent, was reset or talked nonsense
 * @ASI_FAULT_CLAIM_WATCHDOG: a program did not commit in time
 */
enum asi_fault {
	ASI_FAULT_NONE			= 0,
	ASI_FAULT_SLAVE_LOST		= 1,
	ASI_FAULT_MISSING		= 2,
	ASI_FAULT_SURPLUS		= 3,
	ASI_FAULT_MISMATCHED		= 4,
	ASI_FAULT_DUPLICATE		= 5,
	ASI_FAULT_PERIPHERAL		= 6,
	ASI_FAULT_POWER			= 7,
	ASI_FAULT_EARTH			= 8,
	ASI_FAULT_HOST_WATCHDOG		= 9,
	ASI_FAULT_MASTER		= 10,
	ASI_FAULT_CLAIM_WATCHDOG	= 11,
};

/**
 * struct asi_codes - the four nibbles that give a slave's type, S-io.id.id2
 * @io: IO code
 * @id: ID code
 * @id1: extended ID code 1. Bit 3 of an A/B slave's is its address half, and is
 *	always 0 here.
 * @id2: extended ID code 2. Slaves without extended codes have 0xf for both.
 */
struct asi_codes {
	__u8 io;
	__u8 id;
	__u8 id1;
	__u8 id2;
};

/**
 * struct asi_identity - what an S-7.4 or CTT2 slave says about itself
 * @vendor: vendor number
 * @device: CTT2: device number. S-7.4: byte 7 of the ID string.
 * @layout: CTT2: the cyclic data sizes. S-7.4: byte 0 of the ID string.
 * @known: 1 if the other fields hold an identity; otherwise all are 0
 * @reserved: zero
 */
struct asi_identity {
	__u16 vendor;
	__u16 device;
	__u8 layout;
	__u8 known;
	__u8 reserved[2];
};

/**
 * enum asi_op_flag - modifiers of an operation; each takes only its own
 * @ASI_OP_FORCE: go ahead although it disturbs another program's claimed slaves;
 *	needs CAP_NET_ADMIN
 * @ASI_OP_STORE: make the written parameter the projected one, too
 * @ASI_OP_RESTART: enter protected mode through offline, whatever the option says
 * @ASI_OP_NO_RESTART: enter protected mode without that, whatever the option says
 * @ASI_OP_DEFAULTS: get the configuration of a new master, not the present one
 * @ASI_OP_AUTO_RESUME: a claimed slave that comes back gets its outputs at once
 * @ASI_OP_PARAMETERS: in setting the configuration, also give each slave of
 *	ASI_LIST_UNSTORED its projected parameter again
 * @ASI_OP_DEADLINE: a wait keeps its deadline across signals; see &struct asi_wait
 */
enum asi_op_flag {
	ASI_OP_FORCE		= 1 << 0,
	ASI_OP_STORE		= 1 << 1,
	ASI_OP_RESTART		= 1 << 2,
	ASI_OP_NO_RESTART	= 1 << 3,
	ASI_OP_DEFAULTS		= 1 << 4,
	ASI_OP_AUTO_RESUME	= 1 << 5,
	ASI_OP_PARAMETERS	= 1 << 6,
	ASI_OP_DEADLINE		= 1 << 7,
};

/**
 * struct asi_op - the head of every operation's argument
 * @flags: in: &enum asi_op_flag
 * @fields: in and out: which of the operation's optional fields count
 * @reason: out: why it was refused, &enum asi_reason; otherwise 0
 * @culprit: out: the address that a refusal is about, or ASI_ADDRESS_NONE
 * @reserved: zero
 */
struct asi_op {
	__u32 flags;
	__u32 fields;
	__u16 reason;
	__u8 culprit;
	__u8 reserved[5];
};

#define ASI_IOC_MAGIC		0xa7

#endif /* _UAPI_ASI_TYPES_H */
