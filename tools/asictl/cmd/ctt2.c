// SPDX-License-Identifier: GPL-2.0-only
/* asictl ctt2: read or write an object of a CTT2 slave. */
#include <asi/netlink.h>
#include <libasi.h>

#include "cli/command.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/transfer.h"

static void parse_arguments(char **words, struct asi_ctt2 *ctt2)
{
	const char *service = service_names[ctt2->service];
	bool selects = strstr(service, "selective") || strstr(service, "buffer");
	bool reads = !strstr(service, "write"), writes = !strstr(service, "read");

	if (count_words(words) != 1 + selects + reads + writes)
		usage("%s takes INDEX%s%s%s", service, selects ? " SUBINDEX" : "",
		      reads ? " LENGTH" : "", writes ? " HEX" : "");
	need(parse_byte(*words++, 0xff, &ctt2->index));
	if (selects)
		need(parse_byte(*words++, 0xff, &ctt2->subindex));
	if (reads)
		need(parse_byte(*words++, 0xff, &ctt2->read_length));
	if (writes)
		need(parse_hex(*words, ctt2->data, sizeof(ctt2->data), &ctt2->length));
}

static __noreturn void slave_refused(const struct asi_ctt2 *ctt2)
{
	static const char * const errors[] = {
		"none", "bad-index", "bad-length", "not-implemented", "busy", "not-acknowledged",
		"bad-subindex", "selective-read-missing", NULL
	};
	const char *object = hex_text(ctt2->data, ctt2->length);

	put_number(error_details(), "reply_code", ctt2->reply_code);
	put_text(error_details(), "data", object);
	if (ctt2->op.reason != ASI_REASON_SLAVE_ERROR)
		refused(&ctt2->op);
	put_text(error_details(), "slave_error", name_of(errors, ctt2->data[0]));
	put_number(error_details(), "slave_error_code", ctt2->data[0]);
	fail(asi_reason_name(ctt2->op.reason), "%s: %s (reply code 0x%02x, error object %s)",
	     refusal_text(&ctt2->op), name_of(errors, ctt2->data[0]), ctt2->reply_code, object);
}

static void run_ctt2(char **words)
{
	struct asi_ctt2 ctt2 = { .op = op_from_options(), .timeout_ms = transfer_timeout() };
	unsigned int service = 0;
	json_object *result;

	ctt2.address = slave_argument(words[0]);
	need(parse_choice(words[1], service_names, &service));
	ctt2.service = service;
	parse_arguments(words + 2, &ctt2);
	if (transfer(ASI_CMD_CTT2, &ctt2, ctt2.address)) {
		if (ctt2.op.fields & ASI_FIELD_REPLY_CODE)
			slave_refused(&ctt2);
		refused(&ctt2.op);
	}
	result = json_object_new_object();
	put_number(result, "reply_code", ctt2.reply_code);
	put_text(result, "data", hex_text(ctt2.data, ctt2.length));
	print_result(result, ctt2.length ? hex_text(ctt2.data, ctt2.length) : NULL);
}

const struct command ctt2_command = {
	"ctt2", run_ctt2, 3, 6, TRANSFER_OPTIONS,
	"ADDR SERVICE INDEX [SUBINDEX] [LENGTH] [HEX] [--timeout TIME]",
	"read or write an object of a CTT2 slave",
	"INDEX selects the object, LENGTH is the number of bytes to read, and HEX is the\n"
	"bytes to write, such as 01a0ff. Each SERVICE takes these arguments:\n"
	"\n"
	"read, vendor-read, group-read                          INDEX LENGTH\n"
	"write, vendor-write, group-write                       INDEX HEX\n"
	"vendor- or group-selective-read, ...-buffer-read       INDEX SUBINDEX LENGTH\n"
	"vendor- or group-selective-write, ...-buffer-write     INDEX SUBINDEX HEX\n"
	"vendor-exchange, group-exchange                        INDEX LENGTH HEX",
};
