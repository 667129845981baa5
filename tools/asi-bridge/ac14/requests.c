// SPDX-License-Identifier: GPL-2.0-only
/* The commands that users ask for. In a string of bytes, the low byte of each word comes first. */
#include "command.h"
#include "requests.h"

#define WRITE_PARAMETER		0x0001
#define READDRESS		0x0006
#define WRITE_ID1		0x0009
#define READ_SUPPLY		0x000d
#define STRING_WRITE_MOST	160

/* Which fields follow the index in a CTT2 request, and what its reply codes have added */
#define READS			BIT(0)
#define WRITES			BIT(1)
#define SELECTS			BIT(2)
#define CTT2_GOOD		0x40
#define CTT2_BAD		0x80
#define CTT2_LEAST_CODE		0x10
/* The standard services fail with one byte, and the others with an error object. */
#define ERROR_OBJECT_BYTES	5

static const u16 string_commands[] = {
	[ASI_STRING_ID]			= 0x0015,
	[ASI_STRING_DIAGNOSIS]		= 0x0021,
	[ASI_STRING_READ_PARAMETER]	= 0x0022,
	[ASI_STRING_WRITE_PARAMETER]	= 0x0023,
};

static const struct service {
	u8 command, code, form;
} services[] = {
	[ASI_CTT2_READ]				= { 0x24, 0x10, READS },
	[ASI_CTT2_WRITE]			= { 0x25, 0x11, WRITES },
	[ASI_CTT2_VENDOR_READ]			= { 0x26, 0x12, READS },
	[ASI_CTT2_VENDOR_WRITE]			= { 0x27, 0x13, WRITES },
	[ASI_CTT2_GROUP_READ]			= { 0x40, 0x14, READS },
	[ASI_CTT2_GROUP_WRITE]			= { 0x41, 0x15, WRITES },
	[ASI_CTT2_VENDOR_SELECTIVE_READ]	= { 0x44, 0x18, READS | SELECTS },
	[ASI_CTT2_VENDOR_SELECTIVE_WRITE]	= { 0x45, 0x19, WRITES | SELECTS },
	[ASI_CTT2_GROUP_SELECTIVE_READ]		= { 0x46, 0x1a, READS | SELECTS },
	[ASI_CTT2_GROUP_SELECTIVE_WRITE]	= { 0x47, 0x1b, WRITES | SELECTS },
	[ASI_CTT2_VENDOR_BUFFER_READ]		= { 0x42, 0x18, READS | SELECTS },
	[ASI_CTT2_VENDOR_BUFFER_WRITE]		= { 0x43, 0x19, WRITES | SELECTS },
	[ASI_CTT2_GROUP_BUFFER_READ]		= { 0x4b, 0x1a, READS | SELECTS },
	[ASI_CTT2_GROUP_BUFFER_WRITE]		= { 0x4c, 0x1b, WRITES | SELECTS },
	[ASI_CTT2_VENDOR_EXCHANGE]		= { 0x49, 0x1d, READS | WRITES },
	[ASI_CTT2_GROUP_EXCHANGE]		= { 0x4a, 0x1e, READS | WRITES },
};

static void put_bytes(u16 *words, unsigned int at, const u8 *bytes, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++, at++)
		words[at / 2] |= bytes[i] << 8 * (at % 2);
}

static void get_bytes(u8 *bytes, const u16 *words, unsigned int at, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++, at++)
		bytes[i] = words[at / 2] >> 8 * (at % 2);
}

enum asi_reason request_parameter(struct bridge *bridge, struct asi_parameter *write)
{
	struct master_command *command = COMMAND(WRITE_PARAMETER, write->address, write->value);
	enum asi_reason reason = run_command(bridge, command);

	write->echo = reason ? 0 : command->result[0] & 0xf;
	return reason;
}

enum asi_reason request_move(struct bridge *bridge, unsigned int from, unsigned int to)
{
	return run_command(bridge, COMMAND(READDRESS, from, to));
}

enum asi_reason request_id1(struct bridge *bridge, unsigned int address, u8 value)
{
	enum asi_reason reason;

	if (!address)
		return ASI_REASON_UNSUPPORTED;
	reason = run_command(bridge, COMMAND(WRITE_ID1, address, value));
	/* The device has one code for a failed write of the address and of ID1. */
	return reason == ASI_REASON_ASSIGN_FAILED ? ASI_REASON_ID1_WRITE_FAILED : reason;
}

/* The device has one code for a slave that is not active and for being in configuration mode. */
static enum asi_reason run_transfer(struct bridge *bridge, struct master_command *command)
{
	enum asi_reason reason;

