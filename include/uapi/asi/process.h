/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: process data, which are the slaves' cyclic inputs and outputs. */
#ifndef _UAPI_ASI_PROCESS_H
#define _UAPI_ASI_PROCESS_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * DOC: Snapshots, claims and commits
 *
 * A program reads inputs from a shared page, in which the kernel publishes a snapshot of the line
 * after every cycle. It can also have changes of inputs queued as events, which it gets with
 * read().
 *
 * To drive outputs, a program first claims some slaves, and gets a file descriptor for that claim.
 * It then writes its outputs into a second shared page and commits them, which passes them to the
 * kernel as one unit. If it does not commit again in time, the claim's watchdog expires: the claim
 * is tripped, and its slaves get their fail-safe values.
 */

/**
 * define ASI_MAP_INPUTS - The mmap() offset of the &struct asi_input_map.
 *
 * It can be mapped from /dev/asiN or from a claim. The mapping must be MAP_SHARED and read-only.
 */
#define ASI_MAP_INPUTS		0x000000

/**
 * define ASI_MAP_OUTPUTS - The mmap() offset of a claim's &struct asi_output_map.
 *
 * It can be mapped only from a claim. The mapping must be MAP_SHARED.
 */
#define ASI_MAP_OUTPUTS		0x100000

/**
 * define ASI_MAP_SIZE - The length to pass to mmap(), for either mapping.
 */
#define ASI_MAP_SIZE		4096

/**
 * ASI_CHANNEL_VALID() - The bit in &asi_inputs.channel_status that is set if a channel is valid.
 * @channel: The number of the channel, 0 to 3.
 */
#define ASI_CHANNEL_VALID(channel)	(0x01 << (channel))

/**
 * ASI_CHANNEL_OVERFLOW() - The bit in &asi_inputs.channel_status that reports an overflow.
 * @channel: The number of the channel, 0 to 3.
 */
#define ASI_CHANNEL_OVERFLOW(channel)	(0x10 << (channel))

/**
 * struct asi_inputs - A snapshot of the inputs and the state of a line.
 * @cycle: The number of cycles since the master was added.
 * @time_ns: The time of the card's interrupt for this cycle, in nanoseconds of CLOCK_MONOTONIC. If
 *	that time is not known, or no cycle caused the snapshot, it is the time at which the kernel
 *	took the snapshot.
 * @sequence: The number of this snapshot. There is a new snapshot for every cycle and for every
 *	change of the line's state.
 * @flags: The state of the line, as a combination of &enum asi_flag.
 * @cycle_time_us: The length of the last cycle, in microseconds.
 * @missed_cycles: The number of cycles so far whose inputs never reached the host. It wraps around.
 * @phase: The master's phase, from &enum asi_phase.
 * @mode: The operating mode, from &enum asi_mode.
 * @reserved1: Reserved; ignore it.
 * @valid: The list of slaves whose element of @digital is current. For all other addresses that
 *	element is zero.
 * @lps: The list of projected slaves.
 * @lds: The list of detected slaves.
 * @las: The list of active slaves.
 * @lpf: The list of slaves that report a peripheral fault.
 * @lce: The list of addresses that have a configuration error.
 * @reserved2: Reserved; ignore it.
 * @digital: The input bits of each slave, indexed by address.
 * @channel_status: The bits ASI_CHANNEL_VALID() and ASI_CHANNEL_OVERFLOW() for each slave's input
 *	channels, indexed by address.
 * @channel: The input channels of each slave, indexed by address and channel. A channel that is not
 *	valid is zero. If the slave has the flag ASI_SLAVE_TRANSPARENT_IN, its channels are bit
 *	patterns, and should be cast to __u16.
 * @reserved3: Reserved; ignore it.
 */
