// SPDX-License-Identifier: GPL-2.0-only
// A whole card on SPI, from the host's pins to the transceivers' pins.
`default_nettype none

module asi_spi_card #(
	parameter LINES = 2,
	parameter SAP5 = 0,
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	input wire		simulated,
	input wire [127:0]	serial,

	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output wire		miso,
	output wire		irq_n,

	output wire [LINES-1:0]	transmit_pin,
	input wire [LINES-1:0]	receive_pin,
	input wire [LINES-1:0]	power_fail_pin,
	output wire [LINES-1:0]	sending
);
	wire wb_cyc, wb_stb, wb_we, wb_same_report, wb_ack, irq;
	wire [11:2] wb_adr;
	wire [31:0] wb_dat_w, wb_dat_r;
	wire [LINES-1:0] send_level, heard_level, listening, power_fail;

	assign irq_n = !irq;

	asi_spi spi (
		.clock, .reset, .sck, .cs_n, .mosi, .miso,
		.wb_cyc, .wb_stb, .wb_we, .wb_adr, .wb_dat_w, .wb_same_report, .wb_dat_r, .wb_ack
	);

	asi_core #(.LINES(LINES), .CLOCK_MHZ(CLOCK_MHZ)) core (
		.clock, .reset, .simulated, .serial,
		.wb_cyc, .wb_stb, .wb_we, .wb_adr, .wb_dat_w, .wb_same_report, .wb_dat_r, .wb_ack,
		.irq, .send_level, .sending, .heard_level, .listening, .power_fail
	);

	asi_line_interface #(.SAP5(SAP5), .CLOCK_MHZ(CLOCK_MHZ)) interfaces [LINES-1:0] (
		.clock, .reset, .send_level, .sending, .heard_level, .listening, .power_fail,
		.transmit_pin, .receive_pin, .power_fail_pin
	);
endmodule
