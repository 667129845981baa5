// SPDX-License-Identifier: GPL-2.0-only
/*
 * The C model of the card's rules for one line: sessions, the cycle, the slots, the watchdog and
 * the reports. Documentation/driver-api/card.rst specifies them. Plain C.
 */
#include "../slaves/wire.h"
#include "logic.h"

/* The expiry actions run for at least this many cycles. */
#define EXPIRY_CYCLES		4
/* The expiry action "reset" is given up after this many cycles. */
#define RESET_CYCLES		16
/* How far time advances in a step in which an idle line has nothing to do. */
#define IDLE_STEP_US		500
/* It is an earth fault if earth is closer than this to either wire. */
#define EARTH_FAULT_PERCENT	15

#define COMMAND			BIT(10)
#define READ_ID			0x11
#define RESET			0x1c

static bool is_cycling(const struct sim_logic *logic)
{
	return logic->table.mode != ASI_TABLE_IDLE;
}

static void begin_session(struct sim_line *line)
{
	struct sim_logic *logic = &line->logic;

	logic->setup = logic->next_setup;
	memset(&logic->table, 0, sizeof(logic->table));
	memset(&logic->next_table, 0, sizeof(logic->next_table));
	memset(&logic->requests, 0, sizeof(logic->requests));
	memset(logic->report.reply, 0, sizeof(logic->report.reply));
	logic->status &= ~ASI_STATUS_WATCHDOG;
	logic->in_data_phase = false;
	logic->ending = false;
	logic->ending_cycles = 0;
	logic->waited_us = 0;
	logic->new_session = logic->setup.session != 0;
}

static void expire(struct sim_logic *logic)
{
	if (logic->status & ASI_STATUS_WATCHDOG)
		return;
	logic->status |= ASI_STATUS_WATCHDOG;
	logic->expired_cycles = 0;
	memset(logic->was_reset, 0, sizeof(logic->was_reset));
}

static void take_setup(struct sim_line *line, const struct asi_card_setup *setup)
{
	struct sim_logic *logic = &line->logic;

	if (setup->tag != setup->tag_end)
		return;
	/* Starting session 0 ends the present session, which version 1.0 cannot do. */
	if (!setup->session && (!line->minor_version || !logic->setup.session))
		return;
	if (setup->session == logic->setup.session && !logic->ending) {
		logic->setup = *setup;
	} else if (setup->flags & ASI_SETUP_START) {
		logic->next_setup = *setup;
		logic->ending = true;
		if (!is_cycling(logic))
			begin_session(line);
	}
}

/*
 * Handles a doorbell. The arguments are the host's blocks as they are now. Those that are
 * incomplete or belong to another session are ignored.
 */
void sim_logic_take(struct sim_line *line, const struct asi_card_setup *setup,
		    const struct asi_card_table *table, const struct asi_card_requests *requests)
{
	struct sim_logic *logic = &line->logic;

	take_setup(line, setup);
	if (!logic->setup.session || logic->ending)
		return;
	if (table->session == logic->setup.session && table->tag == table->tag_end &&
	    table->mode <= ASI_TABLE_IDENTIFY)
		logic->next_table = *table;
	if (requests->session != logic->setup.session)
		return;
	if (requests->served != logic->requests.served)
		logic->served_at = line->now_us;
	logic->requests = *requests;
}

/* Returns whether a cycle is about to start although the host has not served the last report. */
bool sim_logic_awaits_host(const struct sim_line *line)
{
	const struct sim_logic *logic = &line->logic;

	return is_cycling(logic) && !logic->in_data_phase && !logic->ending &&
	       logic->requests.served != logic->report.sequence;
}

/* Returns how much longer the next cycle is to wait, unless the host serves the report sooner. */
u32 sim_logic_wait_left(const struct sim_line *line)
{
	const struct sim_logic *logic = &line->logic;
	u32 limit = (logic->setup.flags >> ASI_SETUP_WAIT_SHIFT) * ASI_SETUP_WAIT_UNIT_US;

	if (!line->minor_version || logic->status & ASI_STATUS_WATCHDOG ||
	    !sim_logic_awaits_host(line))
		return 0;
	return limit - min(limit, logic->waited_us);
}

/* Lets a part of that wait pass. A caller that never cuts a wait short need not call this. */
void sim_logic_wait(struct sim_line *line, u32 time_us)
{
	line->now_us += time_us;
	line->logic.waited_us += time_us;
}

/*
 * Updates the status from the supply. Call it at every change, so that a short dip is counted too.
 */
