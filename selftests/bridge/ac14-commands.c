// SPDX-License-Identifier: GPL-2.0-only
/*
 * The master commands of the AC14's model. A handler gets the request's words from the third on,
 * and returns an error code of the manual, or 0.
 */
#include "ac14.h"

#define NOT_PROTECTED		0x18
#define NOT_CONFIGURATION	0x19
#define NO_PRECONDITION		0x17

static int error_of(int returned, int otherwise)
{
	static const uint8_t codes[ASI_REASON_COUNT] = {
		[ASI_REASON_NO_REPLY] = 0x01,		[ASI_REASON_OFFLINE] = 0x01,
		[ASI_REASON_POWER_FAIL] = 0x01,		[ASI_REASON_NO_SLAVE] = 0x02,
		[ASI_REASON_SLAVE_0_PRESENT] = 0x03,	[ASI_REASON_ADDRESS_TAKEN] = 0x04,
		[ASI_REASON_DELETE_FAILED] = 0x05,	[ASI_REASON_ID1_READ_FAILED] = 0x06,
		[ASI_REASON_ADDRESS_TEMPORARY] = 0x08,	[ASI_REASON_ID1_TEMPORARY] = 0x09,
		[ASI_REASON_BAD_VALUE] = 0x0b,		[ASI_REASON_SLAVE_ABORTED] = 0x0f,
		[ASI_REASON_SLAVE_LOST] = 0x10,		[ASI_REASON_BAD_LENGTH] = 0x13,
		[ASI_REASON_WRONG_PROFILE] = 0x17,	[ASI_REASON_NOT_ACTIVE] = 0x17,
		[ASI_REASON_AB_VALUE] = 0x21,
	};

	return returned >= 0 ? 0 : codes[asi_reason()] ?: otherwise;
}

static void add_word(struct master *master, unsigned int word)
{
	master->result[master->result_words++] = word;
}

static void add_bytes(struct master *master, const uint8_t *bytes, unsigned int count)
{
	for (unsigned int i = 0; i < count; i += 2)
		add_word(master, bytes[i] | (i + 1 < count ? bytes[i + 1] << 8 : 0));
}

static uint8_t byte_of(const uint16_t *words, unsigned int index)
{
	return words[index / 2] >> index % 2 * 8;
}

static int write_parameter(struct master *master, const uint16_t *word)
{
	unsigned int address = word[0] % ASI_ADDRESSES, value = word[1] & 0xf;
	int echo;

	if (!master->protected)
		return NOT_PROTECTED;
	if (word[0] >= ASI_ADDRESSES || word[1] > 0xf)
		return 0x0b;
	master->parameters[address] = value;
	master->line->parameter[address] = value;
	echo = asi_write_parameter(master->line->asi, address, value, 0);
	if (echo < 0 && asi_reason() == ASI_REASON_AB_VALUE)
		echo = asi_write_parameter(master->line->asi, address, value & 0x7, 0);
	add_word(master, echo & 0xf);
	return echo == ASI_PARAMETER_PENDING ? 0x0a : error_of(echo, 0x01);
}

static int store_projection(struct master *master, const uint16_t *word)
{
	uint64_t lps = 0;

	if (master->protected)
		return NOT_CONFIGURATION;
	for (unsigned int i = 0; i < 4; i++)
		lps |= (uint64_t)word[i] << 16 * i;
	if (master->request[1] == 0x04)
		master->lps = lps & ASI_ALL_SLAVES;
	else
		memcpy(master->projected, word, sizeof(master->projected));
	panel->flash_writes++;
	if (!master->skips_offline || panel->restarts_to_project) {
		asi_offline(master->line->asi, 0);
		asi_online(master->line->asi);
	}
	return 0;
}

static int set_mode(struct master *master, const uint16_t *word)
{
	bool protect = !(word[0] & 0xff);

	if (project_line(master->line, protect, master->lps, master->projected, NULL,
			 master->skips_offline ? ASI_OP_NO_RESTART : ASI_OP_RESTART)) {
		if (asi_reason() != ASI_REASON_SLAVE_0_PRESENT && asi_reason() != ASI_REASON_GONE)
			mistake("protected mode is entered with this projection: %s", asi_error());
		return 0x03;
	}
	master->protected = protect;
	return 0;
}

