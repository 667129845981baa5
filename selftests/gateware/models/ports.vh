// SPDX-License-Identifier: GPL-2.0-only
// The ports that every model has, so that one test bench fits them all. See bench/model.h.
	input wire		clock,
	input wire		reset,
	input wire [127:0]	serial,

	input wire		sck,
	input wire		cs_n,
	input wire		mosi,
	output wire		miso,
	output wire		irq_n,

	input wire		wb_stb,
	input wire		wb_we,
	input wire [9:0]	wb_adr,
	input wire [31:0]	wb_dat_w,
	output wire [31:0]	wb_dat_r,
	output wire		wb_ack,

	output wire [1:0]	transmit,
	input wire [1:0]	receive,
	input wire [1:0]	power_fail,
	input wire [3:0]	buttons,
	output wire [4:0]	leds,

	output wire [15:0]	cycles,
	output wire [1:0]	lines,
	output wire		has_wishbone,
	output wire		has_sap5
