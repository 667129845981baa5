/* SPDX-License-Identifier: GPL-2.0-only */
/* Decoding a request. */
#ifndef MODBUS_REQUEST_H
#define MODBUS_REQUEST_H

#include "tables.h"

/* The header of Modbus TCP: a transaction, a protocol, a length and a unit. */
#define HEADER_SIZE	7

struct request {
	struct span read, write;
	u16 values[MODBUS_MAX_WRITE_BITS];
};

/* Returns the size of the first frame, 0 if that is not complete yet, or -1 if it is not Modbus. */
int frame_size(const u8 *bytes, size_t length);
/* Returns 0, or the Modbus exception with which the frame must be answered. */
int decode_request(const u8 *frame, int size, struct request *request);

#endif /* MODBUS_REQUEST_H */