static int readdress(struct master *master, const uint16_t *word)
{
	if (!master->protected)
		return NOT_PROTECTED;
	return error_of(asi_set_address(master->line->asi, word[0], word[1], 0), 0x07);
}

static int write_id1(struct master *master, const uint16_t *word)
{
	if (!master->protected)
		return NOT_PROTECTED;
	if (!(word[0] % 32))
		return 0x0e;
	return error_of(asi_write_id1(master->line->asi, word[0], word[1], 0), 0x07);
}

static int set_auto_address(struct master *master, const uint16_t *word)
{
	master->no_auto_address = !word[0];
	return error_of(asi_set_option(master->line->asi, ASI_OPTION_AUTO_ADDRESS, word[0], 0), 1);
}

static int skip_offline(struct master *master, const uint16_t *word)
{
	master->skips_offline = word[0];
	return 0;
}

static int set_detection(struct master *master, const uint16_t *word)
{
	bool earth = word[0] >> 8 == 1, on = word[0] & 1;

	if (word[0] >> 8 != 1 && word[0] >> 8 != 2)
		return 0x01;
	*(earth ? &master->ignores_earth : &master->ignores_duplicates) = !on;
	asi_set_option(master->line->asi, earth ? ASI_OPTION_DETECT_EARTH_FAULT :
						  ASI_OPTION_DETECT_DUPLICATES, on, 0);
	return 0;
}

static int read_supply(struct master *master, const uint16_t *word)
{
	struct asi_supply supply = {};

	asi_get_supply(master->line->asi, &supply);
	add_word(master, 1 | !!supply.voltage_mv << 3 | (supply.voltage_mv < 19000) << 4 |
			 (supply.voltage_mv < 22500) << 5);
	add_word(master, supply.voltage_mv);
	add_word(master, supply.earth_mv);
	add_word(master, (uint16_t)supply.symmetry);
	return 0;
}

static int move_string(struct master *master, const uint16_t *word)
{
	unsigned int command = master->request[1];
	struct asi_string string = { .address = word[0],
				     .type = command == 0x15 ? 0 : command - 0x20 };
	int error;

	if (string.address & ASI_ADDRESS_B)
		return 0x0e;
	if (!master->protected || !has(master->line->in.las, string.address))
		return NO_PRECONDITION;
	if (command == 0x23) {
		string.length = word[0] >> 8;
		if (string.length % 2)
			mistake("a string of %u bytes is written, which is odd", string.length);
		if (!string.length || string.length > 160)
			return 0x13;
		for (unsigned int i = 0; i < string.length; i++)
			string.data[i] = byte_of(word, 2 + i);
	}
	error = error_of(asi_transfer_string(master->line->asi, &string), 0x0c);
	add_word(master, (command == 0x23 ? 0 : string.length << 8) | string.address);
	add_bytes(master, string.data, command == 0x23 ? 0 : string.length);
	return error;
}

/* The letters are the manual's forms: read, write, selective (lower case), and exchange. */
static const struct {
	uint8_t command, service;
	char form;
} calls[] = {
	{ 0x24, ASI_CTT2_READ, 'R' },			{ 0x25, ASI_CTT2_WRITE, 'W' },
	{ 0x26, ASI_CTT2_VENDOR_READ, 'R' },		{ 0x27, ASI_CTT2_VENDOR_WRITE, 'W' },
	{ 0x40, ASI_CTT2_GROUP_READ, 'R' },		{ 0x41, ASI_CTT2_GROUP_WRITE, 'W' },
	{ 0x42, ASI_CTT2_VENDOR_BUFFER_READ, 'r' },	{ 0x43, ASI_CTT2_VENDOR_BUFFER_WRITE, 'w' },
	{ 0x44, ASI_CTT2_VENDOR_SELECTIVE_READ, 'r' },
	{ 0x45, ASI_CTT2_VENDOR_SELECTIVE_WRITE, 'w' },
	{ 0x46, ASI_CTT2_GROUP_SELECTIVE_READ, 'r' },
	{ 0x47, ASI_CTT2_GROUP_SELECTIVE_WRITE, 'w' },
	{ 0x49, ASI_CTT2_VENDOR_EXCHANGE, 'X' },	{ 0x4a, ASI_CTT2_GROUP_EXCHANGE, 'X' },
	{ 0x4b, ASI_CTT2_GROUP_BUFFER_READ, 'r' },	{ 0x4c, ASI_CTT2_GROUP_BUFFER_WRITE, 'w' },
};

