// SPDX-License-Identifier: GPL-2.0-only
// Proves that the two lines of a card do not disturb each other.
//
// Two copies of the core get the same clock and doorbells. For the line LINE, they also get the
// same accesses and the same pins. The other line's pins and accesses may differ freely. The proof
// shows that every input of line LINE is then the same in both cores. A module's behaviour depends
// only on its inputs, so that line does the same in both.
`default_nettype none
`include "asi_card.vh"

`define INSIDE (* hierconn *) wire

module apart_proof #(
	parameter LINE = 0
) (
	input wire		clock,
	input wire		reset,
	input wire		stb,
	input wire		we,
	input wire		same_report,
	input wire [11:2]	one_adr, other_adr,
	input wire [31:0]	one_dat, other_dat,
	input wire [5:0]	one_pins, other_pins
);
	asi_core one (
		.clock, .reset, .wb_cyc(stb), .wb_stb(stb), .wb_we(we), .wb_adr(one_adr),
		.wb_dat_w(one_dat), .wb_same_report(same_report),
		.heard_level(one_pins[1:0]), .listening(one_pins[3:2]), .power_fail(one_pins[5:4])
	);

	asi_core other (
		.clock, .reset, .wb_cyc(stb), .wb_stb(stb), .wb_we(we), .wb_adr(other_adr),
		.wb_dat_w(other_dat), .wb_same_report(same_report), .heard_level(other_pins[1:0]),
		.listening(other_pins[3:2]), .power_fail(other_pins[5:4])
	);

	// The stand-in for asi_line gathers its inputs in this wire.
	`INSIDE [80:0] \one.lines[0].line.inputs , \other.lines[0].line.inputs ;
	`INSIDE [80:0] \one.lines[1].line.inputs , \other.lines[1].line.inputs ;
	`INSIDE [3:0] \one.timebase.clocks , \other.timebase.clocks ;
	`INSIDE \one.wb_ack , \other.wb_ack ;

	function is_ours(input [11:2] address);
		is_ours = address[11:10] == LINE + 1 || address == `ASI_DOORBELL;
	endfunction

	localparam [5:0] OUR_PINS = 6'b010101 << LINE;

	reg started = 0;

	always @(posedge clock)
		started <= 1;

	always @* begin
		if (!started)
			assume (reset);
		if (is_ours(one_adr) || is_ours(other_adr))
			assume (one_adr == other_adr && one_dat == other_dat);
		assume ((one_pins & OUR_PINS) == (other_pins & OUR_PINS));
	end

	always @* if (started) begin
		if (LINE == 0)
			assert (\one.lines[0].line.inputs == \other.lines[0].line.inputs );
		else
			assert (\one.lines[1].line.inputs == \other.lines[1].line.inputs );
		assert (\one.timebase.clocks == \other.timebase.clocks );
		assert (\one.wb_ack == \other.wb_ack );
	end
endmodule
