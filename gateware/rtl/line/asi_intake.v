// SPDX-License-Identifier: GPL-2.0-only
// After a doorbell, copies the host's blocks out of asi_window, and accepts those that are complete
// and belong to the session. It also keeps track of the session.
//
// It reads from the last word of the requests down to the first word of the setup, while the host
// writes upwards. So a block that the host is still writing shows two different tags, and a table
// is never seen without the setup that was written before it.
`default_nettype none
`include "asi_card.vh"

module asi_intake (
	input wire		clock,
	input wire		reset,
	input wire		doorbell,

	input wire		window_busy,
	output reg [5:0]	window_word,
	input wire [31:0]	window_data,

	output reg		copy,
	output reg [5:0]	copy_word,
	output wire		accept_setup,
	output wire		accept_table,
	output wire		accept_requests,

	input wire		cycling,
	input wire		session_over,	// The line is ready to begin the waiting session.
	output wire		new_session,	// The waiting session begins in this clock.
	output reg		ending,		// A new session is waiting for this one to end.
	output wire		closing,	// That new session is session 0.
	output reg [15:0]	session,
	output reg [1:0]	newest_mode,
	output reg		served,		// The host has served another report.
	input wire [15:0]	last_report,	// The sequence number of the newest report.
	output reg		all_served	// The host has served that one.
);
	localparam START_BIT = 8;

	reg rung, reading;
	wire busy = reading || copy;

	assign new_session = session_over && !busy;

	always @(posedge clock) begin
		copy <= reading && !window_busy;
		copy_word <= window_word;

		if (rung && !busy && !session_over) begin
			rung <= 0;
			reading <= 1;
			window_word <= `ASI_REQUESTS_LAST;
		end else if (reading && !window_busy) begin
			case (window_word)
			`ASI_REQUESTS_FIRST:	window_word <= `ASI_TABLE_LAST;
			`ASI_TABLE_FIRST:	window_word <= `ASI_SETUP_LAST;
			`ASI_SETUP_FIRST:	reading <= 0;
			default:		window_word <= window_word - 1'b1;
			endcase
		end

		// On an idle line, the doorbell that starts a session also applies to the table and
		// the requests. They have just been compared with the old session, so all blocks
		// are read again.
		if (doorbell || (new_session && !cycling))
			rung <= 1;

		if (reset) begin
			rung <= 0;
			reading <= 0;
			copy <= 0;
		end
	end

	reg [15:0] closing_tag, next_session, last_served;
	reg [1:0] mode;
	reg requests_good, table_good, start_bit;

	wire [15:0] low = window_data[15:0], high = window_data[31:16];
	wire running = session != 0 && !ending;
	wire whole = low == closing_tag;
	wire same_session = running && high == session;

	wire at_last_word = copy && copy_word == `ASI_SETUP_FIRST;
	wire setup_good = at_last_word && whole && (high != 0 || session != 0);
	wire starts = setup_good && !same_session && start_bit;

	assign closing = next_session == 0;
	assign accept_setup = starts || (setup_good && same_session);
	assign accept_table = at_last_word && table_good && !starts;
	assign accept_requests = at_last_word && requests_good && !starts;

	always @(posedge clock) begin
		// This waits until all blocks are read, since the table is accepted only then.
		if (!busy)
			all_served <= last_served == last_report;
		served <= 0;
		if (copy)
			case (copy_word)
			`ASI_REQUESTS_LAST: begin
				requests_good <= same_session;
				served <= same_session && low != last_served;
				if (same_session)
					last_served <= low;
			end
			`ASI_TABLE_LAST: begin
				closing_tag <= high;
				table_good <= running && low == session;
			end
			`ASI_TABLE_FIRST: begin
				mode <= high[1:0];
				if (!whole || high[7:0] > {6'd0, `ASI_MODE_IDENTIFY})
					table_good <= 0;
			end
			`ASI_SETUP_LAST: begin
				closing_tag <= high;
				start_bit <= low[START_BIT];
			end
			default: ;
			endcase

		if (accept_table)
			newest_mode <= mode;
		if (starts) begin
			ending <= 1;
			next_session <= high;
		end
		if (new_session || reset) begin
			session <= reset ? 16'd0 : next_session;
			ending <= 0;
			newest_mode <= `ASI_MODE_IDLE;
			last_served <= 0;
			table_good <= 0;
			requests_good <= 0;
		end
	end
endmodule
