// SPDX-License-Identifier: GPL-2.0-only
// Receives a telegram in Manchester II, and checks it.
//
// The first falling edge is the middle of the start bit, and all times count from it. Each
// further bit needs exactly one edge from 1 us before its middle to 2 us after it. Between two
// such windows there may be one edge, which carries no information. After the end bit the line
// must be still for a bit time.
`default_nettype none

module asi_receiver #(
	parameter PAYLOAD_BITS = 4,
	parameter CLOCK_MHZ = 12
) (
	input wire			clock,
	input wire			enable,		// Low abandons a telegram.
	input wire			level,
	output reg			receiving,
	output wire			done,
	// The next three outputs are valid while done is high.
	output wire [PAYLOAD_BITS-1:0]	payload,
	output wire			bad_framing,
	output wire			bad_parity
);
	localparam BITS = PAYLOAD_BITS + 3;

	// The phase counts clocks within a bit, from where the window for its edge opens. Sampling
	// can move an edge by one clock relative to the first edge, so the window is one clock
	// wider at each end.
	localparam MIDDLE = CLOCK_MHZ + 1;
	localparam CLOSES = MIDDLE + 2 * CLOCK_MHZ + 1;
	localparam STILL_UNTIL = MIDDLE + 3 * CLOCK_MHZ;
	localparam LAST_PHASE = 6 * CLOCK_MHZ - 1;
	localparam WIDTH = $clog2(LAST_PHASE + 1);

	reg [WIDTH-1:0] phase;
	reg [3:0] received;
	reg [BITS-2:0] frame;
	reg last_level, had_edge, broken, in_last_bit_time;

	wire is_edge = level != last_level;
	wire closes = phase == CLOSES[WIDTH-1:0];
	wire wraps = phase == LAST_PHASE[WIDTH-1:0];
	wire complete = received == BITS[3:0];

	assign done = receiving && in_last_bit_time && phase == STILL_UNTIL[WIDTH-1:0];
	assign payload = frame[BITS-2:2];
	assign bad_framing = broken || !frame[0];
	assign bad_parity = ^frame[BITS-2:1];

	always @(posedge clock) begin
		last_level <= level;
		if (!receiving) begin
			receiving <= !level;
			phase <= MIDDLE[WIDTH-1:0] + 1'b1;
			received <= 0;
			had_edge <= 1;
			in_last_bit_time <= 0;
			// If the line was low already, the start bit's edge is missing.
			broken <= !is_edge;
		end else begin
			phase <= wraps ? 0 : phase + 1'b1;
			had_edge <= !closes && !wraps && (had_edge || is_edge);
			if (is_edge && (had_edge || complete))
				broken <= 1;
			if (closes && !complete) begin
				frame <= {frame[BITS-3:0], level};
				received <= received + 1'b1;
				if (!had_edge && !is_edge)
					broken <= 1;
			end
			if (wraps && complete)
				in_last_bit_time <= 1;
		end
		if (done || !enable)
			receiving <= 0;
	end
endmodule
