// SPDX-License-Identifier: GPL-2.0-only
// The card's header block. It announces none of the optional measurements, because neither
// supported transceiver offers them.
`default_nettype none

module asi_header #(
	parameter LINES = 2
) (
	input wire		simulated,
	input wire [127:0]	serial,		// The first character is in the top byte.
	input wire [2:0]	word,
	output reg [31:0]	data
);
	localparam [7:0] MAJOR = 1, MINOR = 1;
	localparam [31:0] DOORBELL_VALUE = 1;

	function [31:0] little_endian(input [31:0] text);
		little_endian = {text[7:0], text[15:8], text[23:16], text[31:24]};
	endfunction

	always @*
		case (word)
		3'd0: data = little_endian("ASIC");
		3'd1: data = {8'd0, LINES[7:0], MINOR, MAJOR};
		3'd2: data = {simulated, 31'd0};
		3'd3: data = DOORBELL_VALUE;
		default: data = little_endian(serial[{~word[1:0], 5'd0} +: 32]);
		endcase
endmodule
