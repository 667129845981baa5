// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's buffer for strings and for a safety monitor's diagnosis. A command with the offset 0
 * runs the transfer with the slave. A command with any other offset only accesses the buffer.
 */
#include "model.h"

#define HI_OPCODE	0x12
#define HI_LENGTH	0x13
#define PIECE		32

static uint8_t buffer[256 + MAILBOX_SIZE];

int write_string(const uint8_t *payload, struct letter *response)
{
	struct asi_string string = { .address = payload[0], .type = ASI_STRING_WRITE_PARAMETER };

	memcpy(buffer + payload[1], payload + 3, payload[2]);
	if (payload[1])
		return 0;
	if (buffer[0] > ASI_STRING_MAX)
		return HI_LENGTH;
	string.length = buffer[0];
	memcpy(string.data, buffer + 1, string.length);
	memset(buffer, 0xee, sizeof(buffer));
	return result_of(asi_transfer_string(line, &string));
}

static int answer_from(struct letter *response, size_t offset, size_t size)
{
	if (offset >= size) {
		mistake("offset %zu is past the end of the buffer", offset);
		return HI_LENGTH;
	}
	return answer(response, buffer + offset, size - offset < PIECE ? size - offset : PIECE);
}

int read_string(const uint8_t *payload, struct letter *response)
{
	uint8_t opcode = response->byte[0];
	struct asi_string string = {
		.address = payload[0],
		.type = opcode == 0x5b ? ASI_STRING_READ_PARAMETER :
			opcode == 0x5c ? ASI_STRING_ID : ASI_STRING_DIAGNOSIS,
	};

	if (!payload[1]) {
		if (asi_transfer_string(line, &string))
			return result_of(-1);
		buffer[0] = string.length;
		memcpy(buffer + 1, string.data, string.length);
	}
	return answer_from(response, payload[1], 1U + buffer[0]);
}

static int fetch_monitor(uint8_t address)
{
	struct asi_monitor monitor = { .address = address };

	if (asi_transfer_monitor(line, &monitor))
		return result_of(-1);
	buffer[0] = 0;
	buffer[1] = monitor.state;
	for (size_t circuit = 0; circuit < 2; circuit++) {
		uint8_t *pairs = buffer + (circuit ? 70 : 6);

		buffer[2 + circuit] = monitor.circuit[circuit].led;
		buffer[4 + circuit] = monitor.circuit[circuit].count;
		for (size_t n = 0; n < 32; n++) {
			pairs[2 * n] = monitor.circuit[circuit].device[n];
			pairs[2 * n + 1] = monitor.circuit[circuit].colour[n];
		}
	}
	return 0;
}

int read_function(const uint8_t *payload, struct letter *response)
{
	if (payload[0] != 2)
		return HI_OPCODE;
	return (payload[2] ? 0 : fetch_monitor(payload[1])) ?:
	       answer_from(response, payload[2], 134);
}
