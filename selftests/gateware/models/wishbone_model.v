// SPDX-License-Identifier: GPL-2.0-only
// Wraps the bare register port for the benches, as a PCIe bridge would see it, with the pins of
// SAP5 transceivers.
`default_nettype none

module wishbone_model #(
	parameter LINES = 2
) (
`include "ports.vh"
);
	wire irq;
	wire [LINES-1:0] send_level, sending, heard_level, listening, failing;
	wire unused = ^{sck, cs_n, mosi, buttons, receive, power_fail};

	asi_core #(.LINES(LINES)) core (
		.clock, .reset, .simulated(1'b1), .serial,
		.wb_cyc(wb_stb), .wb_stb, .wb_we, .wb_adr, .wb_dat_w, .wb_same_report(1'b0),
		.wb_dat_r, .wb_ack, .irq,
		.send_level, .sending, .heard_level, .listening, .power_fail(failing)
	);

	asi_line_interface #(.SAP5(1)) interfaces [LINES-1:0] (
		.clock, .reset, .send_level, .sending, .heard_level, .listening,
		.power_fail(failing), .transmit_pin(transmit[LINES-1:0]),
		.receive_pin(receive[LINES-1:0]), .power_fail_pin(power_fail[LINES-1:0])
	);

	generate if (LINES == 1) begin : one_line
		assign transmit[1] = 0;
	end endgenerate

	assign irq_n = !irq;
	assign cycles = {core.lines[LINES-1].line.cycle[7:0], core.lines[0].line.cycle[7:0]};
	assign {miso, leds} = 0;
	assign {has_wishbone, has_sap5} = 2'b11;
	assign lines = LINES[1:0];
endmodule
