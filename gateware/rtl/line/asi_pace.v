// SPDX-License-Identifier: GPL-2.0-only
// Keeps a line's time: it decides when a cycle is over, and when an idle line must report.
`default_nettype none
`include "asi_card.vh"

module asi_pace (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	// The setup's shortest cycle. It must be valid with forecast, and when report_due is used.
	input wire [15:0]	shortest_us,

	input wire		cycle_starts,
	input wire		forecast,	// The data phase is over: compute cycle_us.
	input wire		management,	// A management call will follow the report.
	output reg [15:0]	cycle_us,
	output wire		cycle_over,

	input wire		news,
	input wire		publish,
	output wire		report_due
);
	// Reports must be at most 10 ms apart, and making one takes a few microseconds.
	localparam [15:0] CALL_US = `ASI_CALL_US, HEARTBEAT_US = 9995;

	reg [15:0] in_cycle_us, unreported_us;
	reg has_news;
	wire [15:0] with_calls_us = in_cycle_us + (management ? CALL_US + CALL_US : CALL_US);

	assign cycle_over = in_cycle_us >= cycle_us;
	assign report_due = unreported_us >= (has_news ? shortest_us : HEARTBEAT_US);

	always @(posedge clock) begin
		if (cycle_starts || reset)
			in_cycle_us <= {15'd0, microsecond};
		else if (microsecond && !(&in_cycle_us))
			in_cycle_us <= in_cycle_us + 1'b1;

		if (publish || reset)
			unreported_us <= 0;
		else if (microsecond && !(&unreported_us))
			unreported_us <= unreported_us + 1'b1;

		if (reset)
			cycle_us <= 0;
		else if (forecast)
			cycle_us <= with_calls_us > shortest_us ? with_calls_us : shortest_us;

		has_news <= !reset && (news || (has_news && !publish));
	end
endmodule
