// SPDX-License-Identifier: GPL-2.0-only
// Proves properties of one line, for any host and any cable, and for unlimited time.
//
// The line's inputs are arbitrary in each clock, even the microsecond pulse and the reset, and so
// are the data that its RAMs return. The only assumption is a reset in the first clock. The proof
// is by induction. That needs the invariants at the end of this file, which are proved together
// with the properties.
`default_nettype none
`include "asi_card.vh"

// Declares a wire that yosys connects to the one of that name inside the flattened line.
`define INSIDE (* hierconn *) wire

module line_proof (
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
	input wire		heard_level,
	input wire		listening,
	input wire		power_fail
);
	wire send_level, sending, reported;
	wire [7:0] newest_report;
	wire [31:0] host_read_data;

	asi_line line (.*);

	`INSIDE [15:0] \line.session , \line.intake.next_session , \line.watchdog.unserved_ms ;
	`INSIDE [31:0] \line.data , \line.window.ram.write_data ;
	`INSIDE [6:0] \line.window.cleared ;
	`INSIDE [5:0] \line.window.ram.write_address ;
	`INSIDE [7:0] \line.copies.ram.write_address , \line.copies.ram.read_address ;
	`INSIDE [3:0] \line.steps.state ;
	`INSIDE [2:0] \line.data_phase.state , \line.caller.state ;
	`INSIDE [1:0] \line.mode , \line.newest_mode , \line.copies.tables.in_force ,
		      \line.copies.tables.newest , \line.copies.tables.spare ;
	`INSIDE \line.expired , \line.ending , \line.check , \line.copy , \line.found ,
		\line.has_setup , \line.has_requests , \line.intake.table_good ,
		\line.intake.requests_good , \line.report.writing , \line.window.ram.write ,
		\line.caller.start , \line.copies.requests.newest_valid ,
	 \line.copies.setups.newest_valid ;

	wire [1:0] table_bank = \line.copies.tables.in_force ;
	wire cycling = \line.mode != `ASI_MODE_IDLE;

	function is_table(input [5:0] word);
		is_table = word >= `ASI_TABLE_FIRST && word < `ASI_REQUESTS_FIRST;
	endfunction

	reg started = 0, was_expired, was_overdue, was_read, had_session;
	reg [1:0] last_bank, last_mode;

	always @(posedge clock) begin
		started <= 1;
		was_expired <= \line.expired && !reset;
		was_overdue <= \line.check && cycling && !reset &&
			       \line.watchdog.unserved_ms >= \line.data [31:16];
		was_read <= host_read;
		had_session <= !reset && (had_session || \line.session != 0);
		last_bank <= table_bank;
		last_mode <= \line.mode ;
	end

	always @* if (!started) assume (reset);

	// Property: in session 0 no call begins and nothing is reported. After a reset, the pins
	// stay idle until there is a session.
	always @* if (started && \line.session == 0) begin
		assert (!\line.caller.start && !reported);
		if (!had_session)
			assert (send_level && !sending);
	end

	// Property: once the watchdog has expired, no new table reaches the wire.
	always @* if (started) begin
		// If the watchdog's time is up when a cycle starts, that cycle is an expired one.
		if (was_overdue && cycling)
			assert (\line.expired && table_bank == last_bank);
		// An expiry ends only with the line going idle, and an idle line runs no table.
		if (was_expired && cycling)
			assert (\line.expired && table_bank == last_bank && \line.mode == last_mode);
		if (\line.data_phase.state != 0)
			assert (cycling);
		// Tables are read from the bank in force alone, and that bank is never written.
		if (is_table(\line.copies.ram.read_address [5:0]))
			assert (\line.copies.ram.read_address [7:6] == table_bank);
		if (\line.copy && is_table(\line.copies.ram.write_address [5:0]))
			assert (\line.copies.ram.write_address [7:6] != table_bank);
	end

	// Property that apart_proof relies on: the line ignores the port unless it is addressed.
	always @* if (started) begin
		if (!host_write && \line.window.ram.write )
			assert (\line.window.ram.write_data == 0 &&
				\line.window.ram.write_address == \line.window.cleared [5:0]);
		if (!was_read)
			assert (host_read_data == 0);
	end

	localparam [3:0] DATA = 3, REPORT = 7, END_SESSION = 11, ANNOUNCE = 12;

	// The invariants that the induction needs.
	always @* if (started) begin
		assert (table_bank != 3 && \line.copies.tables.newest != 3);
		assert (\line.copies.tables.spare != 3 && \line.copies.tables.spare != table_bank);
		assert (\line.copies.tables.spare != \line.copies.tables.newest );
		assert ((\line.data_phase.state != 0) == (\line.steps.state == DATA));
		if (\line.ending && \line.session == 0)
			assert (\line.intake.next_session != 0);
		assert (\line.report.writing == (\line.steps.state == REPORT ||
						 \line.steps.state == ANNOUNCE));
		if (!had_session && \line.session == 0)
			assert (\line.caller.state == 0);
		if (\line.steps.state == END_SESSION)
			assert (\line.ending );
		if (\line.session == 0) begin
			assert (!cycling && \line.newest_mode == `ASI_MODE_IDLE);
			assert (!\line.has_requests && !\line.copies.requests.newest_valid );
			assert (!\line.found );
			assert (!\line.has_setup && (\line.ending || !\line.copies.setups.newest_valid ));
			assert (\line.steps.state != REPORT && \line.steps.state != ANNOUNCE);
			assert (!\line.intake.table_good && !\line.intake.requests_good );
		end
	end
endmodule
