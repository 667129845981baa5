// SPDX-License-Identifier: GPL-2.0-only
// Constants of the card. Documentation/driver-api/card.rst defines the blocks and their fields.
`ifndef ASI_CARD_VH
`define ASI_CARD_VH

// Each line packs the host's three blocks into a RAM of 64 words. These are addresses in it.
`define ASI_SETUP_FIRST		6'd0
`define ASI_SETUP_LIMITS	6'd1
`define ASI_SETUP_EXPIRY	6'd2
`define ASI_SETUP_LAST		6'd18
`define ASI_TABLE_FIRST		6'd32
`define ASI_TABLE_ENABLED	6'd33
`define ASI_TABLE_DATA		6'd35
`define ASI_TABLE_LAST		6'd43
`define ASI_REQUESTS_FIRST	6'd48
`define ASI_REQUESTS_LAST	6'd52

// The doorbell's word address in the register port, which is byte offset 12.
`define ASI_DOORBELL		10'd3

// The word address of the cause register, which is byte offset 32.
`define ASI_CAUSE		10'd8

// The modes of a table.
`define ASI_MODE_IDLE		2'd0
`define ASI_MODE_DATA		2'd1
`define ASI_MODE_IDENTIFY	2'd2

// The outcomes of a call, as in bits 6..4 of a result byte.
`define ASI_NOT_CALLED		3'd0
`define ASI_GOOD		3'd1
`define ASI_RETRIED		3'd2
`define ASI_NO_REPLY		3'd3
`define ASI_FRAMING		3'd4
`define ASI_PARITY		3'd5

`define ASI_CALL_US		156

`endif
