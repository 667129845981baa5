// SPDX-License-Identifier: GPL-2.0-only
// Tracks which of three banks of memory has which copy of a block: the copy in force, the newest
// valid copy, and a spare. The first two may be the same bank.
//
// The host's block is copied into the spare before it is known to be valid. So an invalid block
// overwrites nothing that is needed, and a valid one comes into force in a single clock.
`default_nettype none

module asi_banks (
	input wire		clock,
	input wire		reset,
	input wire		forget,		// Marks all copies as invalid.
	input wire		accept,		// The spare becomes the newest.
	input wire		activate,	// The newest comes into force.
	output reg [1:0]	spare,
	output reg [1:0]	in_force,
	output reg		valid		// The bank in force contains a valid block.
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
			// Banks 0, 1 and 2 add up to 3, so this is the one that is left.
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
