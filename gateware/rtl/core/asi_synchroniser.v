// SPDX-License-Identifier: GPL-2.0-only
// Brings one signal from a pin, or from another clock, into this clock's domain.
`default_nettype none

module asi_synchroniser (
	input wire	clock,
	input wire	in,
	output wire	out
);
	reg [1:0] stages = 2'b00;

	always @(posedge clock)
		stages <= {stages[0], in};

	assign out = stages[1];
endmodule
