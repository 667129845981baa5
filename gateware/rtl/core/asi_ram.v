// SPDX-License-Identifier: GPL-2.0-only
// A block RAM with one write port and one read port, each with its own clock.
//
// Reading a word in the clock in which it is written gives an undefined value. No module that uses
// this RAM depends on such a read.
`default_nettype none

module asi_ram #(
	parameter WIDTH = 32,
	parameter ADDRESS_BITS = 8,
	parameter LANES = 1
) (
	input wire			write_clock,
	input wire [LANES-1:0]		write,
	input wire [ADDRESS_BITS-1:0]	write_address,
	input wire [WIDTH-1:0]		write_data,

	input wire			read_clock,
	input wire [ADDRESS_BITS-1:0]	read_address,
	output reg [WIDTH-1:0]		read_data
);
	localparam LANE = WIDTH / LANES;

	(* no_rw_check, ram_style = "block" *)
	reg [WIDTH-1:0] memory [0:(1 << ADDRESS_BITS) - 1];
	integer lane;

	always @(posedge write_clock)
		for (lane = 0; lane < LANES; lane = lane + 1)
			if (write[lane])
				memory[write_address][lane * LANE +: LANE] <=
					write_data[lane * LANE +: LANE];

	always @(posedge read_clock)
		read_data <= memory[read_address];
endmodule
