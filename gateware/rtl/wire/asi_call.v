// SPDX-License-Identifier: GPL-2.0-only
// Makes one call: it sends the request, waits for the response, and keeps the pause after it.
//
// It signals done 4 us before the next call may start. The line uses that lead to prepare the next
// call, so that calls follow each other without a gap.
`default_nettype none
`include "asi_card.vh"

module asi_call #(
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,

	input wire		calling,	// Stays high until done.
	input wire		silent,		// Let a call's time pass without sending.
	input wire [10:0]	call,
	output wire		done,
	output reg [2:0]	outcome,
	output reg [3:0]	reply,

	output wire		send_level,
	output wire		sending,
	input wire		heard_level,
	input wire		listening
);
	localparam [2:0] FREE = 0, REQUEST = 1, LISTEN = 2, PAUSE = 3, LEAD = 4;

	localparam LEAD_US = 4;
	// A response may start after ten bit times, and its first edge comes half a bit later.
	localparam TIMEOUT = 63 * CLOCK_MHZ + 1;
	// The next request may start 15 us after a response's last edge: half an end bit, and a
	// pause of two bit times. asi_line_interface has taken 1 us of that to pass the edge on.
	localparam STILL = (15 - 1 - LEAD_US) * CLOCK_MHZ - 1;
	localparam SHORTEST = (`ASI_CALL_US - LEAD_US) * CLOCK_MHZ - 1;
	// A call ends after 220 us even if the line never falls silent. Otherwise noise could block
	// the cycle, and the watchdog with it.
	localparam LONGEST = (220 - LEAD_US) * CLOCK_MHZ - 1;
	localparam LAST_LEAD = LEAD_US * CLOCK_MHZ - 2;
	localparam WIDTH = $clog2(LONGEST + 1);

	(* fsm_encoding = "none" *) reg [2:0] state;
	reg [WIDTH-1:0] in_call, in_state, still;
	reg last_level;

	wire start = state == FREE && calling;
	wire is_still = still == STILL[WIDTH-1:0];

	assign done = state == PAUSE && ((in_call >= SHORTEST[WIDTH-1:0] && is_still) ||
					 in_call >= LONGEST[WIDTH-1:0]);

	asi_sender #(.PAYLOAD_BITS(11), .CLOCK_MHZ(CLOCK_MHZ)) sender (
		.clock, .reset, .start(start && !silent), .payload(call),
		.level(send_level), .sending
	);

	wire receiving, received, bad_framing, bad_parity;
	wire [3:0] payload;

	asi_receiver #(.PAYLOAD_BITS(4), .CLOCK_MHZ(CLOCK_MHZ)) receiver (
		.clock, .enable(state == LISTEN), .level(heard_level),
		.receiving, .done(received), .payload, .bad_framing, .bad_parity
	);

	always @(posedge clock) begin
		last_level <= heard_level;
		if (heard_level != last_level || reset)
			still <= 0;
		else if (!is_still)
			still <= still + 1'b1;
	end

	always @(posedge clock) begin
		in_call <= start ? 0 : in_call + 1'b1;
		in_state <= state == LISTEN || state == LEAD ? in_state + 1'b1 : 0;

		case (state)
		FREE:
			if (start)
				state <= silent ? PAUSE : REQUEST;
		REQUEST:
			if (listening)
				state <= LISTEN;
		LISTEN: begin
			reply <= payload;
			outcome <= !received ? `ASI_NO_REPLY : bad_framing ? `ASI_FRAMING :
				   bad_parity ? `ASI_PARITY : `ASI_GOOD;
			if (received || (!receiving && in_state == TIMEOUT[WIDTH-1:0]))
				state <= PAUSE;
		end
		PAUSE:
			if (done)
				state <= LEAD;
		default:
			if (in_state == LAST_LEAD[WIDTH-1:0])
				state <= FREE;
		endcase

		if (reset)
			state <= FREE;
	end
endmodule
