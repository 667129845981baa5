// SPDX-License-Identifier: GPL-2.0-only
/* A command goes into one object, and its answer appears in another when it is done. */
#include <linux/delay.h>

#include "mailbox.h"

#define REQUEST_OBJECT	0x2000
#define ANSWER_OBJECT	0x2001
#define HEAD		2
#define MAILBOX_BYTES	36
#define TOGGLE		BIT(7)
#define RESULT		0x3f

/* The manual gives no times. Storing or readdressing gets this many time-outs of an SDO. */
#define PATIENCE	6
#define LENGTHY_MS	30000
#define LONGEST_REST_MS	16

struct asi_codes vbg_codes_decode(struct vbg_codes raw)
{
	struct asi_codes codes = {
		.io = raw.basic & 0xf,
		.id = raw.basic >> 4,
		.id1 = raw.extended & 0xf,
		.id2 = raw.extended >> 4,
	};

	if (codes.id == ASI_ID_AB)
		codes.id1 &= 0x7;
	return codes;
}

static enum asi_reason reason_for(u8 result)
{
	static const u8 reasons[RESULT + 1] = {
		[0x12] = ASI_REASON_UNSUPPORTED,
		[0x13] = ASI_REASON_BAD_LENGTH,
		[0x22] = ASI_REASON_NO_SLAVE,
		[0x23] = ASI_REASON_SLAVE_0_PRESENT,
		/* The manual also calls it "not detected", which fits no command. */
		[0x24] = ASI_REASON_ADDRESS_TAKEN,
		[0x25] = ASI_REASON_DELETE_FAILED,
		[0x26] = ASI_REASON_ASSIGN_FAILED,
		[0x27] = ASI_REASON_ADDRESS_TEMPORARY,
		[0x28] = ASI_REASON_ID1_TEMPORARY,
		[0x29] = ASI_REASON_ID1_READ_FAILED,
	};

	return result ? reasons[result] ?: ASI_REASON_MASTER_REFUSED : ASI_REASON_NONE;
}

static int read_answer(struct vbg_mailbox *mailbox, u8 *answer)
{
	int length = canopen_upload(mailbox->co, ANSWER_OBJECT, 0, answer, MAILBOX_BYTES);

	return length >= 0 && length < HEAD ? canopen_fail(mailbox->co, CANOPEN_NONSENSE) : length;
}

static int await_answer(struct vbg_mailbox *mailbox, const struct vbg_command *command, u8 *answer)
{
	unsigned int limit_ms = PATIENCE * mailbox->co->timeout_ms +
				(command->lengthy ? LENGTHY_MS : 0);

	for (unsigned int ms = 0, rest = 1; ms < limit_ms; ms += rest) {
		int length = read_answer(mailbox, answer);

		if (length < 0 ||
		    (answer[0] == command->opcode && (answer[1] & TOGGLE) == mailbox->toggle))
			return length;
		fsleep(rest * USEC_PER_MSEC);
		rest = min_t(unsigned int, 2 * rest, LONGEST_REST_MS);
	}
	return canopen_fail(mailbox->co, CANOPEN_DISOBEDIENT);
}

/* Whether a new opcode needs a new toggle is disputed, so each command gets one. */
enum asi_reason vbg_mailbox_run(struct vbg_mailbox *mailbox, struct vbg_command *command)
{
	u8 bytes[MAILBOX_BYTES] = { command->opcode, mailbox->toggle ^ TOGGLE };
	int length;

	mailbox->toggle ^= TOGGLE;
	memcpy(bytes + HEAD, command->request, command->size);
	length = canopen_download(mailbox->co, REQUEST_OBJECT, 0, bytes, HEAD + command->size) ?:
		 await_answer(mailbox, command, bytes);
	if (length < 0)
		return ASI_REASON_MASTER_FAULT;
	if (bytes[1] & RESULT)
		return reason_for(bytes[1] & RESULT);

	command->received = min(length - HEAD, VBG_PAYLOAD);
	memcpy(command->answer, bytes + HEAD, command->received);
	if (command->received >= command->least)
		return ASI_REASON_NONE;
	canopen_fail(mailbox->co, CANOPEN_NONSENSE);
	return ASI_REASON_MASTER_FAULT;
}

/*
 * Learn the last toggle. The manual gives no identity for the device, so it is known by its
 * objects, and nothing is written to a node that lacks them: it might be a drive.
 */
enum asi_reason vbg_mailbox_find(struct vbg_mailbox *mailbox)
{
	u8 bytes[MAILBOX_BYTES];

	for (unsigned int block = 1; block <= CANOPEN_PDOS; block++) {
		if (canopen_upload(mailbox->co, VBG_INPUT_OBJECT, block, bytes, sizeof(bytes)) !=
		    CANOPEN_PDO_BYTES)
			canopen_fail(mailbox->co, CANOPEN_NONSENSE);
	}
	if (read_answer(mailbox, bytes) < 0)
		return ASI_REASON_MASTER_FAULT;
	mailbox->toggle = bytes[1] & TOGGLE;
	/* A command that an earlier host has left running must not be taken for one of ours. */
	return vbg_mailbox_run(mailbox, &VBG_COMMAND(VBG_IDLE, 0));
}
