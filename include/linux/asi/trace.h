/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a driver passes to traces. The cycle has no time to describe each call, so it only copies
 * arrays. They become a struct asi_trace_record when they are read, in the reader's own task.
 */
#ifndef _LINUX_ASI_TRACE_H
#define _LINUX_ASI_TRACE_H

#include <linux/asi/plain.h>

#define ASI_NUMBERS		32
#define ASI_SINGLE_CALLS	8

/* A result has its &enum asi_outcome in bits 6..4, the reply below, and this bit. */
#define ASI_TRACED_DUPLICATE	BIT(7)

struct asi_single_call {
	u8 address, call, value, flags, result;
};

/**
 * struct asi_traced_calls - the calls between two reports of the hardware
 * @result: the result of each number's cyclic call, or 0 if it has had none
 * @value: the four bits that each of those calls has sent
 * @call: their &enum asi_call_type
 * @flags: their &enum asi_trace_flag
 * @plain_bits: for each address, its digital outputs in the low nibble, and its inputs in the high
 * @to_b: a bit for each number whose cyclic call was to the B slave
 * @since_us: how long ago the first of the @single calls began, or 0 if that is not known
 * @try_us: how long one try of a call takes
 * @singles: how many elements of @single are in use
 * @single: the calls that were made before the cyclic ones
 */
struct asi_traced_calls {
	u8 result[ASI_NUMBERS];
	u8 value[ASI_NUMBERS];
	u8 call[ASI_NUMBERS];
	u8 flags[ASI_NUMBERS];
	u8 plain_bits[ASI_ADDRESSES];
	u32 to_b;
	u32 since_us;
	u16 try_us;
	u16 singles;
	struct asi_single_call single[ASI_SINGLE_CALLS];
};

/* A record of a trace, as it is queued. Its members are those of &struct asi_trace_record. */
struct asi_traced {
	u64 time_ns;
	u64 cycle;
	u8 type;
	union {
		struct asi_traced_calls calls;
		struct asi_trace_event event;
		struct asi_trace_loss loss;
	};
};

struct asi_master;

void asi_master_trace(struct asi_master *master, const struct asi_traced *record);
void asi_trace_expand(const struct asi_traced *traced, struct asi_trace_record *record);

#endif /* _LINUX_ASI_TRACE_H */
