/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: the ioctls of /dev/asi-user, through which a process is the driver of a master.
 *
 * The process repeats three steps: it gets the kernel's demand, exchanges data with its hardware,
 * and reports what it has seen. Documentation/userspace-api/user-masters.rst has the rules.
 *
 * Each argument begins with a &struct asi_op that accepts no flags. Unless ASI_USER_IOC_CREATE has
 * succeeded on the file, the other ioctls fail with ASI_REASON_INVALID. After the master has been
 * removed, they fail with ASI_REASON_GONE.
 */
#ifndef _UAPI_ASI_USER_H
#define _UAPI_ASI_USER_H

#include <asi/asi.h>

/**
 * define ASI_USER_TIMEOUT_MS_LEAST - The lowest valid &asi_user_master.timeout_ms.
 */
#define ASI_USER_TIMEOUT_MS_LEAST	100

/**
 * define ASI_USER_TIMEOUT_MS_MOST - The highest valid &asi_user_master.timeout_ms.
 */
#define ASI_USER_TIMEOUT_MS_MOST	10000

/**
 * enum asi_user_trait - The flags in &asi_user_master.traits.
 * @ASI_USER_NO_OUTPUTS: The process does not drive outputs. The line shows ASI_FLAG_NO_OUTPUTS, and
 *	the outputs in each demand are zero.
 * @ASI_USER_TRANSFERS_BLOCK: During any transfer, the output channels of all slaves stand still. So
 *	a transfer counts as disturbing each slave that has some.
 * @ASI_USER_MODE_RESTARTS: Leaving protected mode restarts the line, as entering it does.
 */
enum asi_user_trait {
	ASI_USER_NO_OUTPUTS		= 1 << 0,
	ASI_USER_TRANSFERS_BLOCK	= 1 << 1,
	ASI_USER_MODE_RESTARTS		= 1 << 2,
};

/**
 * struct asi_user_master - The argument of ASI_USER_IOC_CREATE.
 * @op: The common head.
 * @capabilities: A combination of &enum asi_capability. These are refused with
 *	ASI_REASON_UNSUPPORTED: ASI_CAP_CYCLE_INTERRUPT, ASI_CAP_CALL_RESULTS, ASI_CAP_SIMULATED and
 *	ASI_CAP_STORED_CONFIG.
 * @traits: A combination of &enum asi_user_trait.
 * @timeout_ms: The age at which inputs become invalid and the line shows a master fault. It counts
 *	from the demand that the process got before it fetched them.
 * @line: Which of the hardware's lines this is, counted from 0, and at most 255.
 * @number: Set by the kernel to the N of the master's /dev/asiN.
 * @is_new: Set by the kernel to 1 if it has made a new master, and to 0 if it had this one already.
 * @driver: The name that users see as the driver's. It has the same form as @serial.
 * @serial: Names the hardware. It is NUL-terminated, is not empty, and consists of ASCII letters,
 *	digits and dashes. Together with @line it identifies the master.
 * @reserved: Reserved; must be zero.
 */
struct asi_user_master {
	struct asi_op op;
	__u32 capabilities;
	__u32 traits;
	__u32 timeout_ms;
	__u32 line;
	__u32 number;
	__u32 is_new;
	char driver[32];
	char serial[32];
	__u8 reserved[56];
};

/**
 * enum asi_user_want - The flags in &asi_user_demand.wants.
 * @ASI_USER_RUN: The line is to run. Without this flag, the process delivers the outputs, which are
 *	fail-safe values, then stops the line, and then reports ASI_PHASE_OFFLINE.
 * @ASI_USER_PAUSE: The process is to deliver the outputs, which are fail-safe values, and then to
 *	report without ASI_USER_EXCHANGING.
 * @ASI_USER_REQUEST: ASI_USER_IOC_TAKE_REQUEST has a request.
 * @ASI_USER_MEASURE: A user is waiting for a report with ASI_USER_MEASURED.
 */
enum asi_user_want {
	ASI_USER_RUN		= 1 << 0,
	ASI_USER_PAUSE		= 1 << 1,
	ASI_USER_REQUEST	= 1 << 2,
	ASI_USER_MEASURE	= 1 << 3,
};

