// SPDX-License-Identifier: GPL-2.0-only
// Keeps the card in reset for 256 clocks after the FPGA has been loaded.
//
// This relies on an iCE40 starting with all flip-flops at zero. The wait also covers its block
// RAMs, which are said not to work in the first few microseconds.
`default_nettype none

module power_on_reset (
	input wire	clock,
	output wire	reset
);
	reg [8:0] clocks = 0;

	assign reset = !clocks[8];

	always @(posedge clock)
		if (reset)
			clocks <= clocks + 1'b1;
endmodule
