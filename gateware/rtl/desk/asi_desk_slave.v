// SPDX-License-Identifier: GPL-2.0-only
// A plain slave with up to four inputs and four outputs, for trying the card on a desk.
//
// It keeps a new address and a new ID1 until the FPGA is loaded again.
`default_nettype none

module asi_desk_slave #(
	parameter [4:0] ADDRESS = 1,
	parameter [3:0] IO_CODE = 4'h7
) (
	input wire		clock,
	input wire		reset,
	input wire		plugged,

	input wire		heard,
	input wire [10:0]	call,
	output reg		answers,	// Valid while heard is high.
	output wire [3:0]	reply,		// Zero unless this slave answers.

	input wire [3:0]	inputs,
	output reg [3:0]	outputs
);
	localparam [3:0] ID_CODE = 4'h0, ID2_CODE = 4'hf, ACKNOWLEDGE = 4'h6;
	localparam [4:0] DELETE = 5'h00, READ_IO = 5'h10, READ_ID = 5'h11, READ_ID1 = 5'h12,
			 READ_ID2 = 5'h13, RESET = 5'h1c, READ_STATUS = 5'h1e;
	localparam [10:0] BROADCAST_RESET = 11'h7f5;

	reg [4:0] address, stored_address;
	reg [3:0] id1, nibble;
	// Data calls are ignored until a parameter has come, so outputs stay off after a reset.
	reg unlocked;

	wire is_command = call[10];
	wire [4:0] information = call[4:0];
	wire ours = plugged && call[9:5] == address;
	wire assigns = !is_command && address == 0;
	wire writes_id1 = is_command && address == 0 && !information[4];
	wire deletes = is_command && address != 0 && information == DELETE;
	wire is_parameter = !is_command && address != 0 && information[4];
	wire is_data = !is_command && address != 0 && !information[4];
	wire resets = call == BROADCAST_RESET || (ours && is_command && information == RESET);

	always @* begin
		answers = ours;
		nibble = 0;
		if (assigns)
			nibble = ACKNOWLEDGE;
		else if (is_parameter)
			nibble = information[3:0];
		else if (is_data)
			{answers, nibble} = {ours && unlocked, inputs};
		else if (!writes_id1 && !deletes)
			case (information)
			READ_IO:	nibble = IO_CODE;
			READ_ID:	nibble = ID_CODE;
			READ_ID1:	nibble = id1;
			READ_ID2:	nibble = ID2_CODE;
			RESET:		nibble = ACKNOWLEDGE;
			READ_STATUS:	nibble = {3'd0, address != stored_address};
			default:	answers = 0;
			endcase
	end

	assign reply = answers ? nibble : 4'd0;

	always @(posedge clock) begin
		if (heard && answers) begin
			if (assigns)
				{address, stored_address} <= {2{information}};
			if (writes_id1)
				id1 <= information[3:0];
			if (is_parameter)
				unlocked <= 1;
			// An output is on while its bit on the wire is 0.
			if (is_data)
				outputs <= ~information[3:0];
			if (deletes)
				{address, unlocked, outputs} <= 0;
		end
		if ((heard && resets) || !plugged)
			{address, unlocked, outputs} <= {stored_address, 5'd0};
		if (reset) begin
			{address, stored_address} <= {2{ADDRESS}};
			{unlocked, outputs} <= 0;
			id1 <= 4'hf;
		end
	end
endmodule
