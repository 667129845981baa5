// SPDX-License-Identifier: GPL-2.0-only
// The top module of the desk bitstream: a card with one line, whose slaves are inside the FPGA and
// use the iCEBreaker's buttons and LEDs.
`default_nettype none

module icebreaker_desk (
	input wire		clock,

	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output wire		miso,
	output wire		irq_n,

	input wire [2:0]	buttons,
	input wire		unplug_n,	// The button on the main board.
	output wire [4:0]	leds,
	output wire		probe,		// The line's telegrams, for an oscilloscope.

	output wire		green_n,	// Lit while a request is being sent.
	output wire		red_n		// Lit while slave 3 is unplugged.
);
	wire reset, miso_level, transmit_pin, receive_pin, sending, unplug;
	wire [127:0] serial;
	wire [2:0] pressed;

	power_on_reset power_on (.clock, .reset);
	serial_number #(.TEXT("desk")) name (.serial);

	asi_spi_card #(.LINES(1)) card (
		.clock, .reset, .simulated(1'b0), .serial,
		.sck, .cs_n, .mosi, .miso(miso_level), .irq_n,
		.transmit_pin, .receive_pin, .power_fail_pin(1'b0), .sending
	);

	asi_synchroniser synchronisers [3:0] (
		.clock, .in({!unplug_n, buttons}), .out({unplug, pressed})
	);

	asi_desk_line line (
		.clock, .reset, .transmit_pin, .receive_pin, .buttons(pressed), .unplug, .leds
	);

	// MISO is driven only while the card is selected, since other devices may share the bus.
	assign miso = cs_n ? 1'bz : miso_level;
	assign probe = receive_pin;
	assign green_n = !sending;
	assign red_n = !unplug;
endmodule