/**
 * struct asi_user_demand - What the kernel wants of the line now; see ASI_USER_IOC_GET_DEMAND.
 * @op: The common head.
 * @drain: Set by the caller to 1 to get fail-safe values for all slaves, because it is about to
 *	stop the line by itself. Otherwise it must be 0. The kernel sets all members below.
 * @wants: A combination of &enum asi_user_want.
 * @serial: Changes whenever users have changed something other than outputs.
 * @config_serial: Changes whenever ASI_USER_IOC_GET_CONFIG has another configuration.
 * @deadline_ns: After this time on CLOCK_BOOTTIME, @outputs must not be sent to the hardware,
 *	because their claims may have ended. A process that is late gets a new demand instead.
 * @claimed: The list of slaves that programs have claimed.
 * @driven: Those of them that get committed outputs. All others get their fail-safe values.
 * @pending: The list of slaves that have yet to be sent their element of @parameter.
 * @parameter: The parameter that each slave is to have, indexed by address.
 * @outputs: What each slave is to output. This is zero for a slave that is not active, and for the
 *	bits and channels that a slave lacks.
 * @reserved: Reserved; must be zero.
 */
struct asi_user_demand {
	struct asi_op op;
	__u32 drain;
	__u32 wants;
	__u32 serial;
	__u32 config_serial;
	__aligned_u64 deadline_ns;
	__aligned_u64 claimed;
	__aligned_u64 driven;
	__aligned_u64 pending;
	__u8 parameter[ASI_ADDRESSES];
	struct asi_outputs outputs;
	__u8 reserved[64];
};

/**
 * enum asi_user_state - The flags in &asi_user_report.state.
 * @ASI_USER_DELIVERED: The hardware has the outputs of the last demand.
 * @ASI_USER_EXCHANGING: The hardware is exchanging data with the active slaves. Without this flag
 *	all inputs are invalid. If it is dropped other than in a pause, the slaves count as inactive
 *	until it is back.
 * @ASI_USER_SEARCHED: Every address has been asked since the line was started. ASI_PHASE_NORMAL
 *	implies this.
 * @ASI_USER_SETTLED: The line has followed the last demand, or has come as close as it can. Users
 *	who start, stop or configure the line wait for this.
 * @ASI_USER_MEASURED: &asi_user_report.voltage_mv and &asi_user_report.earth_mv are new.
 * @ASI_USER_FAULT: The hardware is out of reach, and the line is to show a master fault. Such a
 *	report needs no demand before it, and the rest of it is ignored.
 */
enum asi_user_state {
	ASI_USER_DELIVERED	= 1 << 0,
	ASI_USER_EXCHANGING	= 1 << 1,
	ASI_USER_SEARCHED	= 1 << 2,
	ASI_USER_SETTLED	= 1 << 3,
	ASI_USER_MEASURED	= 1 << 4,
	ASI_USER_FAULT		= 1 << 5,
};

/**
 * struct asi_user_slave - What a process knows about one detected slave.
 * @identity: The slave's identity, or all zero if it has not been read. A CTT2 slave has no
 *	channels without it.
 * @codes: The slave's codes. The kernel works out its bits and channels from them, and clears
 *	bit 3 of an A/B slave's ID1.
 * @flags: A combination of ASI_SLAVE_EXTENDED_ID, ASI_SLAVE_CTT_ERROR and, if @echo is known,
 *	ASI_SLAVE_PARAMETER_SENT.
 * @inactive: If the slave is not active, the &enum asi_reason for that, or 0 while it is starting.
 * @retries: How many calls to the slave have been repeated since the last report.
 * @parameter: If the slave is in &asi_user_report.parameterized, the parameter that it was sent.
 * @echo: The slave's reply to @parameter.
 * @reserved: Reserved; must be zero.
 */
struct asi_user_slave {
	struct asi_identity identity;
	struct asi_codes codes;
	__u32 flags;
	__u16 inactive;
	__u16 retries;
	__u8 parameter;
	__u8 echo;
	__u8 reserved[10];
};

