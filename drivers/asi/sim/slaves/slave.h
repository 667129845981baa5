/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated slave. Plain C. It decodes raw frames, and shares no protocol code with the engine.
 * Shared code could get the protocol wrong on both sides, and the tests would still pass.
 */
#ifndef ASI_SIM_SLAVES_SLAVE_H
#define ASI_SIM_SLAVES_SLAVE_H

#include <linux/asi/plain.h>

#include "../faults.h"

/* Returned in place of a response when a slave stays silent. */
#define SIM_NO_REPLY	(-1)
/* How many changes of its outputs a slave remembers. */
#define SIM_HISTORY	64
/* The longest string or object that a slave can have. */
#define SIM_BYTES	255

/* A string, an object or a message. The spare bytes are for the head of a CTT2 message. */
struct sim_bytes {
	u16 length;
	u8 data[SIM_BYTES + 5];
};

/* A slave's outputs, and the time and the cycle in which they last changed. */
struct sim_outputs {
	u64 time_us;
	u32 cycle;
	s16 channel[ASI_CHANNELS];
	u8 digital;
};

struct sim_kind;
struct sim_line;

/* The handshake of an S-7.3 or S-7.4 slave. */
struct sim_ctt1 {
	u32 bits;		/* the value or string block that is being moved */
	u16 position;		/* triples received, or bytes of a string sent */
	u8 reply;		/* repeated until the master changes its toggle bit */
	u8 channel;		/* the input channel to send next */
	u8 state;		/* VALUES, or the parameter that selected a string */
	bool started;
};

/* The serial channel of a CTT2 slave. */
struct sim_ctt2 {
	u64 reply_at;		/* the earliest time at which @reply may be sent */
	u16 heard_bits;		/* bits received of the master's present message */
	u16 sent_bits;		/* bits sent of @sending */
	u8 symbol;		/* the symbol that is being sent */
	u8 first_half;		/* bit 0 of the symbol that is being received */
	bool low;		/* the master's clock bit was last 0 on the wire */
	bool reply_owed;	/* @reply has not been sent yet */
	bool cut;		/* the master has aborted the reply in @sending */
	struct sim_bytes sending;
	struct sim_bytes reply;
};

/* The state of CTT3, CTT4, CTT5 and safety slaves. Each uses only some of it. */
struct sim_multiplex {
	u64 time_us;
	u16 sample;		/* the input value that is being sent in pieces */
	u16 collected;		/* the pieces of an output value received so far */
	u8 last;		/* what the previous call selected */
	u8 step;		/* the position in the slave's sequence */
	bool started;
};

struct sim_slave {
	/* The settings. Documentation/admin-guide/simulator.rst explains them. */
	struct asi_codes codes;		/* as stored; for an A/B slave, bit 3 of id1 means B */
	u8 stored_number;		/* the number that the slave has after a reset */
	bool legacy;			/* specification 2.0: no ID1 or ID2 */
	bool loopback;
	bool swing;
	u8 inputs;
	u8 echo_mask;
	u8 layout;
	u8 error;
	u16 vendor;
	u16 device;
	s16 input_channel[ASI_CHANNELS];
	u32 faults;
	u32 watchdog_ms;
	u32 flap_ms;
	u32 break_ms;		/* its contact is to fail once, for so long; then this becomes 0 */
	u64 break_began;	/* when that contact began to bounce, or 0 */
	bool bounced;		/* it has missed the last request because of that */
	u32 lose_calls;
	u32 answer_ms;
	struct sim_bytes id_string;
	struct sim_bytes diagnosis;
	struct sim_bytes parameters;

	/* What the user can read back. */
	struct sim_outputs out;
	struct sim_outputs history[SIM_HISTORY];
	struct sim_bytes request;
	u32 changes;		/* counts output changes, and so indexes @history */
	u32 data_calls;
	u32 resets;
	u32 period_us;
	u8 ever_on;
	u8 parameter;

	/* The internal state. All times are those of the line's now_us. */
	struct sim_line *line;		/* NULL while it is unplugged */
	struct sim_slave *next;		/* in the list of all the line's slaves */
	struct sim_slave *next_at;	/* in the list of the slaves at its number */
	const struct sim_kind *kind;
	u64 ready_at;			/* when its reset is over */
	u64 stored_at;			/* when it has finished storing its address or ID1 */
	u64 called_at;			/* its last data or parameter call, for its watchdog */
	u64 transferred_at;		/* its last complete update, for @period_us */
	u8 number;			/* the number that it answers to now */
	u8 id1;				/* the ID1 code that it has now */
	u8 input_mask;
	u8 output_mask;
	u8 swung;			/* a bit for each input that @swing inverted last time */
	bool address_unstored;
	bool id1_unstored;
	bool unlocked;			/* a parameter has come, so data calls are answered */
	bool dead;			/* a "dies-after-*" fault has silenced it */
	struct sim_bytes incoming;	/* a CTT1 string in either direction, or a CTT2 message */
	union {
		struct sim_ctt1 ctt1;
		struct sim_ctt2 ctt2;
		struct sim_multiplex multiplex;
	};
};

static inline bool sim_has_fault(const struct sim_slave *slave, enum sim_slave_fault fault)
{
	return slave->faults & BIT(fault);
}

void sim_slave_init(struct sim_slave *slave);
void sim_slave_power_cycle(struct sim_slave *slave);
void sim_slave_tick(struct sim_slave *slave);
unsigned int sim_slave_address(const struct sim_slave *slave);
int sim_slave_hear(struct sim_slave *slave, u16 frame);

/* Whether an odd number of bits is set. This is quicker than hweight16() on an emulated CPU. */
static inline bool sim_is_odd(u16 bits)
{
	bits ^= bits >> 8;
	bits ^= bits >> 4;
	/* Bit n of the constant is the answer for the number n. */
	return 0x6996 >> (bits & 0xf) & 1;
}

#endif /* ASI_SIM_SLAVES_SLAVE_H */
