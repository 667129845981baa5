// SPDX-License-Identifier: GPL-2.0-only
// Connects the modules that run one line. Two lines share only the clock and the register port.
`default_nettype none
`include "asi_card.vh"

module asi_line #(
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire [31:0]	clock_us,

	input wire		doorbell,
	input wire		host_write,
	input wire		host_read,
	input wire		host_wants_newest,
	input wire [9:2]	host_offset,
	input wire [31:0]	host_write_data,
	output wire [31:0]	host_read_data,
	output wire		reported,
	output wire [7:0]	newest_report,	// The low byte of its sequence number.

	output wire		send_level,
	output wire		sending,
	input wire		heard_level,
	input wire		listening,
	input wire		power_fail
);
	// The path from the host's blocks to the copies in force.
	wire window_busy, copy, accept_setup, accept_table, accept_requests;
	wire [5:0] window_word, copy_word;
	wire [31:0] window_data, data;
	wire has_setup, has_table, has_requests;

	// The session and the watchdog.
	wire ending, closing, may_end, session_over, new_session, switch_table, expired;
	wire served, all_served;
	wire [15:0] session, last_report;
	wire [1:0] mode, newest_mode;
	wire [4:0] expired_cycles;
	wire cycling = mode != `ASI_MODE_IDLE;

	// The steps of the cycle.
	wire check, start_data, in_data_phase, data_done, cycle_over;
	wire resting, rests_next, awaits_host, late;
	wire find_management, find_inclusion, searching, searched, found;
	wire forecast, report_due, publish, reporting;
	wire [31:0] cycle;
	wire [15:0] cycle_us, length_us;

	// Calls and their results.
	wire data_calling, slot_calling, call_done, store_result;
	wire [10:0] data_call, slot_call;
	wire [2:0] outcome, answer_slot;
	wire [3:0] reply;
	wire [4:0] number;
	wire [7:0] result, power_fails;
	wire [15:0] answer;
	wire power_failed, power_changed;
	wire store_answer = slot_calling && found && call_done;

	// The steps of the cycle share the read port of asi_copies. Between two cycles it reads the
	// setup's last word, which says how long to wait for the host. While nothing else uses it,
	// it reads the setup's word with the shortest cycle and the watchdog's time.
	wire [5:0] data_word, slots_word;
	wire [5:0] word = rests_next ? `ASI_SETUP_LAST : in_data_phase ? data_word :
			  searching ? slots_word : reporting ? `ASI_TABLE_FIRST : `ASI_SETUP_LIMITS;

	assign newest_report = last_report[7:0];

	asi_window window (
		.clock, .reset, .host_write, .host_offset, .host_write_data,
		.busy(window_busy), .word(window_word), .data(window_data)
	);

	asi_intake intake (
		.clock, .reset, .doorbell, .window_busy, .window_word, .window_data,
		.copy, .copy_word, .accept_setup, .accept_table, .accept_requests,
		.cycling, .session_over, .new_session, .ending, .closing, .session, .newest_mode,
		.served, .last_report, .all_served
	);

	// New requests never come into force during a search for a pending slot, so that the slots
	// are served in their order.
	asi_copies copies (
		.clock, .reset, .copy, .copy_word, .copy_data(window_data),
		.accept_setup, .accept_table, .accept_requests, .ending, .new_session, .closing,
		.switch_table, .switch_requests(check || call_done),
		.word, .data, .has_setup, .has_table, .has_requests
	);

	asi_watchdog watchdog (
		.clock, .reset, .microsecond, .served, .ending, .new_session, .newest_mode,
		.check, .limit_ms(data[31:16]), .data_done,
		.switch_table, .may_end, .mode, .expired, .expired_cycles
	);

	asi_cycle steps (
		.clock, .reset, .cycling, .has_setup, .cycle, .cycle_over, .check,
		.awaits_host, .resting, .rests_next, .closing,
		.may_end, .session_over, .new_session, .start_data, .in_data_phase, .data_done,
		.find_management, .find_inclusion, .searching, .searched, .found,
		.forecast, .report_due, .publish, .reporting, .published(reported),
		.slot_calling, .call_done
	);

	asi_pace pace (
		.clock, .reset, .microsecond, .shortest_us(data[15:0]),
		.cycle_starts(start_data), .forecast, .management(found), .cycle_us, .cycle_over,
		.news(store_answer || power_changed || (switch_table && newest_mode != mode)),
		.publish, .report_due
	);

	asi_host_wait host_wait (
		.clock, .reset, .microsecond, .cycling, .resting, .cycle_over, .all_served,
		.failing_safe(expired || ending), .limit(data[15:9]), .show_late(data[7]),
		.forecast, .cycle_us, .awaits_host, .late, .length_us
	);

	asi_data_phase data_phase (
		.clock, .reset, .start(start_data), .done(data_done),
		.odd(cycle[0]), .mode, .expired, .expired_cycles, .word(data_word), .data,
		.calling(data_calling), .call(data_call), .call_done, .outcome, .reply,
		.store(store_result), .number, .result
	);

	asi_slots slots (
		.clock, .reset, .new_session, .find_management, .find_inclusion, .searched, .found,
		.call(slot_call), .has_requests, .word(slots_word), .data,
		.store(store_answer), .outcome, .reply, .answer_slot, .answer
	);

	asi_call #(.CLOCK_MHZ(CLOCK_MHZ)) caller (
		.clock, .reset,
		.calling(data_calling || slot_calling), .silent(slot_calling && !found),
		.call(data_calling ? data_call : slot_call), .done(call_done), .outcome, .reply,
		.send_level, .sending, .heard_level, .listening
	);

	asi_supply supply (
		.clock, .reset, .power_fail,
		.failed(power_failed), .changed(power_changed), .power_fails
	);

	asi_report report (
		.clock, .reset, .store(store_result), .number, .result,
		.publish, .published(reported), .cycling, .session, .cycle, .clock_us,
		.cycle_us(length_us), .last_report, .table_tag(has_table ? data[15:0] : 16'd0),
		.status({late && cycling, 1'd0, expired, 2'd0, power_failed, mode}),
		.power_fails, .answer_slot, .answer,
		.host_read, .host_wants_newest, .host_offset, .host_read_data
	);
endmodule
