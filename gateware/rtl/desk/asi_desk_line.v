// SPDX-License-Identifier: GPL-2.0-only
// A line inside the FPGA, which takes the place of the transceiver, the cable and three slaves.
//
// Slave 1 has the buttons as inputs. Slave 2 has four LEDs as outputs. Slave 3 returns its outputs
// as its inputs, shows its output D0 on the fifth LED, and can be unplugged.
`default_nettype none

module asi_desk_line #(
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	input wire		transmit_pin,
	output wire		receive_pin,

	input wire [2:0]	buttons,
	input wire		unplug,
	output wire [4:0]	leds
);
	// A response starts three bit times after its request. The receiver has used up one of them
	// when it signals done, which leaves 12 us.
	localparam PAUSE = 12 * CLOCK_MHZ - 3;
	localparam WIDTH = $clog2(PAUSE + 1);

	wire received, bad_framing, bad_parity, response_level;
	wire heard = received && !bad_framing && !bad_parity;
	wire [10:0] call;
	wire [2:0] answers;
	wire [3:0] button_reply, led_reply, loop_reply, looped;
	wire unused_receiving, unused_sending;
	wire [3:0] unused_outputs;

	asi_receiver #(.PAYLOAD_BITS(11), .CLOCK_MHZ(CLOCK_MHZ)) receiver (
		.clock, .enable(!reset), .level(transmit_pin), .receiving(unused_receiving),
		.done(received), .payload(call), .bad_framing, .bad_parity
	);

	asi_desk_slave #(.ADDRESS(1), .IO_CODE(4'h0)) button_slave (
		.clock, .reset, .plugged(1'b1), .heard, .call, .answers(answers[0]),
		.reply(button_reply), .inputs({1'b0, buttons}), .outputs(unused_outputs)
	);

	asi_desk_slave #(.ADDRESS(2), .IO_CODE(4'h8)) led_slave (
		.clock, .reset, .plugged(1'b1), .heard, .call, .answers(answers[1]),
		.reply(led_reply), .inputs(4'd0), .outputs(leds[3:0])
	);

	asi_desk_slave #(.ADDRESS(3), .IO_CODE(4'h7)) loop_slave (
		.clock, .reset, .plugged(!unplug), .heard, .call, .answers(answers[2]),
		.reply(loop_reply), .inputs(looped), .outputs(looped)
	);

	reg [WIDTH-1:0] pause_left;
	reg [3:0] reply;

	always @(posedge clock) begin
		if (pause_left != 0)
			pause_left <= pause_left - 1'b1;
		if (heard && answers != 0) begin
			pause_left <= PAUSE[WIDTH-1:0];
			reply <= button_reply | led_reply | loop_reply;
		end
		if (reset)
			pause_left <= 0;
	end

	asi_sender #(.PAYLOAD_BITS(4), .CLOCK_MHZ(CLOCK_MHZ)) sender (
		.clock, .reset, .start(pause_left == 1), .payload(reply),
		.level(response_level), .sending(unused_sending)
	);

	// As on a cable, the card hears its own request too.
	assign receive_pin = transmit_pin && response_level;
	assign leds[4] = looped[0];
endmodule
