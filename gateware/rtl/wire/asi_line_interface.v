// SPDX-License-Identifier: GPL-2.0-only
// Adapts a line to its transceiver: the polarity of the pins, and the delay through the chip.
//
// The transceiver hands our own request back. The line is told to listen only when that echo
// is over, and its time-out starts then, so both follow LOOP_US.
//
// None of this has met a chip. An ASI4U is strapped to idle high on both pins. A SAP5's receive
// pin is active high; that its transmit pin is too is unconfirmed. The delay from transmit pin
// to receive pin is unknown for both, so the values here are assumptions: a bit time for the
// ASI4U, which retimes, and for the SAP5 the 1875 ns that it can add, with a margin.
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
	// Our own output register and input filter add 1 us.
	localparam ECHO = (LOOP_US + 1) * CLOCK_MHZ - 2;
	localparam WIDTH = $clog2(ECHO + 1);

	// This starts at zero when the FPGA is loaded, which keeps the pin idle until the reset.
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

	// This is the shortest pulse that a SAP5 takes.
	asi_deglitch #(.AT_RESET(1), .PULSE_NS(750), .CLOCK_MHZ(CLOCK_MHZ)) receive (
		.clock, .reset, .pin(receive_pin ^ IDLES_LOW), .level(heard_level)
	);

	// On a weak supply, a telegram's own pulses of 3 us can dip below the threshold.
	asi_deglitch #(.AT_RESET(0), .PULSE_NS(10000), .CLOCK_MHZ(CLOCK_MHZ)) supply (
		.clock, .reset, .pin(power_fail_pin), .level(power_fail)
	);
endmodule
