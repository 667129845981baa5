// SPDX-License-Identifier: GPL-2.0-only
// Wraps the card on SPI for the benches, with the pins of ASI4U transceivers.
`default_nettype none

module spi_model #(
	parameter LINES = 2
) (
`include "ports.vh"
);
	wire [LINES-1:0] unused_sending;
	wire unused = ^{wb_stb, wb_we, wb_adr, wb_dat_w, buttons, receive, power_fail};

	asi_spi_card #(.LINES(LINES)) card (
		.clock, .reset, .simulated(1'b1), .serial, .sck, .cs_n, .mosi, .miso, .irq_n,
		.transmit_pin(transmit[LINES-1:0]), .receive_pin(receive[LINES-1:0]),
		.power_fail_pin(power_fail[LINES-1:0]), .sending(unused_sending)
	);

	generate if (LINES == 1) begin : one_line
		assign transmit[1] = 1;
	end endgenerate

	assign cycles = {card.core.lines[LINES-1].line.cycle[7:0],
			 card.core.lines[0].line.cycle[7:0]};
	assign {wb_dat_r, wb_ack, leds, has_wishbone, has_sap5} = 0;
	assign lines = LINES[1:0];
endmodule
