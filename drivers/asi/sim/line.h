/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of one simulated line, which the slaves and the card share. Plain C.
 *
 * slaves/wire.h has the functions that carry telegrams on a line, and card/logic.h those that run
 * the card's cycle on it.
 */
#ifndef ASI_SIM_LINE_H
#define ASI_SIM_LINE_H

#include <linux/asi/card-regs.h>

/* The duration of one call: the request, the reply and the pauses. */
#define SIM_CALL_US		156
/* Below this voltage the slaves have no power, and the card reports a power fail. */
#define SIM_POWER_FAIL_MV	22500
/* Below this voltage the card also sets its low-voltage flag. */
#define SIM_LOW_VOLTAGE_MV	19000

struct sim_slave;

/**
 * struct sim_logic - what the C model of the card stores for one line; a reset zeroes all of it
 * @setup: the setup that is in force
 * @next_setup: the setup of the session that is waiting to begin
 * @table: the table that is in force
 * @next_table: the host's newest valid table, which comes into force between two cycles
 * @requests: the host's newest valid requests
 * @report: the report, as far as it has been filled in
 * @served_at: when the watchdog's time last started again, in the line's microseconds
 * @reported_at: when the last report was made, in the line's microseconds
 * @was_reset: the numbers that have answered the reset of their expiry action, for even and
 *	for odd cycles
 * @cycle: the number of cycles since the card's reset
 * @data_us: the duration of the last data phase
 * @waited_us: how long the line has waited for the host before the present or the next cycle
 * @ending_cycles: how many cycles have begun since @ending was set
 * @expired_cycles: how many cycles have run since the watchdog expired, up to 16
 * @last_slot: the inclusion slot that was checked last, so that the slots take turns
 * @status: the ASI_STATUS_* flags, without the mode
 * @in_data_phase: the data calls of a cycle have been made, and its report has not
 * @late: the present cycle has begun before the host had served the last report
 * @ending: a new session is waiting until the present one has run its expiry cycles
 * @new_session: the session has begun, and its first report has not been made yet
 * @news: a slot's result or the status has changed since the last report
 */
struct sim_logic {
	struct asi_card_setup setup;
	struct asi_card_setup next_setup;
	struct asi_card_table table;
	struct asi_card_table next_table;
	struct asi_card_requests requests;
	struct asi_card_report report;
	u64 served_at;
	u64 reported_at;
	u32 was_reset[2];
	u32 cycle;
	u32 data_us;
	u32 waited_us;
	u8 ending_cycles;
	u8 expired_cycles;
	u8 last_slot;
	u8 status;
	bool in_data_phase;
	bool late;
	bool ending;
	bool new_session;
	bool news;
};

/**
 * struct sim_line - a simulated line; the user sets the first four members
 * @voltage_mv: the supply voltage
 * @earth_percent: where earth lies between ASi- (0) and ASi+ (100)
 * @noise_ppm: the chance that one bit of a telegram is flipped, in parts per million
 * @seed: the state of the random numbers for the noise
 * @capabilities: what the card can measure on this line, as in the card's header
 * @minor_version: the card follows the rules of version 1.0 or of version 1.1
 * @now_us: the time on the wire. It is the only clock that the slaves and the logic know.
 * @cycle: the number of cycles that have run, which a reset of the card does not clear
 * @slaves: the slaves that are plugged in, linked by their member next
 * @at: the slaves at each number, linked by their member next_at
 * @moved: a slave has come, gone or changed its number, so @at must be rebuilt
 * @powered: the voltage was high enough at the last sim_line_tick()
 * @logic: the state of the C model; the gateware does not use it
 */
struct sim_line {
	u32 voltage_mv;
	u32 earth_percent;
	u32 noise_ppm;
	u32 seed;
	u32 capabilities;
	u32 minor_version;

	u64 now_us;
	u32 cycle;
	struct sim_slave *slaves;
	struct sim_slave *at[ASI_CARD_NUMBERS];
	bool moved;
	bool powered;
	struct sim_logic logic;
};

#endif /* ASI_SIM_LINE_H */