void sim_logic_sense(struct sim_line *line)
{
	struct sim_logic *logic = &line->logic;
	bool earth = logic->setup.detect & line->capabilities & ASI_CARD_EARTH_FAULT &&
		     min(line->earth_percent, 100 - line->earth_percent) < EARTH_FAULT_PERCENT;
	u8 before = logic->status;

	sim_line_tick(line);
	logic->status &= ~(ASI_STATUS_POWER_FAIL | ASI_STATUS_EARTH_FAULT);
	logic->status |= (line->powered ? 0 : ASI_STATUS_POWER_FAIL) |
			 (earth ? ASI_STATUS_EARTH_FAULT : 0);
	if (logic->status & ~before & ASI_STATUS_POWER_FAIL) {
		logic->report.power_fails++;
		logic->status &= ~ASI_STATUS_LOW_VOLTAGE;
	}
	if (logic->status & ~before & ASI_STATUS_EARTH_FAULT)
		logic->report.earth_faults++;
	if (line->voltage_mv < SIM_LOW_VOLTAGE_MV)
		logic->status |= ASI_STATUS_LOW_VOLTAGE;
	logic->news |= logic->status != before;
}

static u8 call_with_retry(struct sim_line *line, u16 call)
{
	u8 result = sim_line_call(line, call);

	if ((result & ASI_RESULT_OUTCOME) == ASI_RESULT_GOOD)
		return result;
	result = sim_line_call(line, call);
	if ((result & ASI_RESULT_OUTCOME) == ASI_RESULT_GOOD)
		result += ASI_RESULT_RETRIED - ASI_RESULT_GOOD;
	return result;
}

/*
 * Builds a command for the slave that @nibble selects. Bit 3 of the nibble is 0 for a B slave, and
 * commands for a B slave have their own bit 3 inverted.
 */
static u16 command_for(unsigned int number, u8 nibble, u8 info)
{
	return COMMAND | number << 5 | (info ^ (~nibble & 0x8));
}

static u8 run_expiry(struct sim_line *line, unsigned int number, bool odd, u8 nibble)
{
	struct sim_logic *logic = &line->logic;
	u8 expiry = logic->setup.expiry[odd][number], result;

	switch (expiry & ASI_EXPIRY_ACTION) {
	case ASI_EXPIRY_KEEP:
		return call_with_retry(line, number << 5 | nibble);
	case ASI_EXPIRY_SEND:
		return call_with_retry(line, number << 5 | (expiry & 0xf));
	case ASI_EXPIRY_RESET:
		if (logic->was_reset[odd] & BIT(number) || logic->expired_cycles >= RESET_CYCLES)
			break;
		result = call_with_retry(line, command_for(number, expiry, RESET));
		if ((result & ASI_RESULT_OUTCOME) <= ASI_RESULT_RETRIED)
			logic->was_reset[odd] |= BIT(number);
		return result;
	}
	return ASI_RESULT_NONE;
}

static u8 run_entry(struct sim_line *line, unsigned int number, bool odd)
{
	const struct sim_logic *logic = &line->logic;
	u8 nibble = logic->table.data[number] >> 4 * odd & 0xf;

	if (!(le32_to_cpu(logic->table.enabled[odd]) & BIT(number)))
		return ASI_RESULT_NONE;
	if (logic->table.mode == ASI_TABLE_IDENTIFY)
		return call_with_retry(line, command_for(number, nibble, READ_ID));
	if (logic->status & ASI_STATUS_WATCHDOG)
		return run_expiry(line, number, odd, nibble);
	return call_with_retry(line, number << 5 | nibble);
}

static bool is_unserved(const struct sim_line *line)
{
	const struct sim_logic *logic = &line->logic;

	return line->now_us - logic->served_at > 1000ULL * le16_to_cpu(logic->setup.watchdog_ms);
}

/*
 * Between two cycles: checks the watchdog, and then begins a waiting session or puts the newest
 * table in force, if the expiry actions do not have to go on.
 */
static void switch_table(struct sim_line *line)
{
	struct sim_logic *logic = &line->logic;

	logic->late = is_cycling(logic) && logic->requests.served != logic->report.sequence &&
		      line->minor_version && logic->setup.detect & ASI_SETUP_SHOW_LATE;
	if (!is_cycling(logic))
		logic->served_at = line->now_us;
	else if (logic->ending || is_unserved(line))
		expire(logic);

	if (logic->ending) {
		if (logic->ending_cycles++ == EXPIRY_CYCLES)
			begin_session(line);
	} else if (!(logic->status & ASI_STATUS_WATCHDOG) ||
		   (logic->next_table.mode == ASI_TABLE_IDLE &&
		    logic->expired_cycles >= EXPIRY_CYCLES)) {
		logic->status &= ~ASI_STATUS_WATCHDOG;
		logic->news |= logic->table.mode != logic->next_table.mode;
		logic->table = logic->next_table;
	}
	if (!is_cycling(logic))
		logic->waited_us = 0;
}

static void run_data_phase(struct sim_line *line)
{
	struct sim_logic *logic = &line->logic;
	bool odd = ++logic->cycle & 1;

	line->cycle++;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++)
		logic->report.result[number] = run_entry(line, number, odd);
	if (logic->status & ASI_STATUS_WATCHDOG && logic->expired_cycles < RESET_CYCLES)
		logic->expired_cycles++;
	logic->in_data_phase = true;
}

static bool is_pending(const struct sim_logic *logic, unsigned int slot)
{
	return le16_to_cpu(logic->requests.slot[slot] ^ logic->report.reply[slot]) >>
	       ASI_SLOT_TAG_SHIFT;
}

