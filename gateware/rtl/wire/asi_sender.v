// SPDX-License-Identifier: GPL-2.0-only
// Sends a telegram in Manchester II: start bit 0, the payload, even parity and end bit 1.
//
// The level is high when idle. Each bit is 3 us of its complement, and then 3 us of itself.
`default_nettype none

module asi_sender #(
	parameter PAYLOAD_BITS = 11,
	parameter CLOCK_MHZ = 12
) (
	input wire			clock,
	input wire			reset,
	input wire			start,
	input wire [PAYLOAD_BITS-1:0]	payload,
	output wire			level,
	output wire			sending
);
	localparam BITS = PAYLOAD_BITS + 3;
	localparam HALVES = 2 * BITS;
	localparam LAST_CLOCK = 3 * CLOCK_MHZ - 1;
	localparam WIDTH = $clog2(LAST_CLOCK + 1);

	reg [BITS-1:0] frame;
	reg [4:0] halves_left;
	reg [WIDTH-1:0] clocks;
	wire second_half = halves_left[0];

	assign sending = halves_left != 0;
	assign level = !sending || frame[BITS-1] == second_half;

	always @(posedge clock) begin
		clocks <= clocks + 1'b1;
		if (start) begin
			frame <= {1'b0, payload, ^payload, 1'b1};
			halves_left <= HALVES[4:0];
			clocks <= 0;
		end else if (sending && clocks == LAST_CLOCK[WIDTH-1:0]) begin
			halves_left <= halves_left - 1'b1;
			clocks <= 0;
			if (second_half)
				frame <= frame << 1;
		end
		if (reset)
			halves_left <= 0;
	end
endmodule