struct asi_inputs {
	__aligned_u64 cycle;
	__aligned_u64 time_ns;
	__u32 sequence;
	__u32 flags;
	__u32 cycle_time_us;
	__u32 missed_cycles;
	__u8 phase;
	__u8 mode;
	__u8 reserved1[6];
	__aligned_u64 valid;
	__aligned_u64 lps;
	__aligned_u64 lds;
	__aligned_u64 las;
	__aligned_u64 lpf;
	__aligned_u64 lce;
	__u8 reserved2[40];
	__u8 digital[ASI_ADDRESSES];
	__u8 channel_status[ASI_ADDRESSES];
	__s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
	__u8 reserved3[256];
};

/**
 * struct asi_input_map - The layout of the mapping at ASI_MAP_INPUTS.
 * @latch: The sequence number of the newest snapshot, which is in copy[latch & 1].
 * @reserved: Reserved; ignore it.
 * @copy: Two snapshots. The kernel writes a new snapshot into the element that @latch does not
 *	select, and then increments @latch.
 *
 * To read a consistent snapshot, load @latch with acquire ordering, copy the element that it
 * selects, execute a read barrier, and load @latch again. If it has changed, start again. A reader
 * therefore never waits for the kernel: it repeats only when the kernel has published a newer
 * snapshot.
 */
struct asi_input_map {
	__u32 latch;
	__u8 reserved[1020];
	struct asi_inputs copy[2];
};

/**
 * struct asi_outputs - The output values for all addresses of a line.
 * @digital: The output bits of each slave, indexed by address. A bit that is 1 switches the output
 *	on; the kernel takes care of the inversion on the wire.
 * @channel: The output channels of each slave, indexed by address and channel.
 */
struct asi_outputs {
	__u8 digital[ASI_ADDRESSES];
	__s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
};

/**
 * struct asi_commit - A buffer in which a program passes one set of outputs to the kernel.
 * @number: Any number that the program chooses to identify this commit. The kernel reports it in
 *	&asi_claim_status.sent_commit when the commit has been sent.
 * @reserved1: Reserved; must be zero.
 * @outputs: The outputs. The kernel ignores those of addresses that are not part of the claim.
 * @reserved2: Reserved; must be zero.
 */
struct asi_commit {
	__u32 number;
	__u8 reserved1[60];
	struct asi_outputs outputs;
	__u8 reserved2[384];
};

/**
 * enum asi_claim_state - The states of a claim.
 * @ASI_CLAIM_WAITING: Nothing has been committed since the claim was made, or since a trip was
 *	acknowledged. The slaves get their fail-safe values. The first commit starts the watchdog.
 * @ASI_CLAIM_RUNNING: The committed outputs are being sent to the slaves.
 * @ASI_CLAIM_TRIPPED: The watchdog has expired. The slaves get their fail-safe values until the
 *	program calls ASI_IOC_CLAIM_ACK and then commits again.
 * @ASI_CLAIM_REVOKED: A new claim has taken some of the slaves, which ends the whole claim. That
 *	can happen only to a tripped claim, or to a waiting claim whose creator has exited. This
 *	state is final.
 * @ASI_CLAIM_RELEASED: The program has released the claim. This state is final.
 */
enum asi_claim_state {
	ASI_CLAIM_WAITING	= 0,
	ASI_CLAIM_RUNNING	= 1,
	ASI_CLAIM_TRIPPED	= 2,
	ASI_CLAIM_REVOKED	= 3,
	ASI_CLAIM_RELEASED	= 4,
};

/**
 * struct asi_claim_status - The status of a claim, as the kernel reports it to the program.
 * @state: The state of the claim, from &enum asi_claim_state.
 * @sent_commit: The &asi_commit.number of the newest commit that has been sent on the wire.
 * @sent_cycle: The first cycle in which that commit was sent. Two A/B slaves that share a number
 *	are called in alternate cycles, so one of them may get it a cycle later. For a value that
 *	needs a combined transaction, this is only the cycle in which sending can start.
 * @held: The list of the claim's slaves that are held, because they were lost, replaced or taken
 *	offline. A held slave gets its fail-safe values until the program calls ASI_IOC_CLAIM_ACK at
 *	a time when that slave is active.
 * @reserved: Reserved; ignore it.
 */
