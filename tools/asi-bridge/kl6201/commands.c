// SPDX-License-Identifier: GPL-2.0-only
/*
 * Readdressing and strings. The manual gives their formats, but not how a host learns that they
 * have ended. So this file is UNCONFIRMED, and accepts each way that the manual allows.
 */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "channels.h"
#include "commands.h"

#define COMMAND_PENDING		0xff
#define COMMAND_FAILED		BIT(15)
#define ASSIGN_ADDRESS		7
#define MOVE_TIMEOUTS		4

#define STRING_BEGIN		0x0c00
#define BLOCK_BYTES		3
#define BLOCK_VALID		BIT(0)
#define BLOCK_FOLLOWS		BIT(1)
/* A read that has not ended by now never will. The longest string takes a few seconds. */
#define STRING_MS		15000

static const u16 string_commands[] = {
	[ASI_STRING_ID]			= 0x0c10,
	[ASI_STRING_DIAGNOSIS]		= 0x0c20,
	[ASI_STRING_READ_PARAMETER]	= 0x0c30,
	[ASI_STRING_WRITE_PARAMETER]	= 0x0c40,
};

static const struct {
	u8 code;
	enum asi_reason reason;
} move_errors[] = {
	{ 0x11, ASI_REASON_NO_SLAVE },		{ 0x22, ASI_REASON_SLAVE_0_PRESENT },
	{ 0x83, ASI_REASON_TWIN_STANDARD },	{ 0x84, ASI_REASON_NOT_AB },
	{ 0x85, ASI_REASON_TWIN_TAKEN },	{ 0x36, ASI_REASON_ADDRESS_TAKEN },
	{ 0x47, ASI_REASON_LOST_AT_0 },		{ 0x58, ASI_REASON_ID1_READ_FAILED },
	{ 0x69, ASI_REASON_LOST_AFTER_ID1 },	{ 0x6b, ASI_REASON_LOST_AT_NEW },
	{ 0x6c, ASI_REASON_STATUS_FAILED },	{ 0x7d, ASI_REASON_ADDRESS_TEMPORARY },
	{ 0x7e, ASI_REASON_ID1_TEMPORARY },	{ 0x7f, ASI_REASON_ID1_WRONG },
};

static bool acknowledges_move(u32 word)
{
	return !(word & COMMAND_PENDING) && (word >> 8 & 0x7f) == ASSIGN_ADDRESS;
}

/* The acknowledgment is either the reply to the write, or is read from the same parameter later. */
static enum asi_reason await_move(struct bridge *bridge)
{
	long long end = now_ms() + (long long)MOVE_TIMEOUTS * bridge->settings.timeout_ms;
	u32 word = terminal_of(bridge)->value_in;

	while (!acknowledges_move(word)) {
		/* If there is none, the lists will show whether the slave has moved. */
		if (try_read(bridge, P_ASI_COMMAND, &word) || now_ms() > end)
			return ASI_REASON_NONE;
	}
	if (!(word & COMMAND_FAILED))
		return ASI_REASON_NONE;
	for (unsigned int i = 0; i < ARRAY_SIZE(move_errors); i++) {
		if (move_errors[i].code == word >> 24)
			return move_errors[i].reason;
	}
	return ASI_REASON_MASTER_REFUSED;
}

/* The manual contradicts itself on whether an active slave can be moved while the line runs. */
enum asi_reason command_move(struct bridge *bridge, unsigned int from, unsigned int to)
{
	bool active = asi_in(bridge->view.las, from);
	enum asi_reason reason = try_write(bridge, P_ASI_COMMAND,
					   1 | ASSIGN_ADDRESS << 8 | from << 16 | to << 24);

	reason = reason ?: await_move(bridge);
	return reason == ASI_REASON_MASTER_REFUSED && active ? ASI_REASON_BUSY : reason;
}

/* Lets the surveys run while the terminal is busy. Returns why the wait has to end, if it has. */
static enum asi_reason keep_waiting(struct bridge *bridge, long long end, unsigned int done)
{
	if (!bridge_idle(bridge) || !is_still_wanted(bridge, done))
		return ASI_REASON_INTERRUPTED;
	return now_ms() > end ? ASI_REASON_TIMEOUT : ASI_REASON_NONE;
}

/* A terminal that is still busy with the last string refuses to begin another. */
static enum asi_reason begin_string(struct bridge *bridge, unsigned int address)
{
	long long end = now_ms() + STRING_MS;
	enum asi_reason reason = ASI_REASON_NONE;

	while (!reason && try_write(bridge, P_GENERAL_COMMAND, STRING_BEGIN | address << 16))
		reason = keep_waiting(bridge, end, 0);
	return reason;
}

static enum asi_reason run_string(struct bridge *bridge, unsigned int address, unsigned int type)
{
	return try_write(bridge, P_GENERAL_COMMAND, string_commands[type] | address << 16);
}

/*
 * A block is there once it has the offset and the valid bit. The window either moves on by itself,
 * or has to be given the offset. The first block takes as long as the whole transfer.
 */
static enum asi_reason read_block(struct bridge *bridge, unsigned int offset, u8 *block)
{
	long long end = now_ms() + STRING_MS;
	enum asi_reason reason = ASI_REASON_NONE;
	u32 word;

	while (!reason) {
		bool answered = !try_read(bridge, P_STRING, &word);

		if (answered && word >> 24 == offset && word >> 16 & BLOCK_VALID) {
			for (unsigned int i = 0; i < BLOCK_BYTES; i++)
				block[i] = word >> 8 * i;
			break;
		}
		if (answered && word >> 24 != offset)
			try_write(bridge, P_STRING, offset << 24);
		reason = keep_waiting(bridge, end, offset);
	}
	return reason;
}

static enum asi_reason read_string(struct bridge *bridge, struct asi_string *string)
{
	enum asi_reason reason = begin_string(bridge, string->address) ?:
				 run_string(bridge, string->address, string->type);

	for (string->length = 0; !reason && string->length < ASI_STRING_MAX;) {
		reason = read_block(bridge, string->length, string->data + string->length);
		string->length += BLOCK_BYTES;
		if (reason || !(string->data[string->length - 1] & BLOCK_FOLLOWS))
			return reason;
		reason = keep_waiting(bridge, INT64_MAX, string->length);
	}
	return reason ?: ASI_REASON_SEQUENCE;
}

/* The terminal takes the beginning of another string only when this one has ended. */
static enum asi_reason write_string(struct bridge *bridge, const struct asi_string *string)
{
	enum asi_reason reason = begin_string(bridge, string->address);

	for (unsigned int at = 0; !reason && at < string->length; at += BLOCK_BYTES) {
		const u8 *block = string->data + at;
		u8 control = BLOCK_VALID | (at + BLOCK_BYTES < string->length ? BLOCK_FOLLOWS : 0);

		reason = try_write(bridge, P_STRING, block[0] | block[1] << 8 |
						     (block[2] | control) << 16 | at << 24) ?:
			 keep_waiting(bridge, INT64_MAX, at);
	}
	return reason ?: run_string(bridge, string->address, string->type) ?:
	       begin_string(bridge, string->address);
}

enum asi_reason command_string(struct bridge *bridge, struct asi_string *string)
{
	return string->type == ASI_STRING_WRITE_PARAMETER ? write_string(bridge, string) :
							    read_string(bridge, string);
}
