/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: the addresses, states and basic structures that all other headers use. */
#ifndef _UAPI_ASI_TYPES_H
#define _UAPI_ASI_TYPES_H

#include <linux/types.h>

/**
 * DOC: Conventions
 *
 * Every structure has the same layout in 32-bit and 64-bit programs. A program must set reserved
 * fields to zero when it passes a structure to the kernel, and must ignore them in what the kernel
 * returns. Later versions may add values to any enumeration or set of flags, but never change or
 * remove one. A constant whose name ends in _COUNT grows with its enumeration.
 *
 * An address is a number from 0 to 63. Bits 0 to 4 are the slave's number, and bit 5 is set for a B
 * slave, so slave 7 or 7A has address 7 and slave 7B has address 39. Address 0 is where a new slave
 * waits to be given an address. Address 32, which would be 0B, does not exist. A list of addresses
 * is a 64-bit mask in which bit N stands for address N.
 *
 * A call is one request from the master on the wire, together with the slave's reply. The
 * projection is the stored list of which type of slave is expected at each address.
 */

/**
 * define ASI_ADDRESSES - The number of elements in an array that is indexed by address.
 */
#define ASI_ADDRESSES		64

/**
 * define ASI_ADDRESS_B - The bit that is set in the address of a B slave.
 */
#define ASI_ADDRESS_B		0x20

/**
 * define ASI_ADDRESS_NONE - The value of an address field that names no address.
 */
#define ASI_ADDRESS_NONE	0xff

/**
 * ASI_BIT() - The list that contains only one address.
 * @address: The address, 0 to 63.
 */
#define ASI_BIT(address)	(1ULL << (address))

/**
 * define ASI_ALL_SLAVES - The list of the 62 addresses at which a slave can be active.
 *
 * These are all addresses except 0 and 32.
 */
#define ASI_ALL_SLAVES		0xfffffffefffffffeULL

/**
 * define ASI_CHANNELS - The most 16-bit channels that a slave can have in each direction.
 */
#define ASI_CHANNELS		4

/**
 * define ASI_NAME_SIZE - The size of a slave's name in bytes, including the terminating NUL.
 */
#define ASI_NAME_SIZE		64

/**
 * define ASI_ID_AB - The ID code of an A/B slave, which can have an A or a B address.
 */
#define ASI_ID_AB		0xa

/**
 * enum asi_phase - The phases that a master goes through when it starts a line.
 * @ASI_PHASE_OFFLINE: The master does not call the slaves.
 * @ASI_PHASE_DETECTION: The master is searching all addresses for slaves. It stays in this phase
 *	until it has found at least one.
 * @ASI_PHASE_ACTIVATION: The master is sending the slaves their parameters, after which they
 *	exchange data.
 * @ASI_PHASE_NORMAL: The master is running cycles. Each consists of data exchange with the active
 *	slaves, a management call if one is waiting, and a call that looks for new slaves.
 */
enum asi_phase {
	ASI_PHASE_OFFLINE	= 0,
	ASI_PHASE_DETECTION	= 1,
	ASI_PHASE_ACTIVATION	= 2,
	ASI_PHASE_NORMAL	= 3,
};

/**
 * enum asi_mode - The operating modes, which decide which slaves the master activates.
 * @ASI_MODE_CONFIGURATION: Every detected slave is activated, except one at address 0.
 * @ASI_MODE_PROTECTED: A slave is activated only if its address is projected and it is of the
 *	projected type.
 */
enum asi_mode {
	ASI_MODE_CONFIGURATION	= 0,
	ASI_MODE_PROTECTED	= 1,
};

