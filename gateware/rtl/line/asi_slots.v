// SPDX-License-Identifier: GPL-2.0-only
// Finds the pending slot whose call is to be made next, and stores each slot's answer, which is the
// tag and the result of its last call.
`default_nettype none
`include "asi_card.vh"

module asi_slots (
	input wire		clock,
	input wire		reset,
	input wire		new_session,

	input wire		find_management,
	input wire		find_inclusion,
	output wire		searched,	// The search ends in this clock.
	output reg		found,		// The last search found a pending call.
	output wire [10:0]	call,

	input wire		has_requests,
	output wire [5:0]	word,
	input wire [31:0]	data,

	input wire		store,
	input wire [2:0]	outcome,
	input wire [3:0]	reply,

	// asi_report reads the answers here, between searches. Each follows one clock after its
	// slot.
	input wire [2:0]	answer_slot,
	output wire [15:0]	answer
);
	reg reading, comparing;
	reg [2:0] slot, last_inclusion;
	reg [15:0] request;

	function [2:0] inclusion_after(input [2:0] previous);
		inclusion_after = previous == 7 ? 3'd1 : previous + 1'b1;
	endfunction

	wire [15:0] candidate = slot[0] ? data[31:16] : data[15:0];
	wire pending = has_requests && candidate[15:11] != answer[15:11];

	assign word = `ASI_REQUESTS_FIRST + {4'd0, slot[2:1]};
	assign call = request[10:0];
	assign searched = comparing && (pending || slot == 0 || slot == last_inclusion);

	always @(posedge clock) begin
		reading <= find_management || find_inclusion || (comparing && !searched);
		comparing <= reading;

		if (find_management)
			slot <= 0;
		else if (find_inclusion)
			slot <= inclusion_after(last_inclusion);
		else if (comparing && !searched)
			slot <= inclusion_after(slot);

		if (searched) begin
			found <= pending;
			request <= candidate;
			if (slot != 0)
				last_inclusion <= slot;
		end

		if (new_session)
			found <= 0;
		if (reset) begin
			reading <= 0;
			comparing <= 0;
			found <= 0;
			last_inclusion <= 7;
		end
	end

	// A RAM cannot be zeroed in one clock, so a bit for each slot says whether its word is
	// valid.
	reg [7:0] answered;
	reg stored_counts;
	wire [2:0] read_slot = reading ? slot : answer_slot;
	wire [15:0] stored;

	assign answer = stored_counts ? stored : 16'd0;

	always @(posedge clock) begin
		stored_counts <= answered[read_slot];
		if (new_session || reset)
			answered <= 0;
		else if (store)
			answered[slot] <= 1;
	end

	asi_ram #(.WIDTH(16), .ADDRESS_BITS(3)) answers (
		.write_clock(clock),
		.write(store),
		.write_address(slot),
		.write_data({request[15:11], 4'd0, outcome, outcome == `ASI_GOOD ? reply : 4'd0}),
		.read_clock(clock),
		.read_address(read_slot),
		.read_data(stored)
	);
endmodule
