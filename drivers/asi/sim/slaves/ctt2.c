// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial channel of simulated CTT2 slaves (S-7.5.5, S-7.A.5 and S-B.A.5).
 *
 * The coding of the bits is UNCONFIRMED. It is the same guess as the engine's; see
 * Documentation/admin-guide/profiles.rst.
 */
#include "../line.h"
#include "ctt2-objects.h"
#include "kind.h"
#include "terminals.h"

/* A slave whose answer_ms is longer than this replies "busy" after this time. */
#define BUSY_AFTER_MS	1000U

/* The symbols. One goes each way in each period of the master's clock bit. */
enum { ZERO, ONE, ABORT, IDLE };

/* Decodes one nibble of the layout byte into the size of the cyclic data. */
static unsigned int size_in_bytes(u8 code)
{
	static const u8 bytes[8] = { 0, 1, 2, 4, 6, 8, 8, 8 };

	return bytes[code & 0x7];
}

static void take_cyclic(struct sim_slave *slave, const struct sim_bytes *message)
{
	unsigned int bytes = size_in_bytes(sim_ctt2_layout(slave) >> 4);
	s16 values[ASI_CHANNELS] = {};

	if (message->length != 1 + bytes)
		return;
	for (unsigned int i = 0; i < bytes; i++)
		values[i / 2] |= message->data[1 + i] << (i & 1 ? 0 : 8);
	sim_set_outputs(slave, slave->out.digital, values);
	sim_transferred(slave);
}

static void take_request(struct sim_slave *slave, const struct sim_bytes *message)
{
	struct sim_ctt2 *ctt2 = &slave->ctt2;

	slave->request = *message;
	sim_ctt2_answer(slave, message, slave->answer_ms > BUSY_AFTER_MS, &ctt2->reply);
	ctt2->reply_owed = !sim_has_fault(slave, SIM_NO_ANSWER);
	ctt2->reply_at = slave->line->now_us + 1000 * min(slave->answer_ms, BUSY_AFTER_MS);
}

/* Collects the bits of the master's message. IDLE ends the message, and ABORT discards it. */
static void receive_symbol(struct sim_slave *slave, u8 symbol)
{
	struct sim_bytes *message = &slave->incoming;
	struct sim_ctt2 *ctt2 = &slave->ctt2;
	unsigned int index = ctt2->heard_bits / 8;

	if (symbol <= ONE) {
		if (index < sizeof(message->data)) {
			message->data[index] = message->data[index] << 1 | symbol;
			ctt2->heard_bits++;
		}
		return;
	}
	message->length = index;
	if (symbol == ABORT) {
		ctt2->reply_owed = false;
		ctt2->cut = ctt2->sending.length && ctt2->sending.data[0];
	} else if (index && ctt2->heard_bits % 8 == 0) {
		if (message->data[0] == 0x01)
			take_cyclic(slave, message);
		else
			take_request(slave, message);
	}
	ctt2->heard_bits = 0;
}

/* Starts the next message: a reply if one is due, or else the cyclic input data. */
static void choose_message(struct sim_slave *slave)
{
	unsigned int bytes = size_in_bytes(sim_ctt2_layout(slave));
	struct sim_ctt2 *ctt2 = &slave->ctt2;
	u8 *data = ctt2->sending.data;

	ctt2->sent_bits = 0;
	if (ctt2->reply_owed && slave->line->now_us >= ctt2->reply_at) {
		ctt2->sending = ctt2->reply;
		ctt2->reply_owed = false;
	} else if (bytes && !sim_has_fault(slave, SIM_INVALID)) {
		data[0] = 0x00;
		for (unsigned int i = 0; i < bytes; i += 2) {
			u16 value = sim_sample(slave, i / 2);

			data[1 + i] = value >> 8;
			data[2 + i] = value;
		}
		ctt2->sending.length = 1 + bytes;
	}
}

static u8 next_symbol(struct sim_slave *slave)
{
	struct sim_ctt2 *ctt2 = &slave->ctt2;
	struct sim_bytes *message = &ctt2->sending;
	unsigned int bit;
	bool is_reply;

	if (!message->length)
		choose_message(slave);
	is_reply = message->length && message->data[0];
	bit = ctt2->sent_bits++;
	if (ctt2->cut || (is_reply && bit == 8 && sim_has_fault(slave, SIM_ABORT))) {
		ctt2->cut = false;
		message->length = 0;
		return ABORT;
	}
	if (is_reply && bit >= 8U * message->length && sim_has_fault(slave, SIM_ENDLESS))
		return 0;
	if (bit >= 8U * message->length ||
	    (is_reply && bit == 12 && sim_has_fault(slave, SIM_CUT_SHORT))) {
		message->length = 0;
		return IDLE;
	}
	return message->data[bit / 8] >> (7 - bit % 8) & 1;
}

/* The master's clock is on D0 and its data on D1. The slave's are on D3 and D2. */
static u8 data(struct sim_slave *slave, u8 nibble)
{
	struct sim_ctt2 *ctt2 = &slave->ctt2;
	bool low = !(nibble & 0x1), bit = nibble & 0x2;

	sim_set_outputs(slave, ~nibble & slave->output_mask & 0xc, slave->out.channel);
	if (low != ctt2->low && !sim_has_fault(slave, SIM_STALL)) {
		ctt2->low = low;
		if (low) {
			ctt2->first_half = bit;
			ctt2->symbol = next_symbol(slave);
		} else {
			receive_symbol(slave, bit << 1 | ctt2->first_half);
		}
	}
	return !ctt2->low << 3 | (ctt2->symbol >> !ctt2->low & 1) << 2 |
	       (sim_sample_bits(slave) & slave->input_mask & 0x3);
}

const struct sim_kind sim_ctt2 = { .data = data };
