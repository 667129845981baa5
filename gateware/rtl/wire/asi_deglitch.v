// SPDX-License-Identifier: GPL-2.0-only
// Synchronises a signal from a pin, and removes short pulses from it.
//
// A pulse of PULSE_NS always passes, and one that is a clock shorter never does. When the pin
// returns to the old level, the counter counts down instead of restarting, so that a spike just
// after an edge moves that edge only a little. Rising and falling edges get the same delay.
`default_nettype none

module asi_deglitch #(
	parameter [0:0] AT_RESET = 0,
	parameter PULSE_NS = 750,
	parameter CLOCK_MHZ = 12
) (
	input wire	clock,
	input wire	reset,
	input wire	pin,
	output reg	level
);
	localparam LAST = PULSE_NS * CLOCK_MHZ / 1000 - 1;
	localparam WIDTH = $clog2(LAST + 1);

	reg [WIDTH-1:0] against;
	wire sampled;

	asi_synchroniser synchroniser (.clock, .in(pin), .out(sampled));

	always @(posedge clock)
		if (reset) begin
			level <= AT_RESET;
			against <= 0;
		end else if (sampled == level) begin
			if (against != 0)
				against <= against - 1'b1;
		end else if (against == LAST[WIDTH-1:0]) begin
			level <= sampled;
			against <= 0;
		end else begin
			against <= against + 1'b1;
		end
endmodule
