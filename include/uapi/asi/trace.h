/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: the trace, a record of each call on the wire and of each event of the line. */
#ifndef _UAPI_ASI_TRACE_H
#define _UAPI_ASI_TRACE_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * DOC: Tracing
 *
 * ASI_IOC_TRACE returns a new file descriptor with a queue of its own. read() on it returns whole
 * records, each a &struct asi_trace_record, and fails with EINVAL if the buffer is too small for
 * one. Once the master has been removed and the queue is empty, read() fails with ENODEV. poll()
 * reports POLLIN when the queue has reached its watermark, and POLLHUP after the removal.
 *
 * The line never waits for a reader. If a queue is full, whole records are dropped, and a record of
 * the type ASI_TRACE_LOSS takes their place.
 *
 * The calls are not measured on the wire. The driver rebuilds them from what it has told the card
 * to send, and from the results that the card reports.
 */

/**
 * enum asi_trace_type - The types of &struct asi_trace_record.
 * @ASI_TRACE_CYCLE: The calls since the last record of this type. That is normally one cycle. While
 *	the line runs no cycles, it is a few single calls.
 * @ASI_TRACE_EVENT: A change of the line, such as a fault or a list with new contents.
 * @ASI_TRACE_LOSS: Something is missing from the trace at this place.
 */
enum asi_trace_type {
	ASI_TRACE_CYCLE	= 1,
	ASI_TRACE_EVENT	= 2,
	ASI_TRACE_LOSS	= 3,
};

/**
 * enum asi_outcome - How a call has ended.
 * @ASI_OUTCOME_GOOD: The slave answered the first try.
 * @ASI_OUTCOME_RETRIED: The first try failed, and the slave answered the second.
 * @ASI_OUTCOME_NO_REPLY: The last try got no reply.
 * @ASI_OUTCOME_FRAMING: The last try got a malformed reply.
 * @ASI_OUTCOME_PARITY: The last try got a reply with a parity error.
 *
 * A cyclic call is tried a second time if the first try fails, and the card does not report how it
 * failed. All other calls are tried once.
 */
enum asi_outcome {
	ASI_OUTCOME_GOOD	= 1,
	ASI_OUTCOME_RETRIED	= 2,
	ASI_OUTCOME_NO_REPLY	= 3,
	ASI_OUTCOME_FRAMING	= 4,
	ASI_OUTCOME_PARITY	= 5,
};

/**
 * enum asi_trace_flag - The flags in &asi_trace_call.flags.
 * @ASI_TRACE_CYCLIC: The call is one of those that the card repeats in each cycle.
 * @ASI_TRACE_SEARCH: No slave had been detected at the address, so it is normal to get no reply.
 * @ASI_TRACE_DUPLICATE: More than one slave answered.
 * @ASI_TRACE_WATCHDOG: The card made this call by itself, because its watchdog had expired.
 * @ASI_TRACE_UNSURE: With @ASI_TRACE_WATCHDOG: the slave's fail-safe values were changed shortly
 *	before. The call shows the new ones, but the card may still have had the old ones.
 */
enum asi_trace_flag {
	ASI_TRACE_CYCLIC	= 1 << 0,
	ASI_TRACE_SEARCH	= 1 << 1,
	ASI_TRACE_DUPLICATE	= 1 << 2,
	ASI_TRACE_WATCHDOG	= 1 << 3,
	ASI_TRACE_UNSURE	= 1 << 4,
};

/**
 * struct asi_trace_call - One call and its reply.
 * @ago_us: How long before &asi_trace_record.time_ns the first try began, in microseconds. This is
 *	computed, with 156 microseconds for each try.
 * @address: The address that was called.
 * @call: The kind of call, from &enum asi_call_type.
 * @value: The four bits of a data or parameter call or of a new ID1, as they were on the wire, or
 *	the number that an address assignment has sent. It is 0 for the other calls.
 * @reply: The four bits of the reply, or 0 if the call has failed.
 * @outcome: How the call has ended, from &enum asi_outcome.
 * @flags: A combination of &enum asi_trace_flag.
 * @output_bits: In a data call, the bits of @value that are digital outputs. Such an output is on
 *	if its bit is 0. The other bits select an A/B slave, belong to a handshake, or are unused.
 * @input_bits: In a data call, the bits of @reply that are digital inputs.
 * @reserved: Reserved; ignore it.
 */
struct asi_trace_call {
	__u16 ago_us;
	__u8 address;
	__u8 call;
	__u8 value;
	__u8 reply;
	__u8 outcome;
	__u8 flags;
	__u8 output_bits;
	__u8 input_bits;
	__u8 reserved[2];
};

/**
 * struct asi_trace_event - A change of the line, as netlink's listeners are also told of it.
 * @slaves: For a list, its new contents. For a claim or a reset of counters, their addresses. For a
 *	fault, the addresses at which it has happened, or 0 if it concerns the whole line.
 * @changed: For a list, the addresses that have entered or left it.
 * @flags: For a change of state, the line's new &enum asi_flag.
 * @auto_address: For a change of state, the new &asi_status.auto_address.
 * @type: What has happened, from &enum asi_notice_type.
 * @phase: For a change of state, the new &enum asi_phase.
 * @mode: For a change of state, the new &enum asi_mode.
 * @list: For a list, which one it is, from &enum asi_list.
 * @fault: For a fault, its kind, from &enum asi_fault.
 * @claim_state: For a claim, its new &enum asi_claim_state.
 * @address: The slave that has been sent a parameter, or the old address of one that has moved.
 * @new_address: The new address of a slave that has moved.
 * @parameter_sent: The parameter that the slave has been sent.
 * @parameter_echo: The slave's reply to that parameter.
 *
 * The fields that do not belong to an event's @type are zero.
 */