/**
 * struct asi_user_report - What a process has seen of its line; see ASI_USER_IOC_REPORT.
 * @op: The common head.
 * @state: A combination of &enum asi_user_state.
 * @phase: The phase, from &enum asi_phase.
 * @conditions: A combination of ASI_FLAG_POWER_FAIL, ASI_FLAG_LOW_VOLTAGE and ASI_FLAG_EARTH_FAULT.
 * @voltage_mv: The voltage from ASi- to ASi+, at most 65535.
 * @earth_mv: The voltage from ASi- to earth, at most 65535.
 * @reserved1: Reserved; must be zero.
 * @lds: The list of detected slaves. It must be empty in ASI_PHASE_OFFLINE.
 * @las: Those of @lds that the hardware exchanges data with, never including address 0. Before
 *	ASI_PHASE_ACTIVATION it must be empty. The kernel activates those that its projection
 *	admits. A slave that has been away must be missing from at least one report.
 * @lpf: Those of @las that report a peripheral fault.
 * @duplicate: The list of addresses at which more than one slave answers.
 * @valid: Those of @las whose element of @digital is current.
 * @parameterized: Those of @lds that have been sent a parameter since the last report.
 * @digital: The input bits of each slave, as in &struct asi_inputs. The kernel ignores the bits and
 *	channels that a slave lacks, here and in the next two members.
 * @channel_status: Which input channels are valid and which have overflowed.
 * @channel: The input channels.
 * @slave: The slaves of @lds, indexed by address. The other elements are ignored.
 * @reserved: Reserved; must be zero.
 */
struct asi_user_report {
	struct asi_op op;
	__u32 state;
	__u32 phase;
	__u32 conditions;
	__u32 voltage_mv;
	__u32 earth_mv;
	__u32 reserved1;
	__aligned_u64 lds;
	__aligned_u64 las;
	__aligned_u64 lpf;
	__aligned_u64 duplicate;
	__aligned_u64 valid;
	__aligned_u64 parameterized;
	__u8 digital[ASI_ADDRESSES];
	__u8 channel_status[ASI_ADDRESSES];
	__s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
	struct asi_user_slave slave[ASI_ADDRESSES];
	__u8 reserved[104];
};

/**
 * union asi_user_argument - The argument of the operation that a request stands for.
 * @op: The head that all the others begin with. In an answer it has the reason, the culprit and the
 *	fields. If the reason is not 0, set the culprit too, to an address or ASI_ADDRESS_NONE.
 * @parameter: For ASI_IOC_WRITE_PARAMETER. Answering ASI_REASON_NOT_ACTIVE leaves it pending.
 * @readdress: For ASI_IOC_SET_ADDRESS. The kernel has chosen the new address and checked the move.
 *	It also makes such requests itself, for automatic addressing.
 * @id1: For ASI_IOC_WRITE_ID1.
 * @call: For ASI_IOC_CALL.
 * @string: For ASI_IOC_STRING.
 * @inverter: For ASI_IOC_INVERTER.
 * @ctt2: For ASI_IOC_CTT2.
 * @monitor: For ASI_IOC_MONITOR.
 * @reserved: Keeps room for later operations.
 */
union asi_user_argument {
	struct asi_op op;
	struct asi_parameter parameter;
	struct asi_readdress readdress;
	struct asi_id1 id1;
	struct asi_call call;
	struct asi_string string;
	struct asi_inverter inverter;
	struct asi_ctt2 ctt2;
	struct asi_monitor monitor;
	__u8 reserved[448];
};

/**
 * struct asi_user_request - An operation of a user that needs the hardware.
 * @op: The common head.
 * @number: Identifies the request. It is never 0.
 * @command: The number of the user's ioctl, such as ASI_IOC_STRING. Answer one that you do not know
 *	with ASI_REASON_UNSUPPORTED.
 * @address: The address of the slave.
 * @done: For ASI_USER_IOC_PROGRESS, how many bytes of a transfer have been moved.
 * @argument: The user's argument, which the kernel has checked. The process writes its results into
 *	it. The kernel takes only those members back that the operation is documented to set.
 * @reserved: Reserved; must be zero.
 */
struct asi_user_request {
	struct asi_op op;
	__u32 number;
	__u32 command;
	__u32 address;
	__u32 done;
	union asi_user_argument argument;
	__u8 reserved[32];
};