/**
 * enum asi_flag - The flags that describe the state of a line.
 * @ASI_FLAG_CONFIG_OK: The line is in the normal phase, all projected slaves are active, and there
 *	is no configuration error.
 * @ASI_FLAG_SLAVE_0: A slave answers at address 0.
 * @ASI_FLAG_AUTO_ADDRESS_ASSIGN: Automatic addressing is permitted. The line is in protected mode,
 *	ASI_OPTION_AUTO_ADDRESS is on, and no slave is surplus, mismatched or duplicate.
 * @ASI_FLAG_AUTO_ADDRESS_AVAILABLE: Automatic addressing is permitted and exactly one projected
 *	slave is missing, so a new slave of that type would be given its address.
 * @ASI_FLAG_CONFIGURATION_ACTIVE: The line is in configuration mode.
 * @ASI_FLAG_NORMAL_OPERATION: The line is in the normal phase.
 * @ASI_FLAG_POWER_FAIL: The line's voltage is too low for it to operate.
 * @ASI_FLAG_OFFLINE_READY: The line is in the offline phase, for whatever reason.
 * @ASI_FLAG_PERIPHERAL_FAULT: At least one slave reports a peripheral fault.
 * @ASI_FLAG_AUTO_ADDRESS_ENABLED: The option ASI_OPTION_AUTO_ADDRESS is on.
 * @ASI_FLAG_DATA_EXCHANGE_ACTIVE: The master is sending data calls.
 * @ASI_FLAG_OFFLINE: The line has not been started with ASI_IOC_ONLINE, or has been stopped with
 *	ASI_IOC_OFFLINE.
 * @ASI_FLAG_PAUSED: Data exchange has been paused with ASI_IOC_PAUSE.
 * @ASI_FLAG_LOS_TRIPPED: A configuration error at an address in ASI_LIST_LOS has taken the line
 *	offline. The line stays offline until ASI_IOC_ACKNOWLEDGE is called.
 * @ASI_FLAG_WAITING_FOR_CLAIM: The line has been started, but stays offline because
 *	ASI_OPTION_OFFLINE_UNCLAIMED is on and no program has a claim.
 * @ASI_FLAG_LOW_VOLTAGE: The voltage is below 19 V, which is too low even for a 24 V line.
 * @ASI_FLAG_EARTH_FAULT: One of the line's two wires is connected to earth.
 * @ASI_FLAG_DUPLICATE_ADDRESS: Two slaves answer at the same address.
 * @ASI_FLAG_MASTER_FAULT: The master's hardware does not respond, or returns invalid data. The
 *	driver keeps trying to reach it.
 * @ASI_FLAG_GONE: The master has been removed. This flag is never cleared.
 * @ASI_FLAG_CTT_ERROR: A slave does not follow its combined transaction, which is the protocol by
 *	which analog and serial slaves spread a value over several cycles.
 * @ASI_FLAG_IDENTITY_OK: No slave has an identity that differs from the projected one.
 * @ASI_FLAG_NO_OUTPUTS: The master's driver does not offer outputs, so no slave can be claimed.
 *	asi-bridge does this until the behaviour of its device has been checked.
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
	ASI_FLAG_NO_OUTPUTS		= 1 << 22,
};

/**
 * enum asi_list - The lists of addresses that a master keeps; indexes into &asi_status.list.
 * @ASI_LIST_LPS: The list of projected slaves, which are the addresses where a slave is expected.
 * @ASI_LIST_LDS: The list of detected slaves. Only this list and @ASI_LIST_DUPLICATE can contain
 *	address 0.
 * @ASI_LIST_LAS: The list of active slaves, with which the master exchanges data.
 * @ASI_LIST_LPF: The list of slaves that report a peripheral fault.
 * @ASI_LIST_LCE: The addresses that have a configuration error now, because their slave is missing,
 *	surplus, mismatched or duplicate.
 * @ASI_LIST_LCS: The addresses that have had a configuration error at any time since the counters
 *	were reset. Only errors in protected mode and in the normal phase count.
 * @ASI_LIST_LOS: The list of offline slaves, which are the addresses where a configuration error
 *	takes the whole line offline. It is set in &asi_options.los.
 * @ASI_LIST_MISSING: The slaves that are projected but not detected.
 * @ASI_LIST_SURPLUS: The slaves that are detected but not projected.
 * @ASI_LIST_MISMATCHED: The slaves whose type or identity differs from the projected one.
 * @ASI_LIST_DUPLICATE: The addresses at which more than one slave answers.
 * @ASI_LIST_CLAIMED: The addresses whose outputs a program has claimed.
 * @ASI_LIST_PENDING: The addresses whose current parameter has not yet been sent to the slave.
 * @ASI_LIST_ANALOG: The slaves that have 16-bit channels.
 * @ASI_LIST_PROVISIONAL: The slaves whose profile has a handshake that is not confirmed; see
 *	ASI_OPTION_PROVISIONAL_PROFILES.
 * @ASI_LIST_SAFETY: The safe input slaves. This is for diagnosis, and is not a safety function.
 * @ASI_LIST_SAFETY_TRIPPED: The active safe input slaves that have both channels open.
 * @ASI_LIST_WARNING: The active S-1.1 and S-3.A.1 sensors that signal a warning.
 * @ASI_LIST_UNAVAILABLE: The active S-1.1 sensors that signal that they are not ready.
 * @ASI_LIST_HELD: The claimed slaves that were away, and get their fail-safe values until their
 *	program acknowledges; see &asi_claim_status.held.
 * @ASI_LIST_TRIPPED: The slaves of all claims whose watchdog has expired.
 * @ASI_LIST_UNSTORED: The addresses to which a parameter other than the projected one has been
 *	written.
 * @ASI_LIST_COUNT: The number of lists that this version of the header defines.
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
 * enum asi_capability - The optional features of a master.
 * @ASI_CAP_CYCLE_INTERRUPT: Each cycle that the master reports is one cycle on the wire.
 * @ASI_CAP_SNAPSHOT: All inputs in a snapshot come from the same cycle.
 * @ASI_CAP_ATOMIC_CONFIG: A change of configuration is applied either completely or not at all.
 * @ASI_CAP_HOST_WATCHDOG: The hardware puts the outputs into a safe state by itself if the host
 *	stops serving it.
 * @ASI_CAP_VOLTAGE: The master can measure the line's voltage.
 * @ASI_CAP_SYMMETRY: The master can measure the line's symmetry to earth.
 * @ASI_CAP_EARTH_FAULT: The master can detect earth faults.
 * @ASI_CAP_DUPLICATE_ADDRESS: The master can detect two slaves at the same address.
 * @ASI_CAP_CALLS: The master can send single calls with ASI_IOC_CALL.
 * @ASI_CAP_CTT1: The master supports combined transaction type 1, which carries the channels and
 *	strings of S-7.3 and S-7.4 slaves.
 * @ASI_CAP_CTT2_TO_5: The master supports combined transaction types 2 to 5, which belong to master
 *	profile M4.
 * @ASI_CAP_SIMULATED: The line is simulated, and has no real wire.
 * @ASI_CAP_LIVE_PROJECTION: The master can change its projection and enter protected mode without
 *	restarting the line.
 * @ASI_CAP_WAIVERS: The master can skip single checks of a slave (&asi_slave_config.waived), and
 *	can check a slave's identity.
 * @ASI_CAP_CALL_RESULTS: The master counts the result of every cyclic call. A master without this
 *	capability counts only retries.
 * @ASI_CAP_STORED_CONFIG: The hardware stores its projection and mode, and keeps them without
 *	power.
 * @ASI_CAP_HOST_WAIT: The master can put off a cycle until the host's outputs have arrived; see
 *	ASI_OPTION_HOST_WAIT_US.
 * @ASI_CAP_FREE_RUNNING: The hardware cannot be made to stop calling the slaves. While the line is
 *	offline, they are still called, with all outputs off.
 * @ASI_CAP_LATE_PARAMETERS: The hardware sends a parameter only when it activates a slave, and does
 *	not tell the echo. So a parameter for an active slave stays pending.
 * @ASI_CAP_NO_LPF: The hardware does not tell which slaves have a peripheral fault, so the LPF is
 *	always empty.
 * @ASI_CAP_TRACE: The master can tell each call on the wire; see ASI_IOC_TRACE.
 *
 * An operation that needs a capability which the master lacks fails with EOPNOTSUPP.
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
	ASI_CAP_HOST_WAIT		= 1 << 16,
	ASI_CAP_FREE_RUNNING		= 1 << 17,
	ASI_CAP_LATE_PARAMETERS		= 1 << 18,
	ASI_CAP_NO_LPF			= 1 << 19,
	ASI_CAP_TRACE			= 1 << 20,
};

/**
 * enum asi_fault - The kinds of fault, as &asi_status.fault and netlink events report them.
 * @ASI_FAULT_NONE: There has been no fault since the counters were reset.
 * @ASI_FAULT_SLAVE_LOST: An active slave stopped answering.
 * @ASI_FAULT_MISSING: A projected slave was not detected.
 * @ASI_FAULT_SURPLUS: A slave was detected at an address that is not projected.
 * @ASI_FAULT_MISMATCHED: A slave's type or identity differed from the projected one.
 * @ASI_FAULT_DUPLICATE: Two slaves answered at the same address.
 * @ASI_FAULT_PERIPHERAL: A slave reported a peripheral fault.
 * @ASI_FAULT_POWER: The line lost power.
 * @ASI_FAULT_EARTH: An earth fault was detected.
 * @ASI_FAULT_HOST_WATCHDOG: The card's watchdog expired, because the host did not serve it in time.
 * @ASI_FAULT_MASTER: The master's hardware stopped responding, was reset or returned invalid data.
 * @ASI_FAULT_CLAIM_WATCHDOG: A claim tripped, because its program did not commit in time.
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
 * struct asi_codes - The four 4-bit codes that identify the type of a slave.
 * @io: The IO code, which says which of the slave's four data bits are inputs and outputs.
 * @id: The ID code.
 * @id1: Extended ID code 1. In an A/B slave, bit 3 of this code selects between the A and the B
 *	address. That bit is always 0 here.
 * @id2: Extended ID code 2.
 *
 * A slave's profile is written as S-io.id.id2, for example S-7.A.5. For a slave without extended ID
 * codes, @id1 and @id2 are both 0xf.
 */
