// SPDX-License-Identifier: GPL-2.0-only
// The data phase of a cycle: calls each number that the table enables, retries a failed call once,
// and stores the 31 results. After the watchdog has expired, it runs the expiry actions instead.
`default_nettype none
`include "asi_card.vh"

module asi_data_phase (
	input wire		clock,
	input wire		reset,
	input wire		start,
	output wire		done,

	input wire		odd,
	input wire [1:0]	mode,
	input wire		expired,
	input wire [4:0]	expired_cycles,

	output reg [5:0]	word,
	input wire [31:0]	data,

	output wire		calling,
	output reg [10:0]	call,
	input wire		call_done,
	input wire [2:0]	outcome,
	input wire [3:0]	reply,

	output wire		store,
	output reg [4:0]	number,
	output wire [7:0]	result
);
	localparam [2:0] IDLE = 0, READ_ENABLED = 1, SKIP = 2, READ_NIBBLE = 3, READ_ACTION = 4,
			 DECIDE = 5, CALL = 6;
	localparam [1:0] ACTION_NO_CALL = 0, ACTION_SEND = 2, ACTION_RESET = 3;

	(* fsm_encoding = "none" *) reg [2:0] state;
	reg [3:0] nibble;
	reg retrying, resetting;

	always @*
		case (state)
		READ_NIBBLE:	word = `ASI_TABLE_DATA + {3'd0, number[4:2]};
		READ_ACTION:	word = `ASI_SETUP_EXPIRY + {2'd0, odd, number[4:2]};
		default:	word = `ASI_TABLE_ENABLED + {5'd0, odd};
		endcase

	// The present number's byte, out of the word that was requested in the previous state.
	wire [7:0] entry = data[{number[1:0], 3'd0} +: 8];
	wire [1:0] action = entry[5:4];
	wire by_action = expired && mode == `ASI_MODE_DATA;

	// A RAM has a flag for each slave that has answered its reset. The RAM is never cleared.
	// Instead its flags are ignored in the first two expired cycles, one even and one odd,
	// which write them all.
	wire reset_flag;
	wire was_reset = reset_flag && expired_cycles >= 2;
	wire resets_over = was_reset || expired_cycles[4];
	wire no_call = by_action &&
		       (action == ACTION_NO_CALL || (action == ACTION_RESET && resets_over));

	wire answered = state == CALL && outcome == `ASI_GOOD;
	wire called = state == CALL && call_done && (answered || retrying);
	wire skipped = state == SKIP && !data[number];

	assign calling = state == CALL;
	assign store = skipped || called || (state == DECIDE && no_call);
	assign result = {1'b0, !calling ? `ASI_NOT_CALLED :
			       answered && retrying ? `ASI_RETRIED : outcome,
			 answered ? reply : 4'd0};
	assign done = store && number == 31;

	asi_ram #(.WIDTH(1), .ADDRESS_BITS(6)) reset_flags (
		.write_clock(clock),
		.write(store && !skipped),
		.write_address({odd, number}),
		.write_data(was_reset || (answered && resetting)),
		.read_clock(clock),
		.read_address({odd, number}),
		.read_data(reset_flag)
	);

	always @(posedge clock)
		if (state == DECIDE) begin
			resetting <= by_action && action == ACTION_RESET;
			if (mode == `ASI_MODE_IDENTIFY)
				call <= {1'b1, number, 1'b1, !nibble[3], 3'b001};
			else if (by_action && action == ACTION_RESET)
				call <= {1'b1, number, 1'b1, entry[3], 3'b100};
			else if (by_action && action == ACTION_SEND)
				call <= {1'b0, number, 1'b0, entry[3:0]};
			else
				call <= {1'b0, number, 1'b0, nibble};
		end

	always @(posedge clock) begin
		case (state)
		IDLE: begin
			number <= 1;
			if (start)
				state <= READ_ENABLED;
		end
		READ_ENABLED:
			state <= SKIP;
		SKIP:
			if (!skipped)
				state <= READ_NIBBLE;
		READ_NIBBLE:
			state <= READ_ACTION;
		READ_ACTION: begin
			nibble <= odd ? entry[7:4] : entry[3:0];
			state <= DECIDE;
		end
		DECIDE: begin
			retrying <= 0;
			state <= no_call ? READ_ENABLED : CALL;
		end
		default:
			if (called)
				state <= READ_ENABLED;
			else if (call_done)
				retrying <= 1;
		endcase

		if (store)
			number <= number + 1'b1;
		if (done || reset)
			state <= IDLE;
	end
endmodule
