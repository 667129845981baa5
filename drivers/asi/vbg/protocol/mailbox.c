// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running one command through the gateway's mailbox.
 *
 * We write the request to one CANopen object, and then poll another until it contains the answer.
 * The header of a request has the opcode and a toggle bit. The gateway starts a command when the
 * toggle changes, and repeats both in its answer, along with a result code.
 */
#include <linux/delay.h>

#include "../canopen/nmt.h"
#include "../canopen/sdo.h"
#include "../canopen/trouble.h"
#include "image.h"
#include "mailbox.h"

#define REQUEST_OBJECT	CANOPEN_OBJECT(0x2000, 0)
#define ANSWER_OBJECT	CANOPEN_OBJECT(0x2001, 0)
#define HEAD		2
#define MAILBOX_BYTES	36
#define TOGGLE		BIT(7)
#define RESULT		0x3f

/*
 * The manual does not say how long commands take. We allow PATIENCE times timeout_ms, which has to
 * cover storing and readdressing, and LENGTHY_MS more for a transfer.
 */
#define PATIENCE	6
#define LENGTHY_MS	30000
#define LONGEST_REST_MS	16

static enum asi_reason reason_for(u8 result)
{
	static const u8 reasons[RESULT + 1] = {
		[0x12] = ASI_REASON_UNSUPPORTED,
		[0x13] = ASI_REASON_BAD_LENGTH,
		[0x22] = ASI_REASON_NO_SLAVE,
		[0x23] = ASI_REASON_SLAVE_0_PRESENT,
		/* One section of the manual calls this "not detected", which fits no command. */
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
	int length = canopen_escalate(co, canopen_upload(co, ANSWER_OBJECT, answer, MAILBOX_BYTES));

	return length >= 0 && length < HEAD ? canopen_fail(co, CANOPEN_NONSENSE) : length;
}

/*
 * Polls until the mailbox contains an answer with the current toggle, and with either the opcode of
 * @command or the opcode @other. Returns the answer's length.
 */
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
		/* Rest at least as long as the poll took, to leave half of the bus free. */
		frames = atomic_read(&mailbox->co->sdo_frames) - frames;
		poll_ms = frames * mailbox->co->frame_us / USEC_PER_MSEC;
		fsleep(max(rest_ms, poll_ms) * USEC_PER_MSEC);
		ms += poll_ms + max(rest_ms, poll_ms);
		rest_ms = min_t(unsigned int, 2 * rest_ms, LONGEST_REST_MS);
	}
	return canopen_fail(mailbox->co, CANOPEN_DISOBEDIENT);
}

/*
 * UNCONFIRMED: whether the request object has a fixed size. A short request needs far fewer frames,
 * so we pad requests only after the gateway has refused a short one.
 *
 * It is safe for the SDO client to repeat the download: the gateway sees the same toggle twice, and
 * so carries the command out only once.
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
 * Brings our toggle and the gateway's back into step after a request was aborted. If an SDO answer
 * was lost, the gateway may have received the whole request after all. So we send IDLE with the
 * same toggle: the gateway ignores it if it has the request, and carries it out if it has not.
 */
static enum asi_reason withdraw(struct vbg_mailbox *mailbox, const struct vbg_command *command)
{
	u8 answer[MAILBOX_BYTES];

	if (canopen_escalate(mailbox->co, write_request(mailbox, &VBG_COMMAND(VBG_IDLE, 0))) ||
	    await_answer(mailbox, command, VBG_IDLE, answer) < 0)
		return ASI_REASON_MASTER_FAULT;
	return ASI_REASON_INTERRUPTED;
}

/*
 * Runs @command, and waits for its answer. The manual contradicts itself on whether a new opcode
 * also needs a new toggle, so the toggle changes for every command.
 */
enum asi_reason vbg_mailbox_run(struct vbg_mailbox *mailbox, struct vbg_command *command)
{
	u8 answer[MAILBOX_BYTES];
	int length;

	mailbox->toggle ^= TOGGLE;
	length = write_request(mailbox, command);
	if (length == -ECANCELED)
		return withdraw(mailbox, command);
	length = canopen_escalate(mailbox->co, length) ?:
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
 * Checks that the node is a gateway, and learns its current toggle. The manual gives no identity
 * values for the device, so we recognise it by the objects that it has. Nothing is written to a
 * node that lacks them, because it could be any device, such as a motor drive.
 */
enum asi_reason vbg_mailbox_find(struct vbg_mailbox *mailbox)
{
	struct canopen *co = mailbox->co;
	u8 bytes[MAILBOX_BYTES];

	for (unsigned int number = 0; number < CANOPEN_PDOS; number++) {
		u32 block = VBG_INPUT_BLOCK(number);
		int length = number ? canopen_upload(co, block, bytes, CANOPEN_PDO_BYTES) :
				      canopen_reach(co, block);

		if (canopen_escalate(co, length) != CANOPEN_PDO_BYTES)
			canopen_fail(co, CANOPEN_NONSENSE);
	}
	if (read_answer(mailbox, bytes) < 0)
		return ASI_REASON_MASTER_FAULT;
	mailbox->toggle = bytes[1] & TOGGLE;
	mailbox->padded = false;
	/*
	 * An earlier host may have left a command running. Run IDLE first, so that we do not
	 * mistake the answer to that command for the answer to one of ours.
	 */
	return vbg_mailbox_run(mailbox, &VBG_COMMAND(VBG_IDLE, 0));
}
