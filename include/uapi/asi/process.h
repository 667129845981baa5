/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: process data. The mappings, claims, waiting and input events. */
#ifndef _UAPI_ASI_PROCESS_H
#define _UAPI_ASI_PROCESS_H

#include <linux/ioctl.h>
#include <asi/types.h>

/* Offsets and length for mmap(), which must be MAP_SHARED. */
#define ASI_MAP_INPUTS		0x000000	/* device or claim; read-only */
#define ASI_MAP_OUTPUTS		0x100000	/* claim only */
#define ASI_MAP_SIZE		4096

/* Bits of &asi_inputs.channel_status. */
#define ASI_CHANNEL_VALID(channel)	(0x01 << (channel))
#define ASI_CHANNEL_OVERFLOW(channel)	(0x10 << (channel))

/**
 * struct asi_inputs - a snapshot of the line
 * @cycle: cycles since the master appeared
 * @time_ns: when the card interrupted, or else when the kernel took it; CLOCK_MONOTONIC
 * @sequence: counts snapshots; there is one for each cycle and change of state
 * @flags: &enum asi_flag
 * @cycle_time_us: length of the last cycle
 * @missed_cycles: cycles whose inputs the host never saw; wraps
 * @phase: &enum asi_phase
 * @mode: &enum asi_mode
 * @reserved1: zero
 * @valid: the slaves whose @digital is current; all others read as zero
 * @lps: projected slaves
 * @lds: detected slaves
 * @las: active slaves
 * @lpf: slaves with a peripheral fault
 * @lce: addresses with a configuration error
 * @reserved2: zero
 * @digital: each slave's input bits
 * @channel_status: ASI_CHANNEL_VALID() and ASI_CHANNEL_OVERFLOW() of each slave
 * @channel: each slave's channels; zero unless valid. Cast to __u16 where the
 *	slave has ASI_SLAVE_TRANSPARENT_IN.
 * @reserved3: zero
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
 * struct asi_input_map - the mapping at ASI_MAP_INPUTS
 * @latch: the sequence number of the newest snapshot, which is in copy[latch & 1]
 * @reserved: zero
 * @copy: the kernel writes the other one, then advances @latch
 *
 * Load @latch with acquire order, copy the snapshot, pass a read barrier, and
 * start again if @latch has changed. That never waits for the writer: it repeats
 * only when the writer has made progress.
 */
struct asi_input_map {
	__u32 latch;
	__u8 reserved[1020];
	struct asi_inputs copy[2];
};

/**
 * struct asi_outputs - logical output values; 1 is on
 * @digital: each slave's output bits
 * @channel: each slave's channels
 */
struct asi_outputs {
	__u8 digital[ASI_ADDRESSES];
	__s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
};

/**
 * struct asi_commit - one buffer of a claim's mapping
 * @number: any number; comes back as &asi_claim_status.sent_commit
 * @reserved1: zero
 * @outputs: only the claim's own slaves count
 * @reserved2: zero
 */
struct asi_commit {
	__u32 number;
	__u8 reserved1[60];
	struct asi_outputs outputs;
	__u8 reserved2[384];
};

/**
 * enum asi_claim_state - the life of a claim
 * @ASI_CLAIM_WAITING: nothing is committed yet; the first commit arms the watchdog
 * @ASI_CLAIM_RUNNING: its outputs go out
 * @ASI_CLAIM_TRIPPED: the watchdog expired; fail-safe values until acknowledged
 * @ASI_CLAIM_REVOKED: a new claim took slaves from it; this is final
 * @ASI_CLAIM_RELEASED: its owner has given it up; this is final
 */
enum asi_claim_state {
	ASI_CLAIM_WAITING	= 0,
	ASI_CLAIM_RUNNING	= 1,
	ASI_CLAIM_TRIPPED	= 2,
	ASI_CLAIM_REVOKED	= 3,
	ASI_CLAIM_RELEASED	= 4,
};

/**
 * struct asi_claim_status - what the kernel tells a claim's owner
 * @state: &enum asi_claim_state
 * @sent_commit: the newest commit that has gone out
 * @sent_cycle: the first cycle in which it did. An A/B slave with a twin may get
 *	it a cycle later, and a combined transaction only starts then.
 * @held: slaves that were lost, replaced or taken offline; they get fail-safe
 *	values until the claim is acknowledged while they are active
 * @reserved: zero
 */
struct asi_claim_status {
	__u32 state;
	__u32 sent_commit;
	__aligned_u64 sent_cycle;
	__aligned_u64 held;
	__u8 reserved[40];
};

#define ASI_MAILBOX_INDEX	0x3
#define ASI_MAILBOX_FRESH	0x4

