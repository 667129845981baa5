// SPDX-License-Identifier: GPL-2.0-only
/* A command goes into one object, and its answer appears in another when it is done. */
#include <linux/delay.h>

#include "mailbox.h"

#define REQUEST_OBJECT	CANOPEN_OBJECT(0x2000, 0)
#define ANSWER_OBJECT	CANOPEN_OBJECT(0x2001, 0)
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
	struct canopen *co = mailbox->co;
	int length = canopen_insist(co, canopen_upload(co, ANSWER_OBJECT, answer, MAILBOX_BYTES));

	return length >= 0 && length < HEAD ? canopen_fail(co, CANOPEN_NONSENSE) : length;
}

/* The answer may be to @command or to the opcode @other. */
static int await_answer(struct vbg_mailbox *mailbox, const struct vbg_command *command, u8 other,
			u8 *answer)
{
	unsigned int limit_ms = PATIENCE * mailbox->co->timeout_ms +
				(command->lengthy ? LENGTHY_MS : 0);
	unsigned int rest_ms = 1;

	for (unsigned int ms = 0; ms < limit_ms;) {
		u32 frames = atomic_read(&mailbox->co->sdo_frames);
		int length = read_answer(mailbox, answer);
		unsigned int poll_ms;

		if (length < 0 || ((answer[0] == command->opcode || answer[0] == other) &&
				   (answer[1] & TOGGLE) == mailbox->toggle))
			return length;
		/* Asking again and again is to leave at least half of the bus free. */
		frames = atomic_read(&mailbox->co->sdo_frames) - frames;
		poll_ms = frames * mailbox->co->frame_us / USEC_PER_MSEC;
		fsleep(max(rest_ms, poll_ms) * USEC_PER_MSEC);
		ms += poll_ms + max(rest_ms, poll_ms);
		rest_ms = min_t(unsigned int, 2 * rest_ms, LONGEST_REST_MS);
	}
	return canopen_fail(mailbox->co, CANOPEN_DISOBEDIENT);
}

/*
 * UNCONFIRMED: whether the object has a fixed size. A short request costs far fewer frames, so it
 * is padded only once the gateway has refused one. If the download is repeated, the gateway sees
 * the same toggle twice, and so carries the command out only once.
 */
static int write_request(struct vbg_mailbox *mailbox, const struct vbg_command *command)
{
	u8 bytes[MAILBOX_BYTES] = { command->opcode, mailbox->toggle };
	struct canopen *co = mailbox->co;

	memcpy(bytes + HEAD, command->request, command->size);
	if (!mailbox->padded) {
		int error = canopen_download(co, REQUEST_OBJECT, bytes, HEAD + command->size,
					     command->guard);

		if (error != -EREMOTEIO || (co->abort_code != CANOPEN_ABORT_TOO_SHORT &&
					    co->abort_code != CANOPEN_ABORT_LENGTH))
			return error;
		mailbox->padded = true;
	}
	return canopen_download(co, REQUEST_OBJECT, bytes, sizeof(bytes), command->guard);
}

/*
 * If an answer was lost, the gateway may have taken the command after all. IDLE with the same
 * toggle is ignored in that case and carried out otherwise, so the toggles agree either way.
 */
static enum asi_reason withdraw(struct vbg_mailbox *mailbox, const struct vbg_command *command)
{
	u8 answer[MAILBOX_BYTES];

	if (canopen_insist(mailbox->co, write_request(mailbox, &VBG_COMMAND(VBG_IDLE, 0))) ||
	    await_answer(mailbox, command, VBG_IDLE, answer) < 0)
		return ASI_REASON_MASTER_FAULT;
	return ASI_REASON_INTERRUPTED;
}

/* Whether a new opcode needs a new toggle is disputed, so each command gets one. */
enum asi_reason vbg_mailbox_run(struct vbg_mailbox *mailbox, struct vbg_command *command)
{
	u8 answer[MAILBOX_BYTES];
	int length;

	mailbox->toggle ^= TOGGLE;
	length = write_request(mailbox, command);
	if (length == -ECANCELED)
		return withdraw(mailbox, command);
	length = canopen_insist(mailbox->co, length) ?:
		 await_answer(mailbox, command, command->opcode, answer);
	if (length < 0)
		return ASI_REASON_MASTER_FAULT;
	if (answer[1] & RESULT)
		return reason_for(answer[1] & RESULT);

	command->received = min(length - HEAD, VBG_PAYLOAD);
	memcpy(command->answer, answer + HEAD, command->received);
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
	struct canopen *co = mailbox->co;
	u8 bytes[MAILBOX_BYTES];

	for (unsigned int number = 0; number < CANOPEN_PDOS; number++) {
		u32 block = VBG_INPUT_BLOCK(number);
		int length = number ? canopen_upload(co, block, bytes, CANOPEN_PDO_BYTES) :
				      canopen_reach(co, block);

		if (canopen_insist(co, length) != CANOPEN_PDO_BYTES)
			canopen_fail(co, CANOPEN_NONSENSE);
	}
	if (read_answer(mailbox, bytes) < 0)
		return ASI_REASON_MASTER_FAULT;
	mailbox->toggle = bytes[1] & TOGGLE;
	mailbox->padded = false;
	/* A command that an earlier host has left running must not be taken for one of ours. */
	return vbg_mailbox_run(mailbox, &VBG_COMMAND(VBG_IDLE, 0));
}
