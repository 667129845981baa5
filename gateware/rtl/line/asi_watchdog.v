// SPDX-License-Identifier: GPL-2.0-only
// The card's watchdog. Between two cycles, it decides whether the newest table comes into force or
// the expiry actions run.
`default_nettype none
`include "asi_card.vh"

module asi_watchdog (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire		served,
	input wire		ending,
	input wire		new_session,
	input wire [1:0]	newest_mode,

	// A cycle, or a round of the idle line, is about to start.
	input wire		check,
	input wire [15:0]	limit_ms,	// Must be valid while check is high.
	input wire		data_done,

	output wire		switch_table,
	output wire		may_end,	// The old session has run its expiry cycles.
	output reg [1:0]	mode,		// The mode of the table in force.
	output reg		expired,
	output reg [4:0]	expired_cycles	// Finished cycles since the expiry, up to 16.
);
	localparam EXPIRY_CYCLES = 4;

	wire cycling = mode != `ASI_MODE_IDLE;

	reg [9:0] unserved_us;
	reg [15:0] unserved_ms;

	always @(posedge clock)
		if (served || !cycling) begin
			unserved_us <= 0;
			unserved_ms <= 0;
		end else if (microsecond) begin
			unserved_us <= unserved_us == 999 ? 10'd0 : unserved_us + 1'b1;
			if (unserved_us == 999 && !(&unserved_ms))
				unserved_ms <= unserved_ms + 1'b1;
		end

	reg [2:0] ending_cycles;
	wire expires = cycling && (ending || unserved_ms >= limit_ms);
	wire released = newest_mode == `ASI_MODE_IDLE && expired_cycles >= EXPIRY_CYCLES;

	assign switch_table = check && !ending && (expired ? released : !expires);
	assign may_end = ending && (!cycling || ending_cycles == EXPIRY_CYCLES);

	always @(posedge clock) begin
		if (check && ending)
			ending_cycles <= ending_cycles + 1'b1;
		if (data_done && expired && !expired_cycles[4])
			expired_cycles <= expired_cycles + 1'b1;
		if (check && expires)
			expired <= 1;
		if (switch_table)
			mode <= newest_mode;

		if (switch_table || new_session || reset) begin
			expired <= 0;
			expired_cycles <= 0;
			ending_cycles <= 0;
		end
		if (new_session || reset)
			mode <= `ASI_MODE_IDLE;
	end
endmodule
