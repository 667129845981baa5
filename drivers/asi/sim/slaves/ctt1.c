// SPDX-License-Identifier: GPL-2.0-only
/*
 * Simulated CTT1 slaves (S-7.3 and S-7.4), which move values and strings three bits at a time.
 *
 * The handshake is UNCONFIRMED. It is the same guess as the engine's; see
 * Documentation/admin-guide/profiles.rst.
 */
#include "kind.h"
#include "terminals.h"

#define TOGGLE		0x8
#define FOLLOW		0x2
#define VALID		0x1

/* The states. Each one but VALUES equals the parameter that selects it. */
enum { VALUES, INVERTER = 0xa, WRITE_STRING, READ_STRING, DIAGNOSIS, ID };

static u8 id2_of(const struct sim_slave *slave)
{
	return slave->legacy ? 0xf : slave->codes.id2;
}

static unsigned int channels_of(const struct sim_slave *slave)
{
	return id2_of(slave) & 2 ? 4 : (id2_of(slave) & 1) + 1;
}

static bool is_binary(const struct sim_slave *slave)
{
	return slave->codes.id == 0x4 && !id2_of(slave);
}

/* Returns the triple that the master asks for. Triple 0 takes a sample of the next channel. */
static u8 send_value(struct sim_slave *slave, u8 triple)
{
	struct sim_ctt1 *ctt1 = &slave->ctt1;

	if (triple > 6)
		return 0;
	if (!triple) {
		u16 value = sim_sample(slave, ctt1->channel);
		bool overflow = id2_of(slave) & 0x4 && (value == 0x7fff || value == 0x8000);

		ctt1->bits = ctt1->channel << 18 | value << 2 | overflow << 1 |
			     (sim_has_fault(slave, SIM_INVALID) ? 0 : VALID);
		ctt1->channel = (ctt1->channel + 1) % channels_of(slave);
		sim_transferred(slave);
	}
	return ctt1->bits >> (18 - 3 * triple);
}

/* Receives a triple of an output value. Returns the number of the triple that it wants next. */
static u8 take_value(struct sim_slave *slave, u8 triple)
{
	struct sim_ctt1 *ctt1 = &slave->ctt1;
	unsigned int channel;

	ctt1->bits = ctt1->bits << 3 | triple;
	if (++ctt1->position < 7)
		return ctt1->position;

	ctt1->position = 0;
	channel = ctt1->bits >> 18 & 0x7;
	if (ctt1->bits & VALID && channel < channels_of(slave)) {
		sim_set_channel(slave, channel, ctt1->bits >> 2);
		sim_transferred(slave);
	}
	return 0;
}

static void make_id_string(const struct sim_slave *slave, struct sim_bytes *string)
{
	const u8 id[] = {
		is_binary(slave) ? 0x03 : (channels_of(slave) - 1) << 5 | 0x01,
		is_binary(slave) || id2_of(slave) & 0x8 ? 0x2d : 0xad,
		slave->diagnosis.length ? 0x04 : 0x00,
		slave->parameters.length, ASI_STRING_MAX, 0,
		slave->vendor, slave->device, 0,
	};

	memcpy(string->data, id, sizeof(id));
	string->length = sizeof(id);
}

/* Returns the triple that the master asks for. Triple 0 starts the next block of three bytes. */
static u8 send_string(struct sim_slave *slave, u8 triple)
{
	const struct sim_bytes *string = &slave->incoming;
	struct sim_ctt1 *ctt1 = &slave->ctt1;

	if (!triple) {
		const u8 *block = &string->data[min(ctt1->position, string->length)];
		bool valid = ctt1->position < string->length && !sim_has_fault(slave, SIM_ABORT);

		ctt1->position += 3;
		ctt1->bits = block[0] << 16 | block[1] << 8 | (block[2] & 0xfc) | valid;
		if (ctt1->position < string->length)
			ctt1->bits |= FOLLOW;
		if (sim_has_fault(slave, SIM_SEQUENCE))
			ctt1->bits |= FOLLOW | VALID;
	}
	return ctt1->bits >> (21 - 3 * triple);
}

static void string_taken(struct sim_slave *slave)
{
	const u8 *bytes = slave->incoming.data;

	if (slave->ctt1.state == WRITE_STRING)
		slave->parameters = slave->incoming;
	else
		slave->request = slave->incoming;
	for (unsigned int i = 0; slave->ctt1.state == INVERTER && i < ASI_CHANNELS; i++)
		slave->input_channel[i] = bytes[3 * i] << 8 | bytes[3 * i + 1];
}

/*
 * Receives a triple of a string. Returns the number of the triple that it wants next, or 7 after a
 * block that it refuses.
 */
static u8 take_string(struct sim_slave *slave, u8 triple)
{
	struct sim_bytes *string = &slave->incoming;
	struct sim_ctt1 *ctt1 = &slave->ctt1;

	ctt1->bits = ctt1->bits << 3 | triple;
	if (++ctt1->position % 8)
		return ctt1->position % 8 ^ sim_has_fault(slave, SIM_SEQUENCE);
	if (!(ctt1->bits & VALID) || sim_has_fault(slave, SIM_ABORT) ||
	    string->length >= ASI_STRING_MAX)
		return 7;

	for (int shift = 16; shift >= 0; shift -= 8)
		string->data[string->length++] = ctt1->bits >> shift;
	if (!(ctt1->bits & FOLLOW))
		string_taken(slave);
	return 0;
}

static u8 next_triple(struct sim_slave *slave, u8 triple)
{
	switch (slave->ctt1.state) {
	case VALUES:
		return id2_of(slave) & 0x8 ? send_value(slave, triple) : take_value(slave, triple);
	case INVERTER:
	case WRITE_STRING:
		return take_string(slave, triple);
	default:
		return send_string(slave, triple);
	}
}

static u8 data(struct sim_slave *slave, u8 nibble)
{
	struct sim_ctt1 *ctt1 = &slave->ctt1;
	bool binary = is_binary(slave) && ctt1->state == VALUES;

	if (binary || !ctt1->started) {
		ctt1->started = true;
		ctt1->reply = nibble & TOGGLE;
		return binary ? sim_plain_data(slave, nibble) : ctt1->reply;
	}
	if ((nibble ^ ctt1->reply) & TOGGLE && !sim_has_fault(slave, SIM_STALL))
		ctt1->reply = (nibble & TOGGLE) | (next_triple(slave, nibble & 0x7) & 0x7);
	return ctt1->reply;
}

/*
 * On an S-7.4 slave, the parameters 0xA to 0xE select a string, and the slave agrees by echoing
 * them. Any other parameter takes the slave back to exchanging values.
 */
static u8 parameter(struct sim_slave *slave, u8 value)
{
	bool string = slave->codes.id == 0x4 && value >= INVERTER && value <= ID;
	struct sim_ctt1 *ctt1 = &slave->ctt1;

	ctt1->position = 0;
	ctt1->reply &= TOGGLE;
	ctt1->state = VALUES;
	slave->incoming.length = 0;
	if (!string)
		return value & slave->echo_mask;

	if (value == ID && slave->id_string.length)
		slave->incoming = slave->id_string;
	else if (value == ID)
		make_id_string(slave, &slave->incoming);
	else if (value >= READ_STRING)
		slave->incoming = value == READ_STRING ? slave->parameters : slave->diagnosis;
	if (sim_has_fault(slave, SIM_REFUSE) || (value >= READ_STRING && !slave->incoming.length))
		return 0xf;
	ctt1->state = value;
	return value;
}

const struct sim_kind sim_ctt1 = { .data = data, .parameter = parameter };
