// SPDX-License-Identifier: GPL-2.0-only
// Tracks three copies of one block: the one in force, the newest whole one, and a spare.
//
// A block is copied into the spare before anybody knows whether it is whole. So a bad block
// destroys nothing, and a good one comes into force in a single clock.
`default_nettype none

module asi_banks (
	input wire		clock,
	input wire		reset,
	input wire		forget,		// No copy counts any more.
	input wire		accept,		// The spare becomes the newest.
	input wire		activate,	// The newest comes into force.
	output reg [1:0]	spare,
	output reg [1:0]	in_force,
	output reg		valid		// The copy in force holds a block.
);
	reg [1:0] newest;
	reg newest_valid;
	wire [1:0] next_in_force = activate ? newest : in_force;

	always @(posedge clock) begin
		in_force <= next_in_force;
		if (activate)
			valid <= newest_valid;
		if (accept) begin
			newest <= spare;
			newest_valid <= 1;
			// The numbers of the three banks add up to 3.
			spare <= 2'd3 - spare - next_in_force;
		end

		if (forget || reset) begin
			valid <= 0;
			newest_valid <= 0;
		end
		if (reset) begin
			in_force <= 0;
			newest <= 0;
			spare <= 1;
		end
	end
endmodule