struct asi_trace_event {
	__aligned_u64 slaves;
	__aligned_u64 changed;
	__u32 flags;
	__u16 auto_address;
	__u8 type;
	__u8 phase;
	__u8 mode;
	__u8 list;
	__u8 fault;
	__u8 claim_state;
	__u8 address;
	__u8 new_address;
	__u8 parameter_sent;
	__u8 parameter_echo;
};

/**
 * enum asi_loss_cause - Why something is missing from a trace.
 * @ASI_LOSS_OVERRUN: The reader was too slow, and its queue was full.
 * @ASI_LOSS_MISSED: The card ran cycles whose reports never reached the host.
 * @ASI_LOSS_NO_CONTACT: The driver had no contact with the card, because of a master fault or a
 *	suspend. It cannot count the cycles that the card ran meanwhile.
 */
enum asi_loss_cause {
	ASI_LOSS_OVERRUN	= 1,
	ASI_LOSS_MISSED		= 2,
	ASI_LOSS_NO_CONTACT	= 3,
};

/**
 * struct asi_trace_loss - What is missing from a trace.
 * @cycles: The number of missing records of the type ASI_TRACE_CYCLE.
 * @events: The number of missing records of the type ASI_TRACE_EVENT.
 * @cause: Why they are missing, from &enum asi_loss_cause.
 * @reserved: Reserved; ignore it.
 */
struct asi_trace_loss {
	__aligned_u64 cycles;
	__aligned_u64 events;
	__u8 cause;
	__u8 reserved[7];
};

/**
 * define ASI_TRACE_CALLS - The most calls that a record can have.
 */
#define ASI_TRACE_CALLS		40

/**
 * union asi_trace_body - What a record of a trace has to say.
 * @call: For ASI_TRACE_CYCLE, the calls in the order in which they were made.
 * @event: For ASI_TRACE_EVENT, the event.
 * @loss: For ASI_TRACE_LOSS, what is missing.
 */
union asi_trace_body {
	struct asi_trace_call call[ASI_TRACE_CALLS];
	struct asi_trace_event event;
	struct asi_trace_loss loss;
};

/**
 * struct asi_trace_record - What read() returns from a trace.
 * @time_ns: In nanoseconds of CLOCK_MONOTONIC: when the card reported the cycle, which is right
 *	after its last call, or when the kernel noticed the event, or when the loss began.
 * @cycle: The &asi_inputs.cycle of that time.
 * @type: The type of the record, from &enum asi_trace_type. Skip a record of an unknown type.
 * @count: For ASI_TRACE_CYCLE, the number of calls in @body.
 * @reserved: Reserved; ignore it.
 * @body: What the record has to say, depending on @type.
 */
struct asi_trace_record {
	__aligned_u64 time_ns;
	__aligned_u64 cycle;
	__u8 type;
	__u8 count;
	__u8 reserved[14];
	union asi_trace_body body;
};

/**
 * define ASI_TRACE_DEFAULT_DEPTH - The depth of a trace's queue that does not specify one.
 */
#define ASI_TRACE_DEFAULT_DEPTH	1024

/**
 * define ASI_TRACE_MAX_DEPTH - The greatest depth that a trace's queue can have.
 */
#define ASI_TRACE_MAX_DEPTH	8192

/**
 * struct asi_trace_request - The argument of ASI_IOC_TRACE.
 * @op: The common head. It accepts the flag ASI_OP_EVENTS_ONLY.
 * @depth: The number of records that the queue must at least have room for, or 0 for
 *	ASI_TRACE_DEFAULT_DEPTH.
 * @watermark: How many records must be queued to wake the reader, at most @depth. 0 means 1. Waking
 *	a reader costs the cycle more than tracing does, so it is better to set a high watermark,
 *	and to read after a time-out too. A read() without blocking ignores the watermark.
 * @fd: Set by the kernel to the trace's file descriptor, which is close-on-exec. It is non-blocking
 *	if the device was opened so.
 * @reserved: Reserved; must be zero.
 */
struct asi_trace_request {
	struct asi_op op;
	__u32 depth;
	__u32 watermark;
	__s32 fd;
	__u8 reserved[20];
};

/**
 * define ASI_IOC_TRACE - Start a trace, with a &struct asi_trace_request.
 *
 * This is an ioctl of /dev/asiN, which need only be open for reading. It needs ASI_CAP_TRACE,
 * unless it has the flag ASI_OP_EVENTS_ONLY. A master can have eight traces with that flag and
 * eight without it. A further one fails with ASI_REASON_TOO_MANY.
 */
#define ASI_IOC_TRACE		_IOWR(ASI_IOC_MAGIC, 0x44, struct asi_trace_request)

#endif /* _UAPI_ASI_TRACE_H */