/**
 * define ASI_USER_IOC_CREATE - Become the driver of a master, with a &struct asi_user_master.
 *
 * Users see a new master only from the first report that is not a fault, and it vanishes if the
 * file is closed before. After that it outlives the file, and shows a master fault until a process
 * asks for it again. The netlink command ASI_CMD_DETACH removes it.
 *
 * The ioctl fails with ASI_REASON_ATTACHED if another open file has that master. It fails with
 * ASI_REASON_WRONG_PROFILE if the master exists with another driver name or other capabilities;
 * only ASI_CAP_HOST_WATCHDOG may differ.
 */
#define ASI_USER_IOC_CREATE	_IOWR(ASI_IOC_MAGIC, 0x80, struct asi_user_master)

/**
 * define ASI_USER_IOC_SET_CONFIG - Give a new master a configuration, from a &struct asi_config_op.
 *
 * This is for hardware that has a projection stored. Once users see the master, the configuration
 * is theirs, and the ioctl fails with ASI_REASON_WRONG_MODE.
 */
#define ASI_USER_IOC_SET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x81, struct asi_config_op)

/**
 * define ASI_USER_IOC_GET_CONFIG - Get the configuration, in a &struct asi_config_op.
 */
#define ASI_USER_IOC_GET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x82, struct asi_config_op)

/**
 * define ASI_USER_IOC_GET_DEMAND - Begin a cycle, with a &struct asi_user_demand.
 *
 * If the master has ASI_CAP_HOST_WAIT, the ioctl first waits for the programs that are reacting to
 * the last report, for less than ASI_OPTION_HOST_WAIT_US. Afterwards, poll() reports POLLIN as soon
 * as a user has changed something, made a request or called ASI_IOC_EXCHANGE.
 */
#define ASI_USER_IOC_GET_DEMAND	_IOWR(ASI_IOC_MAGIC, 0x83, struct asi_user_demand)

/**
 * define ASI_USER_IOC_REPORT - End a cycle, with a &struct asi_user_report.
 *
 * A report that breaks a rule is refused as a whole, with ASI_REASON_INVALID, ASI_REASON_BAD_VALUE
 * or ASI_REASON_BAD_ADDRESS. Each report needs a demand of its own before it.
 *
 * While the line shows a master fault, the ioctl fails with ASI_REASON_MASTER_FAULT, unless it
 * reports ASI_PHASE_OFFLINE after a demand from the time of the fault. That ends the fault.
 */
#define ASI_USER_IOC_REPORT	_IOWR(ASI_IOC_MAGIC, 0x84, struct asi_user_report)

/**
 * define ASI_USER_IOC_TAKE_REQUEST - Get the oldest new request, in a &struct asi_user_request.
 *
 * If there is none, the ioctl succeeds with the number 0. From the next demand on, a slave that is
 * to be readdressed or to get a new ID1 has its fail-safe values, until the request is answered.
 */
#define ASI_USER_IOC_TAKE_REQUEST _IOWR(ASI_IOC_MAGIC, 0x85, struct asi_user_request)

/**
 * define ASI_USER_IOC_PROGRESS - Say how far a request has got, with a &struct asi_user_request.
 *
 * The ioctl fails with ASI_REASON_INTERRUPTED if the request has ended meanwhile, for example by a
 * signal, its time limit or the loss of its slave. The process should then send no more of it.
 */
#define ASI_USER_IOC_PROGRESS	_IOWR(ASI_IOC_MAGIC, 0x86, struct asi_user_request)

/**
 * define ASI_USER_IOC_ANSWER - End a request, with a &struct asi_user_request.
 *
 * Each request that was taken must be answered, even if it has ended meanwhile. The ioctl then
 * fails with ASI_REASON_INTERRUPTED. An answer with a value out of range is refused with
 * ASI_REASON_BAD_VALUE, and the user's operation fails with ASI_REASON_MASTER_REFUSED.
 */
#define ASI_USER_IOC_ANSWER	_IOWR(ASI_IOC_MAGIC, 0x87, struct asi_user_request)

#endif /* _UAPI_ASI_USER_H */