struct asi_codes {
	__u8 io;
	__u8 id;
	__u8 id1;
	__u8 id2;
};

/**
 * struct asi_identity - The identification that an S-7.4 or CTT2 slave gives of itself.
 * @vendor: The vendor number.
 * @device: For a CTT2 slave, the device number. For an S-7.4 slave, byte 7 of its ID string.
 * @layout: For a CTT2 slave, the byte that gives the sizes of its cyclic data. For an S-7.4 slave,
 *	byte 0 of its ID string.
 * @known: 1 if the other fields contain an identity. If it is 0, all other fields are 0 too.
 * @reserved: Reserved; must be zero.
 */
struct asi_identity {
	__u16 vendor;
	__u16 device;
	__u8 layout;
	__u8 known;
	__u8 reserved[2];
};

/**
 * enum asi_op_flag - The flags in &asi_op.flags, which modify an operation.
 * @ASI_OP_FORCE: Carry out the operation even if it disturbs slaves that another program has
 *	claimed. Overriding a claim needs CAP_NET_ADMIN. Without this flag, such an operation fails
 *	with ASI_REASON_CLAIMED.
 * @ASI_OP_STORE: When writing a parameter, also store it as the projected parameter.
 * @ASI_OP_RESTART: When entering protected mode, restart the line through the offline phase, even
 *	if ASI_OPTION_RESTART_ON_PROTECT is off.
 * @ASI_OP_NO_RESTART: When entering protected mode, do not restart the line, even if
 *	ASI_OPTION_RESTART_ON_PROTECT is on. A master that needs the restart refuses the operation.
 *	This flag cannot be combined with @ASI_OP_RESTART.
 * @ASI_OP_DEFAULTS: When getting the configuration, return the defaults that a new master starts
 *	with, instead of the present configuration.
 * @ASI_OP_AUTO_RESUME: When claiming, ask that a slave which was away gets its outputs again as
 *	soon as it returns, instead of being held. A slave of another type, or one that was moved to
 *	the address with ASI_IOC_SET_ADDRESS, is still held.
 * @ASI_OP_PARAMETERS: When setting the configuration, also send the projected parameter to each
 *	slave in ASI_LIST_UNSTORED.
 * @ASI_OP_DEADLINE: When waiting, keep the original deadline if the wait is restarted after a
 *	signal; see &struct asi_wait.
 * @ASI_OP_POINT_NAMES: When setting the configuration, also replace the names of all points.
 *	Without this flag, the points keep their names.
 * @ASI_OP_EVENTS_ONLY: When starting a trace, leave the calls out. Every master can give the rest.
 *
 * The description of each argument says which flags its operation accepts. Any other flag makes the
 * operation fail with ASI_REASON_INVALID.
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
	ASI_OP_POINT_NAMES	= 1 << 8,
	ASI_OP_EVENTS_ONLY	= 1 << 9,
};

/**
 * struct asi_op - The common head with which the argument of every ioctl starts.
 * @flags: Set by the caller to a combination of &enum asi_op_flag.
 * @fields: A mask of ASI_FIELD_* bits, for operations whose argument has optional fields. The
 *	caller sets the bits of the fields that it supplies, and the kernel sets the bits of the
 *	fields that it returns. For all other operations it must be zero.
 * @reason: Set by the kernel to the &enum asi_reason for which the operation was refused, or to 0
 *	if it succeeded. The ioctl fails with the errno that reasons.h lists for the reason.
 * @culprit: Set by the kernel to the address that caused the refusal, or to ASI_ADDRESS_NONE.
 * @reserved: Reserved; must be zero.
 */
struct asi_op {
	__u32 flags;
	__u32 fields;
	__u16 reason;
	__u8 culprit;
	__u8 reserved[5];
};

/**
 * define ASI_IOC_MAGIC - The type byte of all AS-Interface ioctl numbers.
 */
#define ASI_IOC_MAGIC		0xa7

#endif /* _UAPI_ASI_TYPES_H */
