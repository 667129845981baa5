// SPDX-License-Identifier: GPL-2.0-only
// Turns a Verilog string into a serial number. Verilog pads a short string with zeros at the front,
// and the card's header needs them at the end.
`default_nettype none

module serial_number #(
	parameter [127:0] TEXT = "card"
) (
	output wire [127:0] serial
);
	function [127:0] padded_behind(input [127:0] text);
		integer i;
		begin
			padded_behind = text;
			for (i = 0; i < 16; i = i + 1)
				if (padded_behind[127:120] == 0)
					padded_behind = padded_behind << 8;
		end
	endfunction

	assign serial = padded_behind(TEXT);
endmodule
