// SPDX-License-Identifier: GPL-2.0-only
// Builds a line's reports, and lets the host read the newest finished one.
//
// Reports go into eight banks in turn, and a finished one becomes visible in a single clock. A host
// that reads across that moment sees two different sequence numbers, unless it has asked to stay
// with the same report (wb_same_report in asi_core).
`default_nettype none

module asi_report (
	input wire		clock,
	input wire		reset,

	// The data phase writes each result into the next report as soon as it has it.
	input wire		store,
	input wire [4:0]	number,
	input wire [7:0]	result,

	input wire		publish,
	output wire		published,
	output reg [15:0]	last_report,	// The sequence number of the newest report.
	input wire		cycling,
	input wire [15:0]	session,
	input wire [31:0]	cycle,
	input wire [31:0]	clock_us,
	input wire [15:0]	cycle_us,
	input wire [15:0]	table_tag,
	input wire [7:0]	status,
	input wire [7:0]	power_fails,
	output wire [2:0]	answer_slot,
	input wire [15:0]	answer,

	input wire		host_read,
	input wire		host_wants_newest,
	input wire [9:2]	host_offset,
	output wire [31:0]	host_read_data
);
	// A report is written in steps of one clock. Up to LAST_RESULTS, step n writes word n. From
	// FIRST_ANSWER on, each step writes one slot's answer, which is half a word.
	localparam [4:0] STATUS = 4, LAST_RESULTS = 11, FIRST_ANSWER = 16, TAIL = 24, CHECKSUM = 25;
	localparam [4:0] ANSWERS_WORD = 12, TAIL_WORD = 16, CHECKSUM_WORD = 17;

	reg writing, any_published;
	reg [4:0] step;
	wire [15:0] next_sequence = last_report + 1'b1;

	// While cycling, the data phase has already written the results. When idle, they are
	// zeroed.
	wire to_answers = step == (cycling ? STATUS : LAST_RESULTS);
	wire [4:0] next_step = to_answers ? FIRST_ANSWER : step + 1'b1;

	assign published = writing && step == CHECKSUM;
	assign answer_slot = next_step[2:0];

	always @(posedge clock) begin
		step <= writing ? next_step : 5'd0;
		if (publish)
			writing <= 1;
		if (published) begin
			writing <= 0;
			any_published <= 1;
			last_report <= next_sequence;
		end
		if (reset) begin
			writing <= 0;
			any_published <= 0;
			last_report <= 0;
		end
	end

	reg [3:0] lanes;
	reg [4:0] word;
	reg [31:0] data, sum;

	always @* begin
		lanes = 4'b1111;
		word = step;
		data = 0;
		if (!writing) begin
			lanes = {3'd0, store} << number[1:0];
			word = STATUS + {2'd0, number[4:2]};
			data = {4{result}};
		end else if (step == CHECKSUM) begin
			word = CHECKSUM_WORD;
			data = ~sum;
		end else if (step == TAIL) begin
			word = TAIL_WORD;
			data = {next_sequence, 8'd0, power_fails};
		end else if (step >= FIRST_ANSWER) begin
			lanes = step[0] ? 4'b1100 : 4'b0011;
			word = ANSWERS_WORD + {3'd0, step[2:1]};
			data = {2{answer}};
		end else begin
			case (step)
			0: data = {session, next_sequence};
			1: data = cycle;
			2: data = clock_us;
			3: data = {table_tag, cycle_us};
			STATUS: begin
				lanes = cycling ? 4'b0001 : 4'b1111;
				data = {24'd0, status};
			end
			default: ;
			endcase
		end
	end

	// Each byte of a report is written exactly once, so the writes add up to the sum of its
	// words.
	wire [31:0] written = data & {{8{lanes[3]}}, {8{lanes[2]}}, {8{lanes[1]}}, {8{lanes[0]}}};

	always @(posedge clock)
		sum <= published || reset ? 32'd0 : sum + written;

	reg [2:0] last_read_bank;
	reg last_read_any, shows_data;
	wire [2:0] bank = host_wants_newest ? last_report[2:0] : last_read_bank;
	wire any = host_wants_newest ? any_published : last_read_any;
	wire in_report = host_offset[9:7] == 3'b100 && host_offset[6:2] <= CHECKSUM_WORD;
	wire [31:0] stored;

	always @(posedge clock) begin
		last_read_bank <= bank;
		last_read_any <= any && !reset;
		shows_data <= host_read && in_report && any;
	end

	assign host_read_data = shows_data ? stored : 32'd0;

	asi_ram #(.LANES(4)) ram (
		.write_clock(clock),
		.write(lanes),
		.write_address({next_sequence[2:0], word}),
		.write_data(data),
		.read_clock(clock),
		.read_address({bank, host_offset[6:2]}),
		.read_data(stored)
	);
endmodule