struct asi_claim_status {
	__u32 state;
	__u32 sent_commit;
	__aligned_u64 sent_cycle;
	__aligned_u64 held;
	__u8 reserved[40];
};

/**
 * define ASI_MAILBOX_INDEX - The bits of &asi_output_map.mailbox that contain a buffer's index.
 */
#define ASI_MAILBOX_INDEX	0x3

/**
 * define ASI_MAILBOX_FRESH - The bit of &asi_output_map.mailbox that marks a new commit.
 *
 * The program sets it when it commits, and it is cleared when the kernel takes that commit.
 */
#define ASI_MAILBOX_FRESH	0x4

/**
 * struct asi_output_map - The layout of a claim's mapping at ASI_MAP_OUTPUTS.
 * @mailbox: The index of the buffer that is being passed between the program and the kernel, plus
 *	ASI_MAILBOX_FRESH if that buffer contains a commit which the kernel has not taken yet.
 * @reserved1: Reserved; must be zero.
 * @status_latch: Selects the current status, which is status[status_latch & 1]. Load it with
 *	acquire ordering, copy that element, execute a read barrier, and start again if it has
 *	changed.
 * @reserved2: Reserved; must be zero.
 * @status: Two copies of the claim's status. The kernel writes them, and never reads them back.
 * @reserved3: Reserved; must be zero.
 * @buffer: Three buffers for commits. At any time one belongs to the program, one belongs to the
 *	kernel, and one is in the mailbox.
 *
 * The program starts with buffer 0. To commit, it fills its buffer, and then atomically exchanges
 * @mailbox, with acquire and release ordering, for that buffer's index plus ASI_MAILBOX_FRESH. The
 * old value of @mailbox contains the index of the buffer to fill next. The kernel takes a commit by
 * exchanging @mailbox for the index of its own buffer, so neither side ever waits for the other.
 */
struct asi_output_map {
	__u32 mailbox;
	__u8 reserved1[60];
	__u32 status_latch;
	__u8 reserved2[60];
	struct asi_claim_status status[2];
	__u8 reserved3[768];
	struct asi_commit buffer[3];
};

/**
 * define ASI_WATCHDOG_DEFAULT_MS - The watchdog time of a claim that does not specify one.
 */
#define ASI_WATCHDOG_DEFAULT_MS	200

/**
 * define ASI_WATCHDOG_MIN_MS - The shortest watchdog time that a claim can have.
 */
#define ASI_WATCHDOG_MIN_MS	5

/**
 * define ASI_WATCHDOG_MAX_MS - The longest watchdog time that a claim can have.
 */
#define ASI_WATCHDOG_MAX_MS	3600000

/**
 * struct asi_claim_request - The argument of ASI_IOC_CLAIM.
 * @op: The common head. It accepts the flag ASI_OP_AUTO_RESUME.
 * @slaves: The list of addresses to claim, which must not be empty. The slaves need not be
 *	connected yet.
 * @watchdog_ms: The longest time that may pass between two commits, in milliseconds, or 0 for
 *	ASI_WATCHDOG_DEFAULT_MS.
 * @fd: Set by the kernel to a new file descriptor for the claim, which is close-on-exec. Closing it
 *	releases the slaves.
 * @reserved: Reserved; must be zero.
 */
struct asi_claim_request {
	struct asi_op op;
	__aligned_u64 slaves;
	__u32 watchdog_ms;
	__s32 fd;
	__u8 reserved[32];
};

/**
 * define ASI_WAIT_FOREVER - The value of &asi_wait.timeout_ms that means no time limit.
 */
#define ASI_WAIT_FOREVER	0xffffffffU

