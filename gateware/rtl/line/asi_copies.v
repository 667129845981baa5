// SPDX-License-Identifier: GPL-2.0-only
// Stores the card's own copies of the host's setup, table and requests. The line works only from
// these copies, so the host can write new blocks at any time.
`default_nettype none
`include "asi_card.vh"

module asi_copies (
	input wire		clock,
	input wire		reset,

	// From asi_intake, which can write only to the spare copies.
	input wire		copy,
	input wire [5:0]	copy_word,
	input wire [31:0]	copy_data,
	input wire		accept_setup,
	input wire		accept_table,
	input wire		accept_requests,

	input wire		ending,
	input wire		new_session,
	input wire		closing,
	input wire		switch_table,
	input wire		switch_requests,

	// For the rest of the line, which can read only the copies in force. The data follow one
	// clock after the word's address.
	input wire [5:0]	word,
	output wire [31:0]	data,
	output wire		has_setup,
	output wire		has_table,
	output wire		has_requests
);
	wire [1:0] setup_spare, table_spare, requests_spare;
	wire [1:0] setup_bank, table_bank, requests_bank;

	// A new session's setup waits, since the session that is ending needs its own expiry
	// actions.
	asi_banks setups (
		.clock, .reset, .forget(new_session && closing), .accept(accept_setup),
		.activate(!ending),
		.spare(setup_spare), .in_force(setup_bank), .valid(has_setup)
	);

	asi_banks tables (
		.clock, .reset, .forget(new_session), .accept(accept_table),
		.activate(switch_table),
		.spare(table_spare), .in_force(table_bank), .valid(has_table)
	);

	asi_banks requests (
		.clock, .reset, .forget(new_session), .accept(accept_requests),
		.activate(switch_requests),
		.spare(requests_spare), .in_force(requests_bank), .valid(has_requests)
	);

	wire [1:0] write_bank = copy_word < `ASI_TABLE_FIRST ? setup_spare :
				copy_word < `ASI_REQUESTS_FIRST ? table_spare : requests_spare;
	wire [1:0] read_bank = word < `ASI_TABLE_FIRST ? setup_bank :
			       word < `ASI_REQUESTS_FIRST ? table_bank : requests_bank;

	asi_ram ram (
		.write_clock(clock),
		.write(copy),
		.write_address({write_bank, copy_word}),
		.write_data(copy_data),
		.read_clock(clock),
		.read_address({read_bank, word}),
		.read_data(data)
	);
endmodule
