// SPDX-License-Identifier: GPL-2.0-only
// Replaces asi_line in apart_proof. Its outputs are arbitrary, and it gathers all its inputs in one
// wire for the proof to compare.
`default_nettype none

module asi_line #(
	parameter CLOCK_MHZ = 12
) (
	input wire		clock,
	input wire		reset,
	input wire		microsecond,
	input wire [31:0]	clock_us,

	input wire		doorbell,
	input wire		host_write,
	input wire		host_read,
	input wire		host_wants_newest,
	input wire [9:2]	host_offset,
	input wire [31:0]	host_write_data,
	output wire [31:0]	host_read_data,
	output wire		reported,
	output wire [7:0]	newest_report,

	output wire		send_level,
	output wire		sending,
	input wire		heard_level,
	input wire		listening,
	input wire		power_fail
);
	// The offset and the data are left out unless this line is accessed. line_proof proves that
	// the real line ignores them then.
	wire [80:0] inputs = {
		reset, microsecond, clock_us, doorbell, host_write, host_read, host_wants_newest,
		host_write || host_read ? {host_offset, host_write_data} : 40'd0,
		heard_level, listening, power_fail
	};

	assign {host_read_data, reported, newest_report, send_level, sending} = $anyseq;
endmodule
