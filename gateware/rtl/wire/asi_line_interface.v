// SPDX-License-Identifier: GPL-2.0-only
// Adapts a line to its transceiver: the polarity of the pins, and the delay through the chip.
//
// The transceiver echoes the card's own request on the receive pin. The signal "listening" rises
// only when that echo is over, and the time-out for the response starts then. Both therefore depend
// on LOOP_US, the delay from the transmit pin to the receive pin.
//
// None of this has been tried with a chip. An ASI4U is strapped so that both pins idle high. A
// SAP5's receive pin is active high; that its transmit pin is too is unconfirmed. The delay is
// unknown for both, so its values here are assumptions: one bit time for the ASI4U, which retimes
// the signal, and for the SAP5 the 1875 ns that it can add, with a margin.
`default_nettype none

module asi_line_interface #(
	parameter SAP5 = 0,
	parameter LOOP_US = SAP5 ? 3 : 6,
	parameter CLOCK_MHZ = 12
) (
	input wire	clock,
	input wire	reset,

	input wire	send_level,
	input wire	sending,
	output wire	heard_level,
	output wire	listening,
	output wire	power_fail,

	output wire	transmit_pin,
	input wire	receive_pin,
	input wire	power_fail_pin		// High while the supply is too low.
);
	localparam [0:0] IDLES_LOW = SAP5 != 0;
	// The output register and the input filter in this module add 1 us to the echo's delay.
	localparam ECHO = (LOOP_US + 1) * CLOCK_MHZ - 2;
	localparam WIDTH = $clog2(ECHO + 1);

	// The initial value keeps the transmit pin idle from the FPGA's loading until the reset.
	reg active = 0;
	reg [WIDTH-1:0] echo_left;

	always @(posedge clock) begin
		active <= !send_level && !reset;
		if (sending || reset)
			echo_left <= ECHO[WIDTH-1:0];
		else if (echo_left != 0)
			echo_left <= echo_left - 1'b1;
	end

	assign transmit_pin = active == IDLES_LOW;
	assign listening = !sending && echo_left == 0;

	// 750 ns is the shortest pulse that a SAP5 accepts.
	asi_deglitch #(.AT_RESET(1), .PULSE_NS(750), .CLOCK_MHZ(CLOCK_MHZ)) receive (
		.clock, .reset, .pin(receive_pin ^ IDLES_LOW), .level(heard_level)
	);

	// On a weak supply, a telegram's own pulses of 3 us can dip below the power-fail threshold.
	// So a power fail counts only after 10 us.
	asi_deglitch #(.AT_RESET(0), .PULSE_NS(10000), .CLOCK_MHZ(CLOCK_MHZ)) supply (
		.clock, .reset, .pin(power_fail_pin), .level(power_fail)
	);
endmodule
