// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the KL6201's model: readdressing, and strings. */
#include "kl6201.h"

static const struct line *const line = lines;
static struct task command;
static bool failed, moves_offline;
static uint32_t acknowledgment;

static struct asi_string string;
static bool has_begun, has_string;
static unsigned int window;

static uint8_t move_error(int reason)
{
	static const uint8_t codes[ASI_REASON_COUNT] = {
		[ASI_REASON_NO_SLAVE] = 0x11,		[ASI_REASON_SLAVE_0_PRESENT] = 0x22,
		[ASI_REASON_TWIN_STANDARD] = 0x83,	[ASI_REASON_NOT_AB] = 0x84,
		[ASI_REASON_TWIN_TAKEN] = 0x85,		[ASI_REASON_ADDRESS_TAKEN] = 0x36,
		[ASI_REASON_LOST_AT_0] = 0x47,		[ASI_REASON_ID1_READ_FAILED] = 0x58,
		[ASI_REASON_LOST_AFTER_ID1] = 0x69,	[ASI_REASON_STATUS_FAILED] = 0x6c,
		[ASI_REASON_ADDRESS_TEMPORARY] = 0x7d,	[ASI_REASON_ID1_TEMPORARY] = 0x7e,
		[ASI_REASON_ID1_WRONG] = 0x7f,
	};

	return codes[reason] ?: 0x6b;
}

/* The simulated master readdresses only while it is online, so it is started for that. */
static void move(void *unused)
{
	unsigned int from = acknowledgment >> 16 & 0xff, to = acknowledgment >> 24;
	uint32_t error = 0;

	if (moves_offline)
		asi_online(line->asi);
	if (asi_set_address(line->asi, from, to, 0) < 0)
		error = (uint32_t)move_error(asi_reason()) << 24 | 0x8000;
	if (moves_offline)
		asi_offline(line->asi, 0);
	acknowledgment = 7 << 8 | from << 16 | error;
}

bool is_moving_offline(void)
{
	return command.busy && moves_offline;
}

static enum outcome start(void (*run)(void *unused))
{
	failed = false;
	start_task(&command, run, NULL);
	return panel->answers_early ? DONE : RUNNING;
}

enum outcome start_asi_command(uint32_t value)
{
	unsigned int from = value >> 16 & 0xff, to = value >> 24;

	if (!(value & 0xff) || (value >> 8 & 0xff) != 7 || from > 63 || to > 63 || from == 32 ||
	    to == 32)
		mistake("the AS-i command %#x is wrong, or is not modelled", value);
	if (command.busy ||
	    (panel->moves_only_inactive && !terminal.offline && has(line->in.las, from)))
		return REFUSED;
	acknowledgment = value;
	moves_offline = terminal.offline;
	return start(move);
}

enum outcome finish_command(uint32_t *value)
{
	if (command.busy)
		return RUNNING;
	*value = command.run == move ? acknowledgment : 0;
	return failed ? REFUSED : DONE;
}

/* A terminal that answers with the acknowledgment has no need to let it be read. */
enum outcome read_acknowledgment(uint32_t *value)
{
	*value = acknowledgment;
	return panel->answers_early ? DONE : REFUSED;
}

static void transfer(void *unused)
{
	failed = asi_transfer_string(line->asi, &string);
	has_string = !failed && string.type != ASI_STRING_WRITE_PARAMETER;
}

enum outcome start_general_command(uint32_t value)
{
	unsigned int address = value >> 16, action = value >> 4 & 0xf;

	if ((value & 0xff0f) != 0x0c00 || action > 4 || address > 62)
		mistake("the general command %#x is wrong, or is not modelled", value);
	if (command.busy)
		return REFUSED;
	if (!action) {
		string = (struct asi_string){ .address = address };
		has_begun = true;
		has_string = false;
		window = 0;
		return DONE;
	}
	if (!has_begun || string.address != address)
		mistake("a string of slave %u is moved without being initialised", address);
	has_begun = false;
	moves_offline = false;
	string.type = action - 1;
	return start(transfer);
}

enum outcome read_window(uint32_t *value)
{
	bool there = !command.busy && has_string && window < string.length;
	const uint8_t *block = string.data + window;

	*value = window << 24 | (there ? block[0] | block[1] << 8 | block[2] << 16 : 0);
	if (there && !panel->window_by_offset)
		window += 3;
	return DONE;
}

enum outcome write_window(uint32_t value)
{
	unsigned int offset = value >> 24;

	if (offset % 3 || offset >= ASI_STRING_MAX) {
		mistake("the string window is given the offset %u", offset);
		return REFUSED;
	}
	if (!has_begun) {
		window = offset;
		return DONE;
	}
	for (unsigned int i = 0; i < 3; i++)
		string.data[offset + i] = value >> 8 * i;
	if (!(value & 0x10000))
		mistake("a block of a string lacks its valid bit");
	string.length = offset + 3;
	return DONE;
}
