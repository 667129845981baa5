// SPDX-License-Identifier: GPL-2.0-only
// Puts off the next cycle, for a limited time, until the host has served the last report. It also
// notes whether that cycle begins too soon for the host all the same.
`default_nettype none

module asi_host_wait (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire		cycling,
	input wire		resting,	// The calls of the last cycle are over.
	input wire		cycle_over,	// So is its time.
	input wire		all_served,
	input wire		failing_safe,	// The next cycle will run the expiry actions.

	// These two are from the setup, and must be valid while the line is resting.
	input wire [6:0]	limit,		// In units of 8 us.
	input wire		show_late,

	input wire		forecast,	// The length of the cycle is being worked out.
	input wire [15:0]	cycle_us,	// That length without the wait, one clock later.

	output wire		awaits_host,
	output reg		late,
	output reg [15:0]	length_us	// The last cycle with the wait before it.
);
	reg [9:0] waited_us;
	reg forecast_ready;

	assign awaits_host = !all_served && !failing_safe && waited_us[9:3] < limit;

	always @(posedge clock) begin
		forecast_ready <= forecast && !reset;
		if (resting)
			late <= cycling && show_late && !all_served;

		if (forecast_ready || !cycling)
			waited_us <= 0;
		else if (resting && cycle_over && awaits_host && microsecond)
			waited_us <= waited_us + 1'b1;

		if (reset)
			length_us <= 0;
		else if (forecast_ready)
			length_us <= cycle_us + {6'd0, waited_us};
	end
endmodule
