// SPDX-License-Identifier: GPL-2.0-only
/* Losing, delaying, duplicating or garbling the model's SDO answers, as a test has asked. */
#include "model.h"

static uint8_t delayed[8];
static bool delaying, doubling, overtaken;

static void send_answer(const uint8_t *frame)
{
	send_frame(0x580, frame, 8);
}

void spoil_release(void)
{
	if (delaying && panel->spoil != DELAYED) {
		delaying = false;
		send_answer(delayed);
	}
}

/*
 * After a duplicate was sent in place of an answer, the true answer is sent when the host's next
 * frame arrives, as if the two had crossed on the bus.
 */
void spoil_note_request(void)
{
	if (overtaken)
		send_answer(delayed);
	overtaken = false;
}

static void change(uint8_t *frame, enum spoil how)
{
	if (how == WRONG_TOGGLE)
		frame[0] ^= 0x10;
	if (how == WRONG_SPECIFIER)
		frame[0] |= 0xe0;
	if (how == WRONG_OBJECT)
		frame[3] ^= 0x40;
	if (how == WRONG_SIZE)
		frame[4]++;
	if (how == ENDED_EARLY)
		frame[0] |= 0x01;
	if (how == EMPTY)
		frame[0] = (frame[0] & 0x10) | 0x0e;
	if (how == OVERLONG)
		frame[0] &= 0x10;
	if (how == ABORTED) {
		frame[0] = 0x80;
		for (int i = 0; i < 4; i++)
			frame[4 + i] = (uint32_t)panel->abort_code >> 8 * i;
	}
}

/*
 * Sends an SDO answer, spoiled if the panel asks for that, and returns whether it was spoiled.
 * @opcode is that of the mailbox request which is being written, or -1.
 */
bool spoil_and_send(uint8_t *frame, enum sdo_step step, int opcode)
{
	enum spoil how = panel->spoil;

	if (doubling) {
		doubling = false;
		overtaken = true;
		send_answer(delayed);
		memcpy(delayed, frame, sizeof(delayed));
		return true;
	}
	if (!panel->spoils || step != (enum sdo_step)panel->spoiled_step ||
	    (panel->spoiled_opcode && opcode != panel->spoiled_opcode)) {
		send_answer(frame);
		return false;
	}
	change(frame, how);
	memcpy(delayed, frame, sizeof(delayed));
	delaying = how == DELAYED;
	doubling = how == DOUBLED;
	if (how != LOST && how != DELAYED)
		send_frame(0x580, frame, how == SHORT_FRAME ? 7 : 8);
	count_down(&panel->spoils);
	return true;
}
