// SPDX-License-Identifier: GPL-2.0-only
// Counts power fails as they happen, so that one between two reports is not missed.
`default_nettype none

module asi_supply (
	input wire		clock,
	input wire		reset,
	input wire		power_fail,
	output reg		failed,
	output wire		changed,
	output reg [7:0]	power_fails
);
	assign changed = power_fail != failed;

	always @(posedge clock) begin
		failed <= power_fail && !reset;
		if (reset)
			power_fails <= 0;
		else if (power_fail && !failed)
			power_fails <= power_fails + 1'b1;
	end
endmodule
