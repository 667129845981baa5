// SPDX-License-Identifier: GPL-2.0-only
// Makes a serial number of a Verilog string, which has its padding in front instead of behind.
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
