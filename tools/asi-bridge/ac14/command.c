// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command channel of a master.
 *
 * UNCONFIRMED: that a request with a new user ID starts a command, and that the response repeats
 * the ID once the command has ended.
 */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "command.h"
#include "data.h"

enum { STATUS_OK, STATUS_FAILED, STATUS_TIMED_OUT, STATUS_UNKNOWN_COMMAND, STATUS_BAD_ARGUMENT };

/* The manual gives no times. The longest CTT2 object takes about 40 s on a full line. */
#define COMMAND_MS	10000
#define TRANSFER_MS	120000

static const u8 reasons[] = {
	[0x01] = ASI_REASON_NO_REPLY,		[0x02] = ASI_REASON_NO_SLAVE,
	[0x03] = ASI_REASON_SLAVE_0_PRESENT,	[0x04] = ASI_REASON_ADDRESS_TAKEN,
	[0x05] = ASI_REASON_DELETE_FAILED,	[0x06] = ASI_REASON_ID1_READ_FAILED,
	[0x07] = ASI_REASON_ASSIGN_FAILED,	[0x08] = ASI_REASON_ADDRESS_TEMPORARY,
	[0x09] = ASI_REASON_ID1_TEMPORARY,	[0x0a] = ASI_REASON_NOT_ACTIVE,
	[0x0b] = ASI_REASON_BAD_VALUE,		[0x0c] = ASI_REASON_SEQUENCE,
	[0x0d] = ASI_REASON_TIMEOUT,		[0x0e] = ASI_REASON_BAD_ADDRESS,
	[0x0f] = ASI_REASON_SLAVE_ABORTED,	[0x10] = ASI_REASON_SLAVE_LOST,
	[0x11] = ASI_REASON_BUSY,		[0x12] = ASI_REASON_BUSY,
	[0x13] = ASI_REASON_BAD_LENGTH,		[0x16] = ASI_REASON_TIMEOUT,
	[0x17] = ASI_REASON_NOT_ACTIVE,		[0x18] = ASI_REASON_WRONG_MODE,
	[0x19] = ASI_REASON_WRONG_MODE,		[0x20] = ASI_REASON_TIMEOUT,
	[0x21] = ASI_REASON_AB_VALUE,		[0xe3] = ASI_REASON_SEQUENCE,
	[0xe4] = ASI_REASON_BAD_LENGTH,		[0xe5] = ASI_REASON_SEQUENCE,
	[0xe6] = ASI_REASON_SLAVE_ABORTED,	[0xe7] = ASI_REASON_BAD_LENGTH,
	[0xe8] = ASI_REASON_BAD_LENGTH,		[0xef] = ASI_REASON_TIMEOUT,
	[0xf1] = ASI_REASON_SEQUENCE,		[0xf2] = ASI_REASON_BAD_LENGTH,
};

bool open_command_channel(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 response[COMMAND_WORDS];

	fetch(bridge, COMMAND_RESPONSE, response, COMMAND_WORDS);
	gateway->answered_id = response[0];
	/* The ID after that may belong to a command that a killed bridge has left running. */
	gateway->user_id = response[0] + 1;
	return !has_trouble(bridge);
}

/* Waits for the response to the last request. A transfer may be left running. */
static enum asi_reason await_response(struct bridge *bridge, u16 *response, bool may_leave)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 orphan = gateway->user_id - 1;

	while (fetch(bridge, COMMAND_RESPONSE, response, COMMAND_WORDS)) {
		if (response[0] == gateway->user_id) {
			gateway->answered_id = response[0];
			gateway->is_busy = false;
			return ASI_REASON_NONE;
		}
		if (response[0] != gateway->answered_id && response[0] != orphan)
			trouble(bridge, "another host is using the command channel");
		if (now_ms() > gateway->answer_by_ms)
			trouble(bridge, "the master does not answer a command");
		if (now_ms() >= bridge->survey_at_ms)
			bridge_survey(bridge);
		if (may_leave && !is_still_wanted(bridge, 0))
			return ASI_REASON_INTERRUPTED;
	}
	return ASI_REASON_MASTER_FAULT;
}

static enum asi_reason outcome(const u16 *response)
{
	u16 code = response[3];

	switch ((u8)response[2]) {
	case STATUS_OK:
		return ASI_REASON_NONE;
	case STATUS_FAILED:
		return code < ARRAY_SIZE(reasons) && reasons[code] ? reasons[code] :
								     ASI_REASON_MASTER_REFUSED;
	case STATUS_TIMED_OUT:
		return ASI_REASON_TIMEOUT;
	case STATUS_UNKNOWN_COMMAND:
		return ASI_REASON_UNSUPPORTED;
	case STATUS_BAD_ARGUMENT:
		return ASI_REASON_BAD_VALUE;
	default:
		return ASI_REASON_MASTER_REFUSED;
	}
}

enum asi_reason run_command(struct bridge *bridge, struct master_command *command)
{
	struct gateway *gateway = gateway_of(bridge);
	enum asi_reason reason = ASI_REASON_NONE;
	u16 words[COMMAND_WORDS];

	if (gateway->is_busy)
		reason = await_response(bridge, words, true);
	if (reason)
		return reason;
	words[0] = ++gateway->user_id;
	words[1] = command->number;
	memcpy(words + 2, command->argument, sizeof(command->argument));
	gateway->is_busy = true;
	gateway->answer_by_ms = now_ms() + (command->is_transfer ? TRANSFER_MS : COMMAND_MS);
	store(bridge, COMMAND_REQUEST, words, COMMAND_WORDS);
	reason = await_response(bridge, words, command->is_transfer);
	if (reason)
		return reason;
	if (words[1] != command->number) {
		trouble(bridge, "another host is using the command channel");
		return ASI_REASON_MASTER_FAULT;
	}
	memcpy(command->result, words + 4, sizeof(command->result));
	return outcome(words);
}
