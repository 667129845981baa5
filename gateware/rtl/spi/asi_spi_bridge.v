// SPDX-License-Identifier: GPL-2.0-only
// Turns SPI bursts into Wishbone accesses, on the core's clock.
//
// For a read, it fills the read buffer at once with as many words as the longest burst needs, all
// from one report. So a burst that stalls still returns a single report, however long it takes. The
// first word is in the buffer at most seven clocks after its address is known, and the burst needs
// it 17 SCK periods after that address. SCK may therefore be up to 2.4 times as fast as this clock.
//
// A write is copied to the core only after its CRC has been checked, and is followed by a doorbell.
// Reads and writes take turns word by word, so that neither can starve the other.
`default_nettype none
`include "asi_card.vh"

module asi_spi_bridge (
	input wire		clock,
	input wire		reset,

	input wire		read_toggle,
	input wire [11:2]	read_address,
	output wire		fetched,
	output reg [5:0]	fetched_word,

	input wire		write_toggle,
	input wire [11:2]	write_address,
	input wire [5:0]	write_words,
	output wire [5:0]	staged_word,
	output reg		copied_toggle,

	output reg		wb_stb,
	output reg		wb_we,
	output reg [11:2]	wb_adr,
	output reg		wb_same_report,
	input wire		wb_ack
);
	wire read_seen, write_seen;

	asi_synchroniser reads (.clock, .in(read_toggle), .out(read_seen));
	asi_synchroniser writes (.clock, .in(write_toggle), .out(write_seen));

	reg read_started, ringing;
	reg [11:2] next_read;
	reg [5:0] words_copied;

	wire port_free = !wb_stb || wb_ack;
	wire new_read = read_seen != read_started;
	wire read_goes_on = !(&fetched_word);
	wire write_waits = write_seen != copied_toggle && !ringing;
	wire writes_next = !new_read && write_waits && !(read_goes_on && wb_we);
	wire all_copied = words_copied == write_words;

	// A write that begins with a table and goes past its end continues at the requests.
	localparam [5:0] TABLE_WORDS = 12, GAP_WORDS = 20;
	wire past_table = write_address[9:2] == 8'h40 && words_copied >= TABLE_WORDS;
	wire [6:0] write_distance = {1'b0, words_copied} + {1'b0, past_table ? GAP_WORDS : 6'd0};

	assign fetched = wb_ack && !wb_we;
	// Reading the buffer takes a clock, so it is addressed for the access that starts next.
	assign staged_word = port_free ? words_copied : words_copied - 1'b1;

	always @(posedge clock) begin
		if (port_free) begin
			wb_stb <= new_read || read_goes_on || writes_next;
			wb_we <= writes_next;
			ringing <= writes_next && all_copied;
			if (ringing)
				copied_toggle <= !copied_toggle;

			if (new_read) begin
				read_started <= read_seen;
				wb_adr <= read_address;
				wb_same_report <= 0;
				next_read <= read_address + 1'b1;
				fetched_word <= 0;
			end else if (writes_next) begin
				wb_adr <= all_copied ? `ASI_DOORBELL :
						       write_address + {3'd0, write_distance};
				words_copied <= all_copied ? 6'd0 : words_copied + 1'b1;
			end else if (read_goes_on) begin
				wb_adr <= next_read;
				wb_same_report <= 1;
				next_read <= next_read + 1'b1;
				fetched_word <= fetched_word + 1'b1;
			end
		end

		if (reset) begin
			wb_stb <= 0;
			wb_we <= 0;
			ringing <= 0;
			read_started <= read_seen;
			copied_toggle <= write_seen;
			fetched_word <= ~6'd0;
			words_copied <= 0;
		end
	end
endmodule
