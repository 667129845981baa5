/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated line: the wire with its supply, and the card's logic that drives it. Plain C. */
#ifndef ASI_SIM_LINE_H
#define ASI_SIM_LINE_H

#include <linux/asi/card-regs.h>

#include "slave.h"

#define SIM_CALL_US		156
#define SIM_POWER_FAIL_MV	22500
#define SIM_LOW_VOLTAGE_MV	19000

/* What the card's logic holds for one line. A reset clears all of it. */
struct sim_logic {
	struct asi_card_setup setup;
	struct asi_card_setup next_setup;
	struct asi_card_table table;		/* in force */
	struct asi_card_table next_table;
	struct asi_card_requests requests;
	struct asi_card_report report;
	u64 served_at;
	u64 reported_at;
	u32 was_reset[2];
	u32 cycle;
	u32 data_us;
	u8 ending_cycles;
	u8 expired_cycles;
	u8 last_slot;
	u8 status;
	bool in_data_phase;
	bool ending;		/* another session waits for this one's expiry cycles */
	bool new_session;	/* it has not been reported yet */
	bool news;
};

struct sim_line {
	/* What the user sets. */
	u32 voltage_mv;
	u32 earth_percent;	/* where earth lies between ASi- and ASi+ */
	u32 noise_ppm;
	u32 seed;
	u32 capabilities;

	u64 now_us;
	u32 cycle;
	struct sim_slave *slaves;
	struct sim_slave *at[ASI_CARD_NUMBERS];
	bool moved;		/* @at is out of date */
	bool powered;
	struct sim_logic logic;
};

/* wire.c */
void sim_line_init(struct sim_line *line);
void sim_line_plug(struct sim_line *line, struct sim_slave *slave);
void sim_line_unplug(struct sim_slave *slave);
void sim_line_tick(struct sim_line *line);
bool sim_chance(u32 *seed, u32 ppm);
u32 sim_random(u32 *seed);
int sim_line_exchange(struct sim_line *line, u16 request, unsigned int *responders);
u8 sim_line_call(struct sim_line *line, u16 call);

/* logic.c */
void sim_logic_take(struct sim_line *line, const struct asi_card_setup *setup,
		    const struct asi_card_table *table, const struct asi_card_requests *requests);
bool sim_logic_awaits_host(const struct sim_line *line);
void sim_logic_sense(struct sim_line *line);
u32 sim_logic_step(struct sim_line *line, struct asi_card_report *report, bool *reported);
struct asi_card_supply sim_logic_supply(const struct sim_line *line);

/* Whoever runs the line provides this, and sees every telegram. */
void sim_observe(const struct sim_line *line, u16 request, int response);

#endif /* ASI_SIM_LINE_H */
