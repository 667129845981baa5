// SPDX-License-Identifier: GPL-2.0-only
// Makes one interrupt pulse for each report.
//
// The host sees only edges. So if a line reports during a pulse, it gets a separate pulse
// afterwards.
`default_nettype none

module asi_interrupt #(
	parameter LINES = 2
) (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire [LINES-1:0]	reported,
	output reg		irq
);
	// A pulse lasts between 3 and 4 microseconds, and is followed by a pause of 4.
	localparam [3:0] PULSE_AND_REST_US = 8, REST_US = 4;

	reg [LINES-1:0] owed;		// The lines whose report has not had its pulse yet.
	reg [3:0] left_us;
	wire starts = left_us == 0 && owed != 0;
	wire [LINES-1:0] all_but_lowest = owed & (owed - 1'b1);

	always @(posedge clock) begin
		owed <= (starts ? all_but_lowest : owed) | reported;
		irq <= left_us > REST_US;
		if (starts)
			left_us <= PULSE_AND_REST_US;
		else if (microsecond && left_us != 0)
			left_us <= left_us - 1'b1;

		if (reset) begin
			owed <= 0;
			left_us <= 0;
			irq <= 0;
		end
	end
endmodule
