// SPDX-License-Identifier: GPL-2.0-only
// The state machine that steps a line through its cycle. An idle line goes through the same states,
// but skips the data phase and does not wait for the cycle's time to pass.
`default_nettype none

module asi_cycle (
	input wire		clock,
	input wire		reset,
	input wire		cycling,
	input wire		has_setup,
	output reg [31:0]	cycle,

	input wire		cycle_over,
	input wire		awaits_host,
	output wire		resting,
	output wire		rests_next,	// The line will be resting in the next clock.
	output wire		check,
	input wire		may_end,
	output wire		session_over,
	input wire		new_session,
	input wire		closing,

	output wire		start_data,
	output wire		in_data_phase,
	input wire		data_done,

	output wire		find_management,
	output wire		find_inclusion,
	output wire		searching,
	input wire		searched,
	input wire		found,

	output wire		forecast,
	input wire		report_due,
	output wire		publish,
	output wire		reporting,
	input wire		published,

	// High for the call of a slot. If no slot was found, the call's time passes in silence.
	output wire		slot_calling,
	input wire		call_done
);
	localparam [3:0] REST = 0, CHECK = 1, START = 2, DATA = 3, FIND_MANAGEMENT = 4,
			 READ_LIMITS = 5, PLAN = 6, REPORT = 7, MANAGEMENT = 8,
			 FIND_INCLUSION = 9, INCLUSION = 10, END_SESSION = 11, ANNOUNCE = 12;

	// Without this attribute, yosys would give each state a flip-flop of its own. A glitch that
	// cleared the one that is set would then stop the line, and its watchdog, for good.
	(* fsm_encoding = "none" *) reg [3:0] state;
	reg [3:0] next;

	always @* begin
		next = state;
		case (state)
		REST:		if ((cycle_over && !awaits_host) || !cycling) next = CHECK;
		CHECK:		next = may_end ? END_SESSION : START;
		START:		next = cycling ? DATA : FIND_MANAGEMENT;
		DATA:		if (data_done) next = FIND_MANAGEMENT;
		FIND_MANAGEMENT: if (searched) next = READ_LIMITS;
		READ_LIMITS:	next = PLAN;
		PLAN:		next = cycling || (report_due && has_setup) ? REPORT : MANAGEMENT;
		REPORT:		if (published) next = MANAGEMENT;
		MANAGEMENT:	if (!found) next = FIND_INCLUSION;
				else if (call_done) next = cycling ? FIND_INCLUSION : REST;
		FIND_INCLUSION:	if (searched) next = INCLUSION;
		INCLUSION:	if (call_done || !slot_calling) next = REST;
		END_SESSION:	if (new_session) next = closing ? REST : ANNOUNCE;
		ANNOUNCE:	if (published) next = REST;
		default:	next = REST;
		endcase
	end

	always @(posedge clock) begin
		state <= reset ? REST : next;
		if (reset)
			cycle <= 0;
		else if (start_data)
			cycle <= cycle + 1;
	end

	assign resting = state == REST;
	assign rests_next = next == REST;
	assign check = state == CHECK;
	assign session_over = state == END_SESSION;
	assign start_data = state == START && cycling;
	assign in_data_phase = state == DATA;
	assign searching = state == FIND_MANAGEMENT || state == FIND_INCLUSION;
	assign find_management = !searching && next == FIND_MANAGEMENT;
	assign find_inclusion = !searching && next == FIND_INCLUSION;
	assign forecast = state == PLAN && cycling;
	assign reporting = state == REPORT || state == ANNOUNCE;
	assign publish = !reporting && (next == REPORT || next == ANNOUNCE);
	assign slot_calling = (state == MANAGEMENT && found) ||
			      (state == INCLUSION && (found || cycling));
endmodule