static void decode_call(const uint16_t *word, char form, struct asi_ctt2 *call)
{
	uint8_t beside_index = word[1] >> 8, next = word[2];

	call->address = word[0];
	call->index = word[1];
	call->subindex = form == 'r' || form == 'w' ? beside_index : 0;
	call->read_length = form == 'R' || form == 'X' ? beside_index : form == 'r' ? next : 0;
	call->length = form == 'W' ? beside_index : form == 'w' || form == 'X' ? next : 0;
	for (unsigned int i = 0; i < call->length && i < 232; i++)
		call->data[i] = byte_of(word, (form == 'W' ? 4 : 5) + i);
}

static int call_ctt2(struct master *master, const uint16_t *word, unsigned int which)
{
	struct asi_ctt2 call = { .service = calls[which].service };
	uint8_t reply[1 + ASI_CTT2_MAX];
	bool failed;

	decode_call(word, calls[which].form, &call);
	if (call.read_length > 229 || call.length > (calls[which].form == 'W' ? 232 : 231)) {
		mistake("a CTT2 call does not fit into the frame");
		return 0xe8;
	}
	if (!master->protected || !has(master->line->in.las, call.address % ASI_ADDRESSES))
		return NO_PRECONDITION;
	failed = asi_transfer_ctt2(master->line->asi, &call);
	if (failed && asi_reason() != ASI_REASON_SLAVE_ERROR)
		return asi_reason() == ASI_REASON_TIMEOUT ? 0xef : 0xe3;
	reply[0] = call.reply_code;
	memcpy(reply + 1, call.data, call.length);
	add_word(master,
		 (calls[which].form == 'W' ? 0xa5 : call.length + panel->counts_reply_code) << 8 |
		 call.address);
	add_bytes(master, reply, 1 + call.length);
	return failed && panel->refusal_fails ? 0xe1 : 0;
}

static int dispatch(struct master *master)
{
	static int (*const handlers[])(struct master *master, const uint16_t *word) = {
		[0x01] = write_parameter, [0x04] = store_projection, [0x05] = set_mode,
		[0x06] = readdress, [0x07] = set_auto_address, [0x09] = write_id1,
		[0x0a] = store_projection, [0x0d] = read_supply, [0x15] = move_string,
		[0x1c] = skip_offline, [0x21] = move_string, [0x22] = move_string,
		[0x23] = move_string, [0x50] = set_detection,
	};
	unsigned int command = master->request[1];

	if (command < COUNT(handlers) && handlers[command])
		return handlers[command](master, master->request + 2);
	for (unsigned int i = 0; i < COUNT(calls); i++) {
		if (calls[i].command == command)
			return call_ctt2(master, master->request + 2, i);
	}
	mistake("command %#x does not exist, or is not modelled", command);
	return -1;
}

/* Words that a response does not use can hold anything. */
void run_command(void *argument)
{
	struct master *master = argument;
	int error;

	memset(master->result, 0xa5, sizeof(master->result));
	master->result_words = 4;
	error = dispatch(master);
	master->result[0] = master->request[0];
	master->result[1] = master->request[1];
	master->result[2] = 0xa500 | (error < 0 ? 3 : !!error);
	master->result[3] = error > 0 ? error : 0;
}
