// SPDX-License-Identifier: GPL-2.0-only
// The card without its host link and its transceivers: one or two lines behind a register port.
//
// The port is a classic 32-bit Wishbone slave for whole words, which acknowledges every access
// in its second clock. A write of any value to offset 12 is the doorbell. The host's own blocks,
// the supply block and all unused words read as zero.
`default_nettype none
`include "asi_card.vh"

module asi_core #(
	parameter LINES = 2,
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	input wire		simulated,
	input wire [127:0]	serial,

	input wire		wb_cyc,
	input wire		wb_stb,
	input wire		wb_we,
	input wire [11:2]	wb_adr,
	input wire [31:0]	wb_dat_w,
	// A read with wb_same_report high sees the same report as the read before it, even if a
	// newer one has been published. Such a series of reads must end within 500 us, before the
	// report's memory is reused. Tie this low if reads are independent of each other.
	input wire		wb_same_report,
	output reg [31:0]	wb_dat_r,
	output reg		wb_ack,
	output wire		irq,

	// To and from each line's asi_line_interface.
	output wire [LINES-1:0]	send_level,
	output wire [LINES-1:0]	sending,
	input wire [LINES-1:0]	heard_level,
	input wire [LINES-1:0]	listening,
	input wire [LINES-1:0]	power_fail
);
	wire access = wb_cyc && wb_stb && !wb_ack;
	wire doorbell = access && wb_we && wb_adr == `ASI_DOORBELL;

	always @(posedge clock)
		wb_ack <= access && !reset;

	wire microsecond;
	wire [31:0] clock_us;

	asi_timebase #(.CLOCK_MHZ(CLOCK_MHZ)) timebase (.clock, .reset, .microsecond, .clock_us);

	wire [LINES-1:0] reported;
	wire [32*LINES-1:0] line_data;
	wire [8*LINES-1:0] cause;

	genvar n;
	generate for (n = 0; n < LINES; n = n + 1) begin : lines
		wire selected = access && wb_adr[11:10] == n + 1;

		asi_line #(.CLOCK_MHZ(CLOCK_MHZ)) line (
			.clock, .reset, .microsecond, .clock_us, .doorbell,
			.host_write(selected && wb_we),
			.host_read(selected && !wb_we),
			.host_wants_newest(access && !wb_we && !wb_same_report),
			.host_offset(wb_adr[9:2]),
			.host_write_data(wb_dat_w),
			.host_read_data(line_data[32 * n +: 32]),
			.reported(reported[n]),
			.newest_report(cause[8 * n +: 8]),
			.send_level(send_level[n]),
			.sending(sending[n]),
			.heard_level(heard_level[n]),
			.listening(listening[n]),
			.power_fail(power_fail[n])
		);
	end endgenerate

	asi_interrupt #(.LINES(LINES)) pulser (.clock, .reset, .microsecond, .reported, .irq);

	wire [31:0] header_data;
	reg [2:0] header_word;
	reg header_read, cause_read;
	integer i;

	asi_header #(.LINES(LINES)) header (
		.simulated, .serial, .word(header_word), .data(header_data)
	);

	always @(posedge clock) begin
		header_word <= wb_adr[4:2];
		header_read <= wb_adr[11:5] == 0;
		cause_read <= wb_adr == `ASI_CAUSE;
	end

	// A line that was not addressed returns zero, so the lines' data can be combined by OR.
	always @* begin
		wb_dat_r = header_read ? header_data : 0;
		if (cause_read)
			wb_dat_r[8*LINES-1:0] = cause;
		for (i = 0; i < LINES; i = i + 1)
			wb_dat_r = wb_dat_r | line_data[32 * i +: 32];
	end
endmodule
