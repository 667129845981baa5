// SPDX-License-Identifier: GPL-2.0-only
// Receives and sends the bits of one SPI burst. It runs on SCK, and starts again with each chip
// select.
//
// SCK stops after the last bit, so everything that the core's clock must learn has to be signalled
// on an edge inside the burst. Each such event flips a toggle. The address and length that go with
// it then stay unchanged, so that the other side can read them safely.
`default_nettype none

module asi_spi_burst (
	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output reg		miso,

	output reg		read_toggle = 0,
	output reg [11:2]	read_address,
	output wire [5:0]	word,		// The address in the read or write buffer.
	input wire [31:0]	read_data,

	output reg		write_toggle = 0,
	// The address and length of the write that the bridge is copying.
	output wire [11:2]	write_address,
	output wire [5:0]	write_words,
	output wire [3:0]	write_lanes,
	output wire [7:0]	write_byte,
	input wire		copied_toggle	// Equals write_toggle once that write is copied.
);
	localparam [7:0] READ = 8'h0b, WRITE = 8'h02, ACKNOWLEDGE = 8'ha5, MOST_BYTES = 252;
	localparam [15:0] CRC_POLYNOMIAL = 16'h1021, CRC_SEED = 16'hffff;
	localparam [3:0] COMMAND = 0, ADDRESS_HIGH = 1, ADDRESS_LOW = 2, LENGTH = 3,
			 READ_TURNAROUND = 4, DATA = 5, CRC_HIGH = 6, CRC_LOW = 7,
			 WRITE_TURNAROUND = 8, OVER = 9;

	(* fsm_encoding = "none" *) reg [3:0] part;
	reg [3:0] next_part;
	reg [2:0] bit_number;
	reg [7:0] last_bits, outgoing, length, index;
	reg [11:2] address;
	reg [15:0] crc;
	reg is_read, accepted, data_over;

	wire [7:0] incoming = {last_bits[6:0], mosi};
	wire byte_starts = bit_number == 0, byte_ends = bit_number == 7;

	// MOSI arrives only half a period before its clock edge, which leaves no time for a
	// comparison. So each byte of the head is checked during the first bit of the next byte.
	reg makes_sense;

	always @*
		case (part)
		ADDRESS_HIGH:	makes_sense = last_bits == READ || last_bits == WRITE;
		ADDRESS_LOW:	makes_sense = last_bits[7:4] == 0;
		LENGTH:		makes_sense = last_bits[1:0] == 0;
		READ_TURNAROUND,
		DATA:		makes_sense = length != 0 && length <= MOST_BYTES &&
					      (is_read || length[1:0] == 0);
		default:	makes_sense = 1;
		endcase

	always @*
		case (part)
		COMMAND:	next_part = ADDRESS_HIGH;
		ADDRESS_HIGH:	next_part = ADDRESS_LOW;
		ADDRESS_LOW:	next_part = LENGTH;
		LENGTH:		next_part = is_read ? READ_TURNAROUND : DATA;
		READ_TURNAROUND: next_part = DATA;
		DATA:		next_part = data_over ? CRC_HIGH : DATA;
		CRC_HIGH:	next_part = CRC_LOW;
		CRC_LOW:	next_part = is_read ? OVER : WRITE_TURNAROUND;
		default:	next_part = OVER;
		endcase

	// To send the CRC, its register is fed its own top bit, which shifts it out unchanged.
	// After the CRC of a correct write has been received, the register is zero.
	wire sends_crc = is_read && (part == CRC_HIGH || part == CRC_LOW);
	wire bit_out = sends_crc ? crc[15] : outgoing[7];
	wire bit_covered = is_read && part >= DATA ? bit_out : mosi;
	wire loads = is_read && (part == READ_TURNAROUND || (part == DATA && !data_over));
	wire stores = !is_read && part == DATA;

	// A write is accepted only if the bridge has copied the previous one out of the other
	// buffer. Otherwise it is not acknowledged, and the host has to repeat it.
	wire copied;
	wire commits = part == WRITE_TURNAROUND && byte_starts && crc == 0 && copied == write_toggle;

	asi_synchroniser synchroniser (.clock(sck), .in(copied_toggle), .out(copied));

	always @(posedge sck or posedge cs_n)
		if (cs_n) begin
			part <= COMMAND;
			bit_number <= 0;
			crc <= CRC_SEED;
			outgoing <= 0;
			index <= 0;
			accepted <= 0;
		end else begin
			bit_number <= bit_number + 1'b1;
			outgoing <= outgoing << 1;
			if (part != READ_TURNAROUND)
				crc <= crc << 1 ^ (crc[15] != bit_covered ? CRC_POLYNOMIAL : 16'd0);
			if (commits)
				accepted <= 1;
			if (byte_starts && !makes_sense)
				part <= OVER;
			if (byte_ends) begin
				part <= next_part;
				if (loads || stores)
					index <= index + 1'b1;
				if (loads)
					outgoing <= read_data[{index[1:0], 3'd0} +: 8];
				if (part == WRITE_TURNAROUND && accepted)
					outgoing <= ACKNOWLEDGE;
			end
		end

	always @(negedge sck or posedge cs_n)
		if (cs_n)
			miso <= 0;
		else
			miso <= bit_out;

	// The word address is complete two bits before its byte ends. A read starts then, because
	// the bridge needs that time to fetch the first word.
	wire address_known = part == ADDRESS_LOW && bit_number == 5;

	always @(posedge sck) begin
		last_bits <= incoming;
		// In a read, index is one ahead, since it counts the bytes loaded for sending.
		data_over <= index + {7'd0, !is_read} == length;
		if (byte_starts && part == ADDRESS_HIGH)
			is_read <= last_bits == READ;
		if (byte_ends && part == ADDRESS_HIGH)
			address[11:8] <= incoming[3:0];
		if (byte_ends && part == LENGTH)
			length <= incoming;
		if (address_known)
			address[7:2] <= incoming[5:0];
		if (address_known && is_read) begin
			read_address <= {address[11:8], incoming[5:0]};
			read_toggle <= !read_toggle;
		end
		if (commits)
			write_toggle <= !write_toggle;
	end

	// Each write buffer has its own address and length, which are stored long before the write
	// is accepted. Accepting it then changes only write_toggle, so a chip select that rises
	// just at that edge cannot leave it half accepted.
	reg [15:0] even_head, odd_head;

	always @(posedge sck) begin
		if (stores && !write_toggle)
			even_head <= {address, length[7:2]};
		if (stores && write_toggle)
			odd_head <= {address, length[7:2]};
	end

	assign {write_address, write_words} = copied_toggle ? odd_head : even_head;

	assign word = index[7:2];
	assign write_byte = incoming;
	assign write_lanes = {3'd0, stores && byte_ends} << index[1:0];
endmodule