/**
 * struct asi_output_map - the mapping at ASI_MAP_OUTPUTS
 * @mailbox: the index of the buffer in transit, and ASI_MAILBOX_FRESH
 * @reserved1: zero
 * @status_latch: selects from @status, as &asi_input_map.latch does
 * @reserved2: zero
 * @status: written by the kernel, which never reads it back
 * @reserved3: zero
 * @buffer: one is the owner's, one the kernel's and one in the mailbox
 *
 * The owner starts with buffer 0. To commit, it fills its buffer and atomically
 * exchanges @mailbox, with acquire and release order, for that buffer's index plus
 * ASI_MAILBOX_FRESH. The index that it gets back is its next buffer. The kernel
 * does the same from its side, so neither ever waits for the other.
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

#define ASI_WATCHDOG_DEFAULT_MS	200
#define ASI_WATCHDOG_MIN_MS	5
#define ASI_WATCHDOG_MAX_MS	3600000

/**
 * struct asi_claim_request - ASI_IOC_CLAIM: take the outputs of some slaves
 * @op: takes ASI_OP_AUTO_RESUME
 * @slaves: in: they need not be there yet
 * @watchdog_ms: in: the longest time between commits; 0 for the default
 * @fd: out: the claim, close-on-exec. Closing it releases the slaves.
 * @reserved: zero
 */
struct asi_claim_request {
	struct asi_op op;
	__aligned_u64 slaves;
	__u32 watchdog_ms;
	__s32 fd;
	__u8 reserved[32];
};

#define ASI_WAIT_FOREVER	0xffffffffU

/**
 * struct asi_wait - ASI_IOC_WAIT and ASI_IOC_EXCHANGE: sleep until new inputs
 * @op: takes ASI_OP_DEADLINE
 * @sequence: in: the snapshot that the caller has. out: the newest.
 * @timeout_ms: in: 0 never sleeps; ASI_WAIT_FOREVER has no limit
 * @began_ms: in: zero for a new wait. With ASI_OP_DEADLINE the kernel notes the time
 *	here, and a call that brings that note counts @timeout_ms from then.
 * @reserved: zero
 *
 * The exchange first takes the claim's commit to the card. poll() on the same
 * descriptor gives POLLPRI once there is a snapshot newer than the one returned.
 * ASI_IOC_WAIT_EVENT sleeps until read() has an event instead, and ignores @sequence.
 *
 * A signal handler ends the call with EINTR. If it has SA_RESTART, a call without
 * a limit goes on, and so does one with ASI_OP_DEADLINE.
 */
struct asi_wait {
	struct asi_op op;
	__u32 sequence;
	__u32 timeout_ms;
	__u32 began_ms;
	__u8 reserved[4];
};

#define ASI_WATCH_DEFAULT_DEPTH	256
#define ASI_WATCH_MAX_DEPTH	4096

/**
 * struct asi_watch - ASI_IOC_WATCH: queue input events for read()
 * @op: takes no flags
 * @slaves: in: whose inputs. Changes of phase are always queued.
 * @depth: in: room for at least this many events; 0 for the default
 * @reserved: zero
 *
 * Calling it again changes @slaves and keeps the queue, with its depth.
 */
struct asi_watch {
	struct asi_op op;
	__aligned_u64 slaves;
	__u32 depth;
	__u8 reserved[20];
};

/**
 * enum asi_event_type - what an input event tells
 * @ASI_EVENT_INPUT: a slave's bits or their validity changed
 * @ASI_EVENT_PHASE: the phase changed
 * @ASI_EVENT_GAP: nothing but the event's flags: something was missed
 */
enum asi_event_type {
	ASI_EVENT_INPUT	= 1,
	ASI_EVENT_PHASE	= 2,
	ASI_EVENT_GAP	= 3,
};

/**
 * enum asi_event_flag - details of an input event
 * @ASI_EVENT_VALID: the slave's inputs are valid
 * @ASI_EVENT_CYCLES_LOST: the host missed cycles, and so perhaps a pulse
 * @ASI_EVENT_OVERRUN: the queue was full; events were dropped from here on
 */
enum asi_event_flag {
	ASI_EVENT_VALID		= 1 << 0,
	ASI_EVENT_CYCLES_LOST	= 1 << 1,
	ASI_EVENT_OVERRUN	= 1 << 2,
};

/**
 * struct asi_event - what read() returns
 * @time_ns: the snapshot's time
 * @cycle: the snapshot's cycle
 * @sequence: counts this descriptor's events from 1, dropped ones included
 * @type: &enum asi_event_type
 * @flags: &enum asi_event_flag
 * @address: the slave
 * @value: its input bits, or the new phase
 * @changed: which of the bits changed
 * @reserved: zero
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

/* On /dev/asiN. A claim needs it open for writing. */
#define ASI_IOC_CLAIM		_IOWR(ASI_IOC_MAGIC, 0x40, struct asi_claim_request)
#define ASI_IOC_WAIT		_IOWR(ASI_IOC_MAGIC, 0x41, struct asi_wait)
#define ASI_IOC_WATCH		_IOWR(ASI_IOC_MAGIC, 0x42, struct asi_watch)
#define ASI_IOC_WAIT_EVENT	_IOWR(ASI_IOC_MAGIC, 0x43, struct asi_wait)

/* On a claim. Acknowledging frees the held slaves that are active, and ends a trip. */
#define ASI_IOC_EXCHANGE	_IOWR(ASI_IOC_MAGIC, 0x50, struct asi_wait)
#define ASI_IOC_CLAIM_ACK	_IOWR(ASI_IOC_MAGIC, 0x51, struct asi_op)
/* Release the slaves now, even if a child still has the descriptor. */
#define ASI_IOC_CLAIM_RELEASE	_IOWR(ASI_IOC_MAGIC, 0x52, struct asi_op)

#endif /* _UAPI_ASI_PROCESS_H */
