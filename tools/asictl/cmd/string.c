// SPDX-License-Identifier: GPL-2.0-only
/* asictl string: read or write a string of an S-7.4 slave. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "text/format.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/transfer.h"

#define DECODED_BYTES	7

static void decode(json_object *result, char *lines, const char *name, unsigned int value)
{
	put_number(result, json_key(name), value);
	append(lines, "\n%-22s %u", name, value);
}

static void decode_id(json_object *result, char *lines, const u8 *id)
{
	static const char * const kinds[] = { "reserved", "values", "16-bits", "4-in-4-out", NULL };
	unsigned int type = id[0] & 0x1f;
	const char *kind = kinds[type < 4 ? type : 0];
	const char *direction = type == 3 ? "both" : id[1] & 0x80 ? "output" : "input";

	put_text(result, "type", kind);
	put_text(result, "direction", direction);
	append(lines, "\n%-22s %s\n%-22s %s", "type", kind, "direction", direction);
	decode(result, lines, "words", (id[0] >> 5) + 1);
	decode(result, lines, "double-transfer", id[1] >> 6 & 1);
	decode(result, lines, "dt-start", id[1] >> 3 & 7);
	decode(result, lines, "dt-count", id[1] & 7);
	decode(result, lines, "has-diagnosis", id[2] >> 2 & 1);
	decode(result, lines, "parameter-bytes-read", id[3]);
	decode(result, lines, "parameter-bytes-write", id[4]);
	decode(result, lines, "vendor", id[6]);
}

static void string(char **words)
{
	static const char * const types[] = { "id", "diagnosis", "parameter", NULL };
	struct asi_string moved = { .op = op_from_options(), .timeout_ms = transfer_timeout() };
	unsigned int type = 0;
	json_object *result;
	char *lines;

	moved.address = slave_argument(words[0]);
	need(parse_choice(words[1], types, &type));
	if (words[2] && type != ASI_STRING_READ_PARAMETER)
		usage("only the parameter string can be written");
	if (words[2])
		need(parse_hex(words[2], moved.data, sizeof(moved.data), &moved.length));
	moved.type = words[2] ? ASI_STRING_WRITE_PARAMETER : type;
	if (words[2] && (!moved.length || moved.length % 3))
		fail("bad-length",
		     "a string is made of blocks of three bytes, so it cannot have %u bytes",
		     moved.length);
	if (transfer(ASI_CMD_STRING, &moved, moved.address))
		refused(&moved.op);

	result = json_object_new_object();
	lines = text("%s", hex_text(moved.data, moved.length));
	put_number(result, "length", moved.length);
	put_text(result, "data", lines);
	if (type == ASI_STRING_ID && moved.length >= DECODED_BYTES)
		decode_id(result, lines, moved.data);
	print_result(result, words[2] ? NULL : lines);
}

const struct command string_command = {
	"string", string, 2, 3, TRANSFER_OPTIONS,
	"ADDR id|diagnosis|parameter [HEX] [--timeout TIME]",
	"read a string of an S-7.4 slave, or write its parameters",
	"With HEX, such as 01a0fc, the command writes the parameter string. A string has\n"
	"up to 219 bytes, in blocks of three, as on the wire. The two lowest bits of\n"
	"every third byte are not data, but the protocol's follow and valid bits. Write\n"
	"them as 0, or as they were read.",
};
