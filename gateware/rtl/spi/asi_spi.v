// SPDX-License-Identifier: GPL-2.0-only
// The SPI front end: an SPI slave towards the host, and a Wishbone master for asi_core's port.
//
// asi_spi_burst runs on SCK, and asi_spi_bridge on the core's clock. Signals cross between the two
// clocks only in the two RAMs here, in three toggles, and in the address and length that a toggle
// announces.
`default_nettype none

module asi_spi (
	input wire		clock,
	input wire		reset,

	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output wire		miso,

	output wire		wb_cyc,
	output wire		wb_stb,
	output wire		wb_we,
	output wire [11:2]	wb_adr,
	output wire [31:0]	wb_dat_w,
	output wire		wb_same_report,
	input wire [31:0]	wb_dat_r,
	input wire		wb_ack
);
	wire read_toggle, write_toggle, copied_toggle, fetched;
	wire [11:2] read_address, write_address;
	wire [5:0] word, write_words, fetched_word, staged_word;
	wire [31:0] read_data;
	wire [3:0] write_lanes;
	wire [7:0] write_byte;

	assign wb_cyc = wb_stb;

	asi_spi_burst burst (
		.sck, .cs_n, .mosi, .miso, .read_toggle, .read_address, .word, .read_data,
		.write_toggle, .write_address, .write_words, .write_lanes, .write_byte,
		.copied_toggle
	);

	asi_spi_bridge bridge (
		.clock, .reset, .read_toggle, .read_address, .fetched, .fetched_word,
		.write_toggle, .write_address, .write_words, .staged_word, .copied_toggle,
		.wb_stb, .wb_we, .wb_adr, .wb_same_report, .wb_ack
	);

	asi_ram #(.ADDRESS_BITS(6)) read_buffer (
		.write_clock(clock),
		.write(fetched),
		.write_address(fetched_word),
		.write_data(wb_dat_r),
		.read_clock(sck),
		.read_address(word),
		.read_data
	);

	// There are two write buffers. One receives the next burst while the bridge copies the
	// previous burst out of the other.
	asi_ram #(.ADDRESS_BITS(7), .LANES(4)) write_buffers (
		.write_clock(sck),
		.write(write_lanes),
		.write_address({write_toggle, word}),
		.write_data({4{write_byte}}),
		.read_clock(clock),
		.read_address({copied_toggle, staged_word}),
		.read_data(wb_dat_w)
	);
endmodule
