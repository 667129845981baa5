// SPDX-License-Identifier: GPL-2.0-only
// Wraps the iCEBreaker with two lines for the benches. The board makes its own reset.
`default_nettype none

module board_model (
`include "ports.vh"
);
	wire unused = ^{reset, serial, wb_stb, wb_we, wb_adr, wb_dat_w, buttons};

	icebreaker board (
		.clock, .sck, .cs_n, .mosi, .miso, .irq_n, .transmit, .receive, .power_fail,
		.green_n(leds[0]), .red_n(leds[1])
	);

	assign {wb_dat_r, wb_ack, leds[4:2], cycles, has_wishbone, has_sap5} = 0;
	assign lines = 2;
endmodule
