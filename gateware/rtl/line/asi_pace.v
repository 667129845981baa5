// SPDX-License-Identifier: GPL-2.0-only
// Times a line: how long its cycle lasts, and when an idle line owes a report.
`default_nettype none
`include "asi_card.vh"

module asi_pace (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire [15:0]	shortest_us,	// Valid with forecast, and for report_due.

	input wire		cycle_starts,
	input wire		forecast,	// The data phase is over.
	input wire		management,	// A management call will follow the report.
	output reg [15:0]	cycle_us,
	output wire		cycle_over,

	input wire		news,
	input wire		publish,
	output wire		report_due
);
	// Making a report takes a few microseconds, and 10 ms is the most that may pass.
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