/**
 * struct asi_wait - The argument of ASI_IOC_WAIT, ASI_IOC_WAIT_EVENT and ASI_IOC_EXCHANGE.
 * @op: The common head. It accepts the flag ASI_OP_DEADLINE.
 * @sequence: The sequence number of the snapshot that the caller already has. The kernel sets it to
 *	that of the newest snapshot. ASI_IOC_WAIT_EVENT ignores this field.
 * @timeout_ms: The longest time to block, in milliseconds, after which the ioctl fails with
 *	ASI_REASON_TIMEOUT. With 0 it does not wait, and with ASI_WAIT_FOREVER there is no limit.
 * @began_ms: Must be zero for a new wait. With ASI_OP_DEADLINE, the kernel stores the time at which
 *	the wait began here. If the ioctl is repeated with that value, @timeout_ms counts from that
 *	time.
 * @reserved: Reserved; must be zero.
 *
 * If a signal handler runs during the wait, the ioctl fails with EINTR. But if the handler was
 * installed with SA_RESTART, a wait that has no time limit or that has the flag ASI_OP_DEADLINE
 * continues.
 */
struct asi_wait {
	struct asi_op op;
	__u32 sequence;
	__u32 timeout_ms;
	__u32 began_ms;
	__u8 reserved[4];
};

/**
 * define ASI_WATCH_DEFAULT_DEPTH - The depth of an event queue that does not specify one.
 */
#define ASI_WATCH_DEFAULT_DEPTH	256

/**
 * define ASI_WATCH_MAX_DEPTH - The greatest depth that an event queue can have.
 */
#define ASI_WATCH_MAX_DEPTH	4096

/**
 * struct asi_watch - The argument of ASI_IOC_WATCH.
 * @op: The common head. It accepts no flags.
 * @slaves: The list of slaves whose changes of input are to be queued. Changes of phase and gaps
 *	are queued whatever this list contains.
 * @depth: The number of events that the queue must at least have room for, or 0 for
 *	ASI_WATCH_DEFAULT_DEPTH.
 * @reserved: Reserved; must be zero.
 */
struct asi_watch {
	struct asi_op op;
	__aligned_u64 slaves;
	__u32 depth;
	__u8 reserved[20];
};

/**
 * enum asi_event_type - The types of &struct asi_event.
 * @ASI_EVENT_INPUT: A slave's input bits have changed, or have become valid or invalid.
 * @ASI_EVENT_PHASE: The master has entered another phase.
 * @ASI_EVENT_GAP: Some changes may not have been reported. The event's flags say why.
 */
enum asi_event_type {
	ASI_EVENT_INPUT	= 1,
	ASI_EVENT_PHASE	= 2,
	ASI_EVENT_GAP	= 3,
};

/**
 * enum asi_event_flag - The flags in &asi_event.flags.
 * @ASI_EVENT_VALID: In an ASI_EVENT_INPUT, the slave's inputs are valid.
 * @ASI_EVENT_CYCLES_LOST: In an ASI_EVENT_GAP, the host has missed cycles, so a short pulse on an
 *	input may have gone unnoticed.
 * @ASI_EVENT_OVERRUN: In an ASI_EVENT_GAP, the queue was full. Events were dropped from this point
 *	until the program made room by reading.
 */
enum asi_event_flag {
	ASI_EVENT_VALID		= 1 << 0,
	ASI_EVENT_CYCLES_LOST	= 1 << 1,
	ASI_EVENT_OVERRUN	= 1 << 2,
};

/**
 * struct asi_event - An input event, as read() on /dev/asiN returns it after ASI_IOC_WATCH.
 * @time_ns: The &asi_inputs.time_ns of the snapshot in which the change appeared.
 * @cycle: The &asi_inputs.cycle of that snapshot.
 * @sequence: The number of the event, counted from 1 for each open file. Dropped events are counted
 *	too.
 * @type: The type of the event, from &enum asi_event_type.
 * @flags: A combination of &enum asi_event_flag.
 * @address: For ASI_EVENT_INPUT, the address of the slave.
 * @value: For ASI_EVENT_INPUT, the slave's new input bits. For ASI_EVENT_PHASE, the new phase.
 * @changed: For ASI_EVENT_INPUT, a mask of the input bits that have changed.
 * @reserved: Reserved; ignore it.
 */