static bool run_slot(struct sim_line *line, unsigned int slot)
{
	struct sim_logic *logic = &line->logic;
	u16 request = le16_to_cpu(logic->requests.slot[slot]);

	if (!is_pending(logic, slot))
		return false;
	logic->report.reply[slot] = cpu_to_le16((request & ~ASI_SLOT_CALL) |
						sim_line_call(line, request & ASI_SLOT_CALL));
	logic->news = true;
	return true;
}

static bool run_inclusion(struct sim_line *line)
{
	for (unsigned int i = 1; i < ASI_CARD_SLOTS; i++) {
		line->logic.last_slot = line->logic.last_slot % (ASI_CARD_SLOTS - 1) + 1;
		if (run_slot(line, line->logic.last_slot))
			return true;
	}
	return false;
}

static void make_report(struct sim_line *line, struct asi_card_report *copy)
{
	struct sim_logic *logic = &line->logic;
	struct asi_card_report *report = &logic->report;

	if (!is_cycling(logic))
		memset(report->result, 0, sizeof(report->result));
	report->sequence = cpu_to_le16(le16_to_cpu(report->sequence) + 1);
	report->sequence_end = report->sequence;
	report->session = logic->setup.session;
	report->cycle = cpu_to_le32(logic->cycle);
	report->clock_us = cpu_to_le32(line->now_us);
	report->table_tag = logic->table.tag;
	report->result[0] = logic->status | logic->table.mode |
			    (logic->late && is_cycling(logic) ? ASI_STATUS_LATE : 0);
	logic->reported_at = line->now_us;
	logic->news = false;
	*copy = *report;
}

/*
 * Returns the time from a cycle's report to the next cycle. The time of an inclusion call passes
 * even if there is none, because the host needs it to write the next table.
 */
static u32 gap_after(const struct sim_logic *logic, bool management)
{
	u32 least_cycle = le16_to_cpu(logic->setup.min_cycle_us);

	return max((1U + management) * SIM_CALL_US, least_cycle - min(least_cycle, logic->data_us));
}

static void end_cycle(struct sim_line *line, struct asi_card_report *report)
{
	struct sim_logic *logic = &line->logic;
	u64 start = line->now_us;
	u32 gap = gap_after(logic, is_pending(logic, 0));

	logic->report.cycle_us = cpu_to_le16(logic->waited_us + logic->data_us + gap);
	logic->waited_us = 0;
	make_report(line, report);
	logic->in_data_phase = false;
	run_slot(line, 0);
	run_inclusion(line);
	line->now_us = start + gap;
}

/*
 * One step of an idle line, where the slots' calls run back to back. Returns whether it reported.
 */
static bool run_idle(struct sim_line *line, struct asi_card_report *report)
{
	struct sim_logic *logic = &line->logic;
	u64 since = line->now_us - logic->reported_at;
	bool due = logic->setup.session &&
		   since >= (logic->news ? le16_to_cpu(logic->setup.min_cycle_us) :
					   ASI_CARD_HEARTBEAT_US);

	if (due)
		make_report(line, report);
	if (!run_slot(line, 0) && !run_inclusion(line))
		line->now_us += logic->news || due ? SIM_CALL_US : IDLE_STEP_US;
	return due;
}

/* Makes a session's first report, which must come before any of its tables or calls run. */
static void announce_session(struct sim_line *line, struct asi_card_report *report)
{
	line->logic.new_session = false;
	make_report(line, report);
	line->now_us += SIM_CALL_US;
}

/*
 * Runs the line's next step: the wait for the host, the data calls of a cycle, the rest of that
 * cycle, or one call of an idle line. Returns the step's duration in microseconds. If the step made
 * a report, it fills in @report and sets @reported; the report belongs to the start of the step.
 */
u32 sim_logic_step(struct sim_line *line, struct asi_card_report *report, bool *reported)
{
	struct sim_logic *logic = &line->logic;
	u32 wait_us = sim_logic_wait_left(line);
	u64 start = line->now_us;

	*reported = logic->in_data_phase;
	if (logic->in_data_phase) {
		end_cycle(line, report);
		return line->now_us - start;
	}
	if (wait_us) {
		sim_logic_wait(line, wait_us);
		return wait_us;
	}

	sim_logic_sense(line);
	if (!logic->new_session)
		switch_table(line);
	if (logic->new_session) {
		announce_session(line, report);
		*reported = true;
	} else if (is_cycling(logic)) {
		run_data_phase(line);
		logic->data_us = line->now_us - start;
	} else {
		*reported = run_idle(line, report);
	}
	return line->now_us - start;
}

struct asi_card_supply sim_logic_supply(const struct sim_line *line)
{
	u32 on = line->logic.setup.detect & line->capabilities;

	return (struct asi_card_supply){
		cpu_to_le16(on & (ASI_CARD_VOLTAGE | ASI_CARD_SYMMETRY) ? line->voltage_mv : 0),
		cpu_to_le16(on & ASI_CARD_SYMMETRY ? line->voltage_mv * line->earth_percent / 100 :
			    0),
	};
}
