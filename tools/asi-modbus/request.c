// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding and checking requests. libmodbus could do both, but it blocks until a request is
 * complete, and it sleeps after a bad one. Either would let one client delay all the others.
 */
#include "request.h"

#define BAD_VALUE	MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE
#define COIL_ON		0xff00

static unsigned int word_at(const u8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

/* The header's length counts from the unit, which is its last byte. */
int frame_size(const u8 *bytes, size_t length)
{
	size_t size;

	if (length < HEADER_SIZE)
		return 0;
	size = HEADER_SIZE - 1 + word_at(bytes + 4);
	if (word_at(bytes + 2) || size <= HEADER_SIZE || size > MODBUS_TCP_MAX_ADU_LENGTH)
		return -1;
	return size <= length ? (int)size : 0;
}

static int decode_span(const u8 *data, int size, enum table table, unsigned int most,
		       struct span *span)
{
	if (size != 4)
		return BAD_VALUE;
	*span = (struct span){ table, word_at(data), word_at(data + 2) };
	return span->count && span->count <= most ? 0 : BAD_VALUE;
}

static int decode_single(const u8 *data, int size, enum table table, struct request *request)
{
	unsigned int value = size == 4 ? word_at(data + 2) : 0;

	if (size != 4 || (table == COILS && value && value != COIL_ON))
		return BAD_VALUE;
	request->write = (struct span){ table, word_at(data), 1 };
	request->values[0] = table == COILS ? !!value : value;
	return 0;
}

/* The span is followed by a count of bytes, and then by those bytes. */
static int decode_multiple(const u8 *data, int size, enum table table, unsigned int most,
			   struct request *request)
{
	unsigned int count, bytes;

	if (size < 5 || decode_span(data, 4, table, most, &request->write))
		return BAD_VALUE;
	count = request->write.count;
	bytes = table == COILS ? (count + 7) / 8 : 2 * count;
	if (data[4] != bytes || (unsigned int)size != 5 + bytes)
		return BAD_VALUE;
	for (size_t i = 0; i < count; i++)
		request->values[i] = table == COILS ? data[5 + i / 8] >> i % 8 & 1U :
						      word_at(data + 5 + 2 * i);
	return 0;
}

static int decode_function(u8 function, const u8 *data, int size, struct request *request)
{
	struct span *read = &request->read;

	switch (function) {
	case MODBUS_FC_READ_COILS:
		return decode_span(data, size, COILS, MODBUS_MAX_READ_BITS, read);
	case MODBUS_FC_READ_DISCRETE_INPUTS:
		return decode_span(data, size, DISCRETE_INPUTS, MODBUS_MAX_READ_BITS, read);
	case MODBUS_FC_READ_HOLDING_REGISTERS:
		return decode_span(data, size, HOLDING_REGISTERS, MODBUS_MAX_READ_REGISTERS, read);
	case MODBUS_FC_READ_INPUT_REGISTERS:
		return decode_span(data, size, INPUT_REGISTERS, MODBUS_MAX_READ_REGISTERS, read);
	case MODBUS_FC_WRITE_SINGLE_COIL:
		return decode_single(data, size, COILS, request);
	case MODBUS_FC_WRITE_SINGLE_REGISTER:
		return decode_single(data, size, HOLDING_REGISTERS, request);
	case MODBUS_FC_WRITE_MULTIPLE_COILS:
		return decode_multiple(data, size, COILS, MODBUS_MAX_WRITE_BITS, request);
	case MODBUS_FC_WRITE_MULTIPLE_REGISTERS:
		return decode_multiple(data, size, HOLDING_REGISTERS, MODBUS_MAX_WRITE_REGISTERS,
				       request);
	case MODBUS_FC_WRITE_AND_READ_REGISTERS:
		return decode_multiple(data + 4, size - 4, HOLDING_REGISTERS,
				       MODBUS_MAX_WR_WRITE_REGISTERS, request) ?:
		       decode_span(data, 4, HOLDING_REGISTERS, MODBUS_MAX_WR_READ_REGISTERS, read);
	default:
		return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;
	}
}

static int judge_span(const struct span *span)
{
	return span->start + span->count > table_size[span->table] ?
	       MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS : 0;
}

int decode_request(const u8 *frame, int size, struct request *request)
{
	request->read = (struct span){ 0 };
	request->write = (struct span){ 0 };
	return decode_function(frame[HEADER_SIZE], frame + HEADER_SIZE + 1, size - HEADER_SIZE - 1,
			       request) ?:
	       judge_span(&request->read) ?: judge_span(&request->write);
}
