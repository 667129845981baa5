// SPDX-License-Identifier: GPL-2.0-only
// Replaces asi_ram in the proofs. It returns arbitrary data, so what is proved is true for any
// contents of the RAMs.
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
	output wire [WIDTH-1:0]		read_data
);
	assign read_data = $anyseq;
endmodule
