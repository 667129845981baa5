/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The register map. Programs of PLCs depend on every number here, so none may ever change.
 * Documentation/userspace-api/modbus.rst describes the map for users.
 */
#ifndef MODBUS_MAP_H
#define MODBUS_MAP_H

#include <libasi.h>
#include <linux/asi/plain.h>

enum table { COILS, DISCRETE_INPUTS, HOLDING_REGISTERS, INPUT_REGISTERS };

/* A list takes four registers, and the flags two. The lowest bits come first. */
enum {
	/* Coils and discrete inputs, which begin with eight bits for each slave */
	BITS_END		= ASI_ADDRESSES * ASI_BITS,
	DISCRETE_VALID		= BITS_END,
	DISCRETE_END		= DISCRETE_VALID + ASI_ADDRESSES,

	/* Input registers, which begin with one for the bits of each slave */
	REGISTER_VALID		= 64,
	REGISTER_LPS		= 68,
	REGISTER_LDS		= 72,
	REGISTER_LAS		= 76,
	REGISTER_LPF		= 80,
	REGISTER_LCE		= 84,
	REGISTER_HELD		= 88,
	REGISTER_FLAGS		= 92,
	REGISTER_PHASE		= 94,
	REGISTER_MODE		= 95,
	REGISTER_OUTPUTS	= 96,
	REGISTER_CYCLE		= 97,
	REGISTER_CYCLE_TIME	= 98,
	CHANNELS_START		= 256,
	CHANNELS_END		= CHANNELS_START + ASI_ADDRESSES * ASI_CHANNELS,
	RECORDS_START		= CHANNELS_END,
	INPUT_REGISTERS_END	= 1024,

	/* This is both a coil and a holding register. */
	ACKNOWLEDGE		= 512,
	/* The input registers again, for clients that can read only holding registers */
	MIRROR_START		= 1024,
	HOLDING_END		= MIRROR_START + INPUT_REGISTERS_END,
};

/* A record has a slave's values next to their validity, so that one request reads both. */
enum { RECORD_STATUS, RECORD_BITS, RECORD_CHANNELS, RECORD_SIZE = 8 };

/* The low byte of RECORD_STATUS is &asi_inputs.channel_status. */
#define STATUS_BITS_VALID	BIT(8)
#define STATUS_PERIPHERAL_FAULT	BIT(9)

/* The values of REGISTER_OUTPUTS */
enum output_state {
	OUTPUTS_NOT_OFFERED, OUTPUTS_WAITING, OUTPUTS_RUNNING, OUTPUTS_TRIPPED, OUTPUTS_TAKEN
};

#endif /* MODBUS_MAP_H */
