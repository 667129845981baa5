// SPDX-License-Identifier: GPL-2.0-only
// Counts microseconds for the whole card.
`default_nettype none

module asi_timebase #(
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	output reg		microsecond,	// High for one clock in each microsecond.
	output reg [31:0]	clock_us
);
	localparam BITS = $clog2(CLOCK_MHZ);
	localparam LAST = CLOCK_MHZ - 1;

	reg [BITS-1:0] clocks;
	wire wraps = clocks == LAST[BITS-1:0];

	always @(posedge clock) begin
		clocks <= wraps || reset ? 0 : clocks + 1'b1;
		microsecond <= wraps && !reset;
		if (reset)
			clock_us <= 0;
		else if (microsecond)
			clock_us <= clock_us + 1;
	end
endmodule