	command->is_transfer = true;
	reason = run_command(bridge, command);
	if (reason == ASI_REASON_NOT_ACTIVE && gateway_of(bridge)->flags & FLAG_CONFIGURATION)
		return ASI_REASON_WRONG_MODE;
	return reason;
}

/* UNCONFIRMED: that the bytes are those on the wire, with the two control bits of each block. */
enum asi_reason request_string(struct bridge *bridge, struct asi_string *string)
{
	struct master_command *command = COMMAND(string_commands[string->type], string->address);
	enum asi_reason reason;

	if (string->type == ASI_STRING_WRITE_PARAMETER) {
		if (string->length % 2 || string->length > STRING_WRITE_MOST)
			return ASI_REASON_BAD_LENGTH;
		for (unsigned int end = 3; end <= string->length; end += 3)
			string->data[end - 1] |= end < string->length ? 0x3 : 0x1;
		command->argument[0] |= string->length << 8;
		put_bytes(command->argument, 2, string->data, string->length);
		return run_transfer(bridge, command);
	}
	reason = run_transfer(bridge, command);
	if (reason || command->result[0] >> 8 > ASI_STRING_MAX)
		return reason ?: ASI_REASON_SEQUENCE;
	string->length = command->result[0] >> 8;
	get_bytes(string->data, command->result, 2, string->length);
	return ASI_REASON_NONE;
}

static enum asi_reason compose_ctt2(const struct asi_ctt2 *ctt2, struct master_command *command)
{
	u8 form = services[ctt2->service].form, head[6] = { ctt2->address, 0, ctt2->index };
	unsigned int bytes = 3;

	if (ctt2->subindex && !(form & SELECTS))
		return ASI_REASON_BAD_VALUE;
	if (!ctt2->length == !!(form & WRITES) || !ctt2->read_length == !!(form & READS))
		return ASI_REASON_BAD_LENGTH;
	if (form & SELECTS)
		head[bytes++] = ctt2->subindex;
	if (form & READS)
		head[bytes++] = ctt2->read_length;
	if (form & WRITES)
		head[bytes++] = ctt2->length;
	/* The data of a response follows its count, the address and the reply code. */
	if (bytes + ctt2->length > sizeof(command->argument) ||
	    ctt2->read_length + 3U > sizeof(command->result))
		return ASI_REASON_BAD_LENGTH;
	command->number = services[ctt2->service].command;
	put_bytes(command->argument, 0, head, bytes);
	put_bytes(command->argument, bytes, ctt2->data, ctt2->length);
	return ASI_REASON_NONE;
}

/*
 * The manual does not say whether the count of bytes includes the reply code. The reply to a read
 * of the ID object, which every slave gets first, has a known length and so shows it.
 */
static unsigned int data_bytes(struct bridge *bridge, const struct asi_ctt2 *ctt2, u8 count)
{
	struct gateway *gateway = gateway_of(bridge);

	if (!bridge->request && count > ctt2->read_length)
		gateway->counts_reply_code = true;
	return min((unsigned int)max(count - gateway->counts_reply_code, 0),
		   (unsigned int)ctt2->read_length);
}

/* The manual does not say which status comes with a slave's refusal, so the reply code decides. */
enum asi_reason request_ctt2(struct bridge *bridge, struct asi_ctt2 *ctt2)
{
	const struct service *service = &services[ctt2->service];
	struct master_command command = {};
	enum asi_reason reason = compose_ctt2(ctt2, &command) ?: run_transfer(bridge, &command);
	u8 code = command.result[1];

	if ((!reason || reason == ASI_REASON_MASTER_REFUSED) &&
	    code == (service->code | CTT2_BAD)) {
		reason = ASI_REASON_SLAVE_ERROR;
		ctt2->length = service->code <= CTT2_LEAST_CODE + 1 ? 1 : ERROR_OBJECT_BYTES;
	} else if (reason || code != (service->code | CTT2_GOOD)) {
		return reason ?: ASI_REASON_SEQUENCE;
	} else if (service->form & READS) {
		ctt2->length = data_bytes(bridge, ctt2, command.result[0] >> 8);
	} else {
		ctt2->length = !!(service->form & SELECTS);
	}
	get_bytes(ctt2->data, command.result, 3, ctt2->length);
	ctt2->reply_code = code;
	ctt2->op.fields |= ASI_FIELD_REPLY_CODE;
	return reason;
}

void request_supply(struct bridge *bridge)
{
	struct master_command *command = COMMAND(READ_SUPPLY);

	if (run_command(bridge, command))
		return;
	bridge->report.state |= ASI_USER_MEASURED;
	bridge->report.voltage_mv = command->result[1];
	bridge->report.earth_mv = command->result[2];
}
