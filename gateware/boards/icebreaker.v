// SPDX-License-Identifier: GPL-2.0-only
// The top module of the card with two lines on an iCEBreaker. icebreaker.pcf assigns the pins.
//
// The button on the main board is deliberately not a reset. Pressed by accident, it would silence
// both lines without running their expiry actions, and outputs could stay on.
`default_nettype none

module icebreaker #(
	parameter SAP5 = 0,
	parameter [127:0] SERIAL = "icebreaker"
) (
	input wire		clock,

	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output wire		miso,
	output wire		irq_n,

	output wire [1:0]	transmit,
	input wire [1:0]	receive,
	input wire [1:0]	power_fail,

	output wire		green_n,	// Lit while a request is being sent.
	output wire		red_n		// Lit while the first line has no power.
);
	wire reset, miso_level;
	wire [127:0] serial;
	wire [1:0] sending;

	power_on_reset power_on (.clock, .reset);
	serial_number #(.TEXT(SERIAL)) name (.serial);

	asi_spi_card #(.LINES(2), .SAP5(SAP5)) card (
		.clock, .reset, .simulated(1'b0), .serial,
		.sck, .cs_n, .mosi, .miso(miso_level), .irq_n,
		.transmit_pin(transmit), .receive_pin(receive), .power_fail_pin(power_fail),
		.sending
	);

	// MISO is driven only while the card is selected, since other devices may share the bus.
	assign miso = cs_n ? 1'bz : miso_level;
	assign green_n = sending == 0;
	assign red_n = !power_fail[0];
endmodule
