/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated slave. Plain C. It decodes raw frames, and shares no protocol code with
 * the engine, so that one mistake cannot cancel itself out.
 */
#ifndef ASI_SIM_SLAVES_SLAVE_H
#define ASI_SIM_SLAVES_SLAVE_H

#include <linux/asi/plain.h>

#include "../faults.h"

#define SIM_NO_REPLY	(-1)
#define SIM_HISTORY	64
#define SIM_BYTES	255

struct sim_bytes {
	u16 length;
	u8 data[SIM_BYTES + 5];
};

/* What a slave outputs, and since when. */
struct sim_outputs {
	u64 time_us;
	u32 cycle;
	s16 channel[ASI_CHANNELS];
	u8 digital;
};

struct sim_kind;
struct sim_line;

struct sim_ctt1 {
	u32 bits;
	u16 position;
	u8 reply;
	u8 channel;
	u8 state;
	bool started;
};

struct sim_ctt2 {
	u64 reply_at;
	u16 heard_bits;
	u16 sent_bits;
	u8 symbol;
	u8 first_half;
	bool low;
	bool reply_owed;
	bool cut;
	struct sim_bytes sending;
	struct sim_bytes reply;
};

struct sim_multiplex {
	u64 time_us;
	u16 sample;
	u16 collected;
	u8 last;
	u8 step;
	bool started;
};

struct sim_slave {
	/* What the user sets. */
	struct asi_codes codes;		/* id1 as stored, with an A/B slave's half */
	u8 stored_number;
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
	u32 lose_calls;
	u32 answer_ms;
	struct sim_bytes id_string;
	struct sim_bytes diagnosis;
	struct sim_bytes parameters;

	/* What the user sees. */
	struct sim_outputs out;
	struct sim_outputs history[SIM_HISTORY];
	struct sim_bytes request;
	u32 changes;
	u32 data_calls;
	u32 resets;
	u32 period_us;
	u8 ever_on;
	u8 parameter;

	struct sim_line *line;		/* while it is plugged in */
	struct sim_slave *next;
	struct sim_slave *next_at;
	const struct sim_kind *kind;
	u64 ready_at;
	u64 stored_at;
	u64 called_at;
	u64 transferred_at;
	u8 number;
	u8 id1;
	u8 input_mask;
	u8 output_mask;
	u8 swung;
	bool address_unstored;
	bool id1_unstored;
	bool unlocked;
	bool dead;
	struct sim_bytes incoming;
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

#endif /* ASI_SIM_SLAVES_SLAVE_H */
