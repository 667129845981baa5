// SPDX-License-Identifier: GPL-2.0-only
// The memory into which the host writes a line's setup, table and requests.
//
// It is zeroed after a reset. Otherwise the next doorbell would bring back the session from before
// the reset, and switch its outputs on again.
`default_nettype none

module asi_window (
	input wire		clock,
	input wire		reset,

	input wire		host_write,
	input wire [9:2]	host_offset,
	input wire [31:0]	host_write_data,

	output wire		busy,		// A write is under way; repeat this clock's read.
	input wire [5:0]	word,
	output wire [31:0]	data
);
	wire in_setup = host_offset[9:7] == 3'b000;
	wire in_table_or_requests = host_offset[9:8] == 2'b01 && !host_offset[6];
	wire [5:0] host_word = in_setup ? {1'b0, host_offset[6:2]} :
					  {1'b1, host_offset[7], host_offset[5:2]};

	reg [6:0] cleared;
	wire clearing = !cleared[6];

	always @(posedge clock)
		if (reset)
			cleared <= 0;
		else if (clearing)
			cleared <= cleared + 1'b1;

	assign busy = clearing || (host_write && (in_setup || in_table_or_requests));

	asi_ram #(.ADDRESS_BITS(6)) ram (
		.write_clock(clock),
		.write(busy),
		.write_address(clearing ? cleared[5:0] : host_word),
		.write_data(clearing ? 32'd0 : host_write_data),
		.read_clock(clock),
		.read_address(word),
		.read_data(data)
	);
endmodule
