// SPDX-License-Identifier: GPL-2.0-only
/* CTT2: building acyclic requests, and checking their replies. */
#include "../slave/handshake.h"
#include "../slave/transfer.h"
#include "ctt2.h"

/* The code of a reply is that of its request, with one of these two bits. */
#define GOOD_REPLY		0x40
#define BAD_REPLY		0x80
#define ERROR_OBJECT_BYTES	6
#define ID_OBJECT_BYTES		5
#define LONGEST_HEAD		4

/* Which fields follow the index in a request. */
#define READS		BIT(0)
#define WRITES		BIT(1)
#define SELECTS		BIT(2)

/* UNCONFIRMED: the codes from 0x14 on, except 0x1d, are inferred from those of their replies. */
static const struct {
	u8 code, form;
} services[] = {
	[ASI_CTT2_READ]				= { 0x10, READS },
	[ASI_CTT2_WRITE]			= { 0x11, WRITES },
	[ASI_CTT2_VENDOR_READ]			= { 0x12, READS },
	[ASI_CTT2_VENDOR_WRITE]			= { 0x13, WRITES },
	[ASI_CTT2_GROUP_READ]			= { 0x14, READS },
	[ASI_CTT2_GROUP_WRITE]			= { 0x15, WRITES },
	[ASI_CTT2_VENDOR_SELECTIVE_READ]	= { 0x18, READS | SELECTS },
	[ASI_CTT2_VENDOR_SELECTIVE_WRITE]	= { 0x19, WRITES | SELECTS },
	[ASI_CTT2_GROUP_SELECTIVE_READ]		= { 0x1a, READS | SELECTS },
	[ASI_CTT2_GROUP_SELECTIVE_WRITE]	= { 0x1b, WRITES | SELECTS },
	[ASI_CTT2_VENDOR_BUFFER_READ]		= { 0x18, READS | SELECTS },
	[ASI_CTT2_VENDOR_BUFFER_WRITE]		= { 0x19, WRITES | SELECTS },
	[ASI_CTT2_GROUP_BUFFER_READ]		= { 0x1a, READS | SELECTS },
	[ASI_CTT2_GROUP_BUFFER_WRITE]		= { 0x1b, WRITES | SELECTS },
	[ASI_CTT2_VENDOR_EXCHANGE]		= { 0x1d, READS | WRITES },
	[ASI_CTT2_GROUP_EXCHANGE]		= { 0x1e, READS | WRITES },
};

static const struct asi_ctt2 read_id_object = {
	.service = ASI_CTT2_READ,
	.read_length = ID_OBJECT_BYTES,
};

static const struct asi_ctt2 *request_of(const struct asi_node *node)
{
	return node->transfer ? node->transfer->ctt2 : &read_id_object;
}

/* Write the bytes of a request that come before its data into @head. Returns how many they are. */
static unsigned int head_of(const struct asi_ctt2 *request, u8 *head)
{
	u8 form = services[request->service].form;
	unsigned int bytes = 0;

	head[bytes++] = services[request->service].code;
	head[bytes++] = request->index;
	if (form & SELECTS)
		head[bytes++] = request->subindex;
	if (form & READS)
		head[bytes++] = request->read_length;
	if (form & WRITES)
		head[bytes++] = request->length;
	return bytes;
}

unsigned int asi_ctt2_request_bytes(const struct asi_node *node)
{
	u8 head[LONGEST_HEAD + 1];

	return head_of(request_of(node), head) + request_of(node)->length;
}

u8 asi_ctt2_request_byte(const struct asi_node *node, unsigned int index)
{
	u8 head[LONGEST_HEAD + 1];
	unsigned int head_bytes = head_of(request_of(node), head);

	return index < head_bytes ? head[index] : request_of(node)->data[index - head_bytes];
}

void asi_ctt2_reply_byte(struct asi_node *node, unsigned int index, u8 byte)
{
	node->transfer->ctt2->data[index] = byte;
}

/* End the transfer, or the reading of the identity, which also says how many channels there are. */
static void conclude(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);
	const struct asi_identity identity = {
		.vendor = state->in[0] << 8 | state->in[1],
		.device = state->in[2] << 8 | state->in[3],
		.layout = state->in[4],
		.known = 1,
	};

	state->stage = CTT2_CYCLIC;
	state->is_reply = false;
	if (engine->node[address].transfer) {
		asi_transfer_end(engine, address, reason);
		return;
	}
	asi_identity_read(engine, address, reason ? NULL : &identity);
	asi_node_describe(engine, address);
}

void asi_ctt2_failed(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	ctt2_of(&engine->node[address])->cut = true;
	conclude(engine, address, reason);
}

static enum asi_reason check_reply(const struct asi_ctt2 *request, u8 code, unsigned int bytes)
{
	u8 asked = services[request->service].code, form = services[request->service].form;
	/* The reply to a selective write has one byte, the length of the block. */
	unsigned int most = form & READS ? request->read_length : !!(form & SELECTS);

	if (code == (asked | BAD_REPLY) && bytes && bytes <= ERROR_OBJECT_BYTES)
		return ASI_REASON_SLAVE_ERROR;
	if (code != (asked | GOOD_REPLY) || bytes > most)
		return ASI_REASON_SEQUENCE;
	return request == &read_id_object && bytes < most ? ASI_REASON_SEQUENCE : ASI_REASON_NONE;
}

void asi_ctt2_replied(struct asi_engine *engine, unsigned int address, unsigned int bytes)
{
	struct asi_node *node = &engine->node[address];
	enum asi_reason reason = check_reply(request_of(node), ctt2_of(node)->code, bytes);

	if (node->transfer) {
		node->transfer->ctt2->length = bytes;
		node->transfer->ctt2->reply_code = ctt2_of(node)->code;
		node->transfer->op->fields |= ASI_FIELD_REPLY_CODE;
	}
	conclude(engine, address, reason);
}

enum asi_reason asi_ctt2_submit(struct asi_engine *engine, struct asi_request *request)
{
	const struct asi_ctt2 *ctt2 = request->ctt2;
	u8 form, head[LONGEST_HEAD + 1];

	if (request->type != ASI_REQUEST_CTT2)
		return ASI_REASON_WRONG_PROFILE;
	form = services[ctt2->service].form;
	if (ctt2->subindex && !(form & SELECTS))
		return ASI_REASON_BAD_VALUE;
	/* Only a service that writes has data, and only one that reads has a read length. */
	if (!ctt2->length == !!(form & WRITES) || !ctt2->read_length == !!(form & READS))
		return ASI_REASON_BAD_LENGTH;

	engine->line->slave[request->address].transfer_total =
		head_of(ctt2, head) + ctt2->length + ctt2->read_length;
	return ASI_REASON_NONE;
}