struct asi_event {
	__aligned_u64 time_ns;
	__aligned_u64 cycle;
	__u32 sequence;
	__u8 type;
	__u8 flags;
	__u8 address;
	__u8 value;
	__u8 changed;
	__u8 reserved[7];
};

/**
 * define ASI_IOC_CLAIM - Claim the outputs of some slaves, with a &struct asi_claim_request.
 *
 * This is an ioctl of /dev/asiN, which must be open for writing. It fails with ASI_REASON_CLAIMED
 * if one of the slaves belongs to another claim that cannot be revoked, and with
 * ASI_REASON_NO_OUTPUTS while the line has ASI_FLAG_NO_OUTPUTS.
 */
#define ASI_IOC_CLAIM		_IOWR(ASI_IOC_MAGIC, 0x40, struct asi_claim_request)

/**
 * define ASI_IOC_WAIT - Block until there is a newer snapshot, with a &struct asi_wait.
 *
 * This is an ioctl of /dev/asiN. After it has returned, poll() on the same open file reports
 * POLLPRI as soon as there is a snapshot newer than the one that it returned.
 */
#define ASI_IOC_WAIT		_IOWR(ASI_IOC_MAGIC, 0x41, struct asi_wait)

/**
 * define ASI_IOC_WATCH - Start queueing input events for read(), with a &struct asi_watch.
 *
 * This is an ioctl of /dev/asiN, and each open file has its own queue. Calling it again changes the
 * list of slaves, but keeps the queue with its contents and its depth.
 */
#define ASI_IOC_WATCH		_IOWR(ASI_IOC_MAGIC, 0x42, struct asi_watch)

/**
 * define ASI_IOC_WAIT_EVENT - Block until read() has an input event, with a &struct asi_wait.
 *
 * This is an ioctl of /dev/asiN. It fails with ASI_REASON_INVALID unless ASI_IOC_WATCH has been
 * called on the same open file.
 */
#define ASI_IOC_WAIT_EVENT	_IOWR(ASI_IOC_MAGIC, 0x43, struct asi_wait)

/**
 * define ASI_IOC_EXCHANGE - Send the newest commit, then block until there is a newer snapshot.
 *
 * This is an ioctl of a claim, and its argument is a &struct asi_wait. It passes the commit to the
 * card before the next cycle, whereas the kernel would otherwise take it at the next interrupt. If
 * the claim is tripped, it fails with ASI_REASON_TRIPPED without waiting for a snapshot. After it
 * has returned, poll() on the claim reports POLLPRI as soon as there is a snapshot newer than the
 * one that it returned.
 *
 * If it is called with the newest snapshot's sequence number, the next cycle's inputs are expected
 * to be answered by another exchange. The card may wait for that; see ASI_OPTION_HOST_WAIT_US.
 */
#define ASI_IOC_EXCHANGE	_IOWR(ASI_IOC_MAGIC, 0x50, struct asi_wait)

/**
 * define ASI_IOC_CLAIM_ACK - Acknowledge a claim's held slaves, and its trip.
 *
 * The held slaves that are active now stop being held, and get the newest commit. A tripped claim
 * returns to ASI_CLAIM_WAITING, and anything that was committed before is discarded. This is an
 * ioctl of a claim, and its argument is a &struct asi_op, which accepts no flags.
 */
#define ASI_IOC_CLAIM_ACK	_IOWR(ASI_IOC_MAGIC, 0x51, struct asi_op)

/**
 * define ASI_IOC_CLAIM_RELEASE - Release the slaves of a claim now.
 *
 * Unlike close(), this ends the claim even if a child process still has its file descriptor. This
 * is an ioctl of a claim, and its argument is a &struct asi_op, which accepts no flags.
 */
#define ASI_IOC_CLAIM_RELEASE	_IOWR(ASI_IOC_MAGIC, 0x52, struct asi_op)

#endif /* _UAPI_ASI_PROCESS_H */
