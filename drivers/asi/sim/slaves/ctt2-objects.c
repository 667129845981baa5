// SPDX-License-Identifier: GPL-2.0-only
/*
 * The objects of a simulated CTT2 slave. Index 0 is its identity, 1 its diagnosis, and 2 its
 * parameters. Only the parameters can be written.
 */
#include "ctt2-objects.h"

/* The error codes of a negative reply. */
enum { BAD_INDEX = 1, BAD_LENGTH, NOT_IMPLEMENTED, BUSY, BAD_SUBINDEX = 6 };

struct request {
	u8 code, index, offset, read, write;
	const u8 *data;
};

/*
 * Returns the layout byte, which gives the size of the cyclic outputs in its high nibble and of the
 * inputs in its low one. The setting 0xff selects the largest sizes for the slave's profile.
 */
u8 sim_ctt2_layout(const struct sim_slave *slave)
{
	if (slave->layout != 0xff)
		return slave->layout;
	return slave->codes.id == 0xa ? 0x33 : 0x55;
}

static int parse(const struct sim_bytes *message, struct request *request)
{
	const u8 *next = message->data;
	u8 code = *next++;
	bool exchange = code == 0x1d || code == 0x1e, selective = code >= 0x18 && code <= 0x1b;

	request->code = code;
	if (!exchange && !selective && (code < 0x10 || code > 0x15))
		return NOT_IMPLEMENTED;
	request->index = *next++;
	request->offset = selective ? *next++ : 0;
	request->read = exchange || !(code & 1) ? *next++ : 0;
	request->write = exchange || code & 1 ? *next++ : 0;
	request->data = next;
	return next + request->write == message->data + message->length ? 0 : BAD_LENGTH;
}

/* Writes the parameters. The subindex of a selective request is used as an offset into them. */
static int write_object(struct sim_slave *slave, const struct request *request,
			struct sim_bytes *reply)
{
	struct sim_bytes *object = &slave->parameters;
	bool selective = request->code == 0x19 || request->code == 0x1b;
	unsigned int end = request->offset + request->write;

	if (request->index != 2)
		return BAD_INDEX;
	if (request->offset > object->length)
		return BAD_SUBINDEX;
	if (end > SIM_BYTES)
		return BAD_LENGTH;
	memcpy(object->data + request->offset, request->data, request->write);
	if (!selective || end > object->length)
		object->length = end;
	if (selective)
		reply->data[reply->length++] = object->length;
	return 0;
}

static int read_object(const struct sim_slave *slave, const struct request *request,
		       struct sim_bytes *reply)
{
	const struct sim_bytes *object = request->index == 1 ? &slave->diagnosis :
		&slave->parameters;
	const u8 identity[] = { slave->vendor >> 8, slave->vendor, slave->device >> 8,
				slave->device, sim_ctt2_layout(slave) };
	unsigned int length = request->index ? object->length : sizeof(identity);

	if (request->index > 2)
		return BAD_INDEX;
	if (request->offset && request->offset >= length)
		return BAD_SUBINDEX;
	length = min(length - request->offset, (unsigned int)request->read);
	memcpy(reply->data + 1, (request->index ? object->data : identity) + request->offset,
	       length);
	reply->length += length;
	return 0;
}

/* Carries out the request in @message, and builds the reply. With @busy, it refuses the request. */
void sim_ctt2_answer(struct sim_slave *slave, const struct sim_bytes *message, bool busy,
		     struct sim_bytes *reply)
{
	static const u8 vendor_bytes[] = { 0xde, 0xad, 0xbe, 0xef };
	struct request request = {};
	int error = parse(message, &request) ?: busy ? BUSY : slave->error;

	reply->length = 1;
	if (!error && request.write)
		error = write_object(slave, &request, reply);
	if (!error && request.read)
		error = read_object(slave, &request, reply);

	reply->data[0] = (request.code + (error ? 0x80 : 0x40)) ^
			 (sim_has_fault(slave, SIM_SEQUENCE) ? 0x20 : 0);
	if (!error)
		return;
	reply->data[1] = error;
	memcpy(reply->data + 2, vendor_bytes, sizeof(vendor_bytes));
	reply->length = request.code <= 0x11 ? 2 : 2 + sizeof(vendor_bytes);
}
