// SPDX-License-Identifier: GPL-2.0-only
// Wraps the desk bitstream for the benches. The board makes its own reset, and has no cable,
// because its slaves are inside the FPGA.
`default_nettype none

module desk_model (
`include "ports.vh"
);
	wire unused = ^{reset, serial, wb_stb, wb_we, wb_adr, wb_dat_w, receive, power_fail};
	wire unused_probe, unused_green_n, unused_red_n;

	icebreaker_desk board (
		.clock, .sck, .cs_n, .mosi, .miso, .irq_n,
		.buttons(buttons[2:0]), .unplug_n(!buttons[3]), .leds,
		.probe(unused_probe), .green_n(unused_green_n), .red_n(unused_red_n)
	);

	assign {wb_dat_r, wb_ack, cycles, has_wishbone, has_sap5} = 0;
	assign transmit = 2'b11;
	assign lines = 1;
endmodule
