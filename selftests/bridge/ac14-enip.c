// SPDX-License-Identifier: GPL-2.0-only
/* EtherNet/IP as the AC14's model speaks it: sessions, and unconnected explicit messages. */
#include "ac14.h"

#define HEADER_BYTES	24
#define CIP_AT		40

enum {
	BAD_PATH = 0x05, BAD_SERVICE = 0x08, NOT_SETTABLE = 0x0e, TOO_SHORT = 0x13, NO_ATTRIBUTE,
	TOO_LONG
};

static unsigned int u16_at(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static void put_u16(uint8_t *bytes, size_t value)
{
	bytes[0] = value;
	bytes[1] = value >> 8;
}

static int get(unsigned int attribute, struct frame *out, bool shorten)
{
	uint16_t words[FRAME_WORDS] = {};
	unsigned int count = get_attribute(attribute, words);

	if (!count)
		return NO_ATTRIBUTE;
	for (unsigned int i = 0; i < (shorten ? 1 : count); i++) {
		add_byte(out, words[i] >> (panel->big_endian ? 8 : 0));
		add_byte(out, words[i] >> (panel->big_endian ? 0 : 8));
	}
	return 0;
}

static int set(unsigned int attribute, const uint8_t *data, size_t size)
{
	size_t count = writable_words(attribute);
	uint16_t words[FRAME_WORDS];

	if (size != 2 * count)
		return !count ? NOT_SETTABLE : size < 2 * count ? TOO_SHORT : TOO_LONG;
	for (size_t i = 0; i < count; i++)
		words[i] = data[2 * i + panel->big_endian] | data[2 * i + !panel->big_endian] << 8;
	set_attribute(attribute, words);
	return 0;
}

static int run_service(const uint8_t *cip, size_t size, struct frame *out, bool shorten)
{
	static const uint8_t path[] = { 4, 0x21, 0x00, 0x21, 0x03, 0x24, 0x01, 0x30 };

	if (size < 10 || memcmp(cip + 1, path, sizeof(path)) != 0)
		return BAD_PATH;
	if (cip[0] == 0x0e)
		return size > 10 ? TOO_LONG : get(cip[9], out, shorten);
	return cip[0] == 0x10 ? set(cip[9], cip + 10, size - 10) : BAD_SERVICE;
}

static void send_rr_data(const struct frame *request, struct frame *out, bool shorten)
{
	static const uint8_t items[] = { 2, 0, 0, 0, 0, 0, 0xb2, 0 };
	const uint8_t *in = request->byte;
	int status;

	if (request->size < CIP_AT || u16_at(in + 24) || u16_at(in + 26) ||
	    memcmp(in + 30, items, sizeof(items)) != 0 ||
	    u16_at(in + 38) != request->size - CIP_AT) {
		mistake("the items of a request are wrong");
		out->byte[8] = 3;
		return;
	}
	memcpy(out->byte + 30, items, sizeof(items));
	out->size = CIP_AT + 4;
	status = run_service(in + CIP_AT, request->size - CIP_AT, out, shorten);
	if (status)
		mistake("service %#x on attribute %u ends with status %#x", in[CIP_AT],
			in[CIP_AT + 9], status);
	out->byte[CIP_AT] = in[CIP_AT] | 0x80;
	out->byte[CIP_AT + 2] = status;
	put_u16(out->byte + 38, out->size - CIP_AT);
}

static void serve(struct client *client, const struct frame *request, bool shorten)
{
	static uint32_t last_session = 0x5e550000;
	unsigned int command = u16_at(request->byte);
	struct frame *out = &client->out;
	uint32_t session;

	*out = (struct frame){ .size = HEADER_BYTES };
	memcpy(out->byte, request->byte, HEADER_BYTES);
	memcpy(&session, request->byte + 4, sizeof(session));
	if (memcmp(request->byte + 8, "\0\0\0", 4) != 0 ||
	    memcmp(request->byte + 20, "\0\0\0", 4) != 0)
		mistake("the status or the options of a request are not zero");
	if (command == 0x65 && !client->session && !session && request->size == HEADER_BYTES + 4 &&
	    u16_at(request->byte + 24) == 1 && !u16_at(request->byte + 26)) {
		client->session = ++last_session;
		memcpy(out->byte + 4, &client->session, sizeof(client->session));
		put_u16(out->byte + HEADER_BYTES, 1);
		out->size += 4;
	} else if (command == 0x6f && session && session == client->session) {
		send_rr_data(request, out, shorten);
	} else {
		mistake("command %#x is wrong in session %#x", command, session);
		out->byte[8] = 0x64;
	}
	put_u16(out->byte + 2, out->size - HEADER_BYTES);
}

static size_t request_size(const struct frame *in)
{
	return in->size < 4 ? 0 : HEADER_BYTES + u16_at(in->byte + 2);
}

const struct model ac14_model = {
	.port = 44818, .request_size = request_size, .serve = serve, .number_at = 12,
	.service_at = CIP_AT, .bare_size = CIP_AT + 4, .boot = ac14_boot, .round = ac14_round,
};
