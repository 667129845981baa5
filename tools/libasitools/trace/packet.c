// SPDX-License-Identifier: GPL-2.0-only
/* Encoding and decoding the packets of a capture. One list of fields serves both directions. */
#include <unictype.h>
#include <unistr.h>

#include "trace/packet.h"

#define FORMAT	1

/* The tag 12 with four bytes, which name the dissector, and then the tag that ends the tags. */
static const u8 preamble[] = { 0, 12, 0, 4, 'a', 's', 'i', 0, 0, 0, 0, 0 };

struct cursor {
	const u8 *from;		/* for decoding */
	u8 *to;			/* for encoding */
	size_t at;		/* may pass @size, which means that the packet is too short */
	size_t size;
};

/* Writes @value, or reads a value, with its highest byte first. Returns that value. */
static u64 move(struct cursor *cursor, u64 value, size_t bytes)
{
	u64 found = 0;

	for (; bytes--; cursor->at++) {
		if (cursor->to)
			cursor->to[cursor->at] = value >> 8 * bytes;
		else if (cursor->at < cursor->size)
			found = found << 8 | cursor->from[cursor->at];
	}
	return cursor->to ? value : found;
}

#define MOVE(cursor, field)	((field) = move(cursor, field, sizeof(field)))

static void move_call(struct cursor *cursor, struct asi_trace_call *call)
{
	MOVE(cursor, call->call);
	MOVE(cursor, call->value);
	MOVE(cursor, call->reply);
	MOVE(cursor, call->outcome);
	MOVE(cursor, call->flags);
	MOVE(cursor, call->output_bits);
	MOVE(cursor, call->input_bits);
}

static void move_event(struct cursor *cursor, struct asi_trace_event *event)
{
	MOVE(cursor, event->type);
	MOVE(cursor, event->fault);
	MOVE(cursor, event->list);
	MOVE(cursor, event->claim_state);
	MOVE(cursor, event->phase);
	MOVE(cursor, event->mode);
	MOVE(cursor, event->new_address);
	MOVE(cursor, event->parameter_sent);
	MOVE(cursor, event->parameter_echo);
	MOVE(cursor, event->auto_address);
	MOVE(cursor, event->flags);
	MOVE(cursor, event->slaves);
	MOVE(cursor, event->changed);
}

static void move_loss(struct cursor *cursor, struct asi_trace_loss *loss)
{
	MOVE(cursor, loss->cause);
	MOVE(cursor, loss->cycles);
	MOVE(cursor, loss->events);
}

/* Returns the length that the name has in the packet. */
static size_t move_entry(struct cursor *cursor, struct entry *entry, char *name)
{
	size_t length;

	MOVE(cursor, entry->type);
	MOVE(cursor, entry->master);
	MOVE(cursor, entry->address);
	MOVE(cursor, entry->cycle);
	length = move(cursor, strlen(name), 1);
	for (size_t i = 0; i < length && i < ASI_NAME_SIZE - 1; i++)
		name[i] = (char)move(cursor, (u8)name[i], 1);

	if (entry->type == ASI_TRACE_CYCLE)
		move_call(cursor, &entry->call);
	else if (entry->type == ASI_TRACE_EVENT)
		move_event(cursor, &entry->event);
	else if (entry->type == ASI_TRACE_LOSS)
		move_loss(cursor, &entry->loss);
	else
		entry->type = 0;
	return length;
}

size_t encode_packet(const struct entry *entry, const char *name, u8 packet[static LARGEST_PACKET])
{
	struct cursor cursor = { .to = packet, .at = sizeof(preamble) };
	char own_name[ASI_NAME_SIZE] = "";
	struct entry own = *entry;

	memcpy(packet, preamble, sizeof(preamble));
	memcpy(own_name, name, strnlen(name, ASI_NAME_SIZE - 1));
	move(&cursor, FORMAT, 1);
	move_entry(&cursor, &own, own_name);
	return cursor.at;
}

/* The file may come from anywhere, and its names are printed on a terminal. */
static void make_printable(char *name)
{
	for (size_t left = strlen(name); left;) {
		ucs4_t character = 0;
		int bytes = u8_mbtoucr(&character, (const u8 *)name, left);

		if (bytes < 0 || uc_is_cntrl(character)) {
			*name = '?';
			bytes = 1;
		}
		name += bytes;
		left -= bytes;
	}
}

static bool has_good_addresses(const struct entry *entry)
{
	if (entry->type == ASI_TRACE_EVENT && entry->event.new_address >= ASI_ADDRESSES)
		return false;
	return entry->address < ASI_ADDRESSES ||
	       (entry->address == ASI_ADDRESS_NONE && entry->type != ASI_TRACE_CYCLE);
}

const char *decode_packet(const u8 *packet, size_t size, struct entry *entry,
			  char name[static ASI_NAME_SIZE])
{
	struct cursor cursor = { .from = packet, .at = sizeof(preamble), .size = size };

	memset(entry, 0, sizeof(*entry));
	memset(name, 0, ASI_NAME_SIZE);
	if (size <= sizeof(preamble) || memcmp(packet, preamble, sizeof(preamble)) != 0)
		return "is not from an AS-i line";
	if (move(&cursor, 0, 1) != FORMAT)
		return "has a format that only a later version can read";
	if (move_entry(&cursor, entry, name) >= ASI_NAME_SIZE)
		return "has a name that is too long";
	if (cursor.at > size)
		return "is too short";
	if (!has_good_addresses(entry))
		return "has an address that does not exist";
	if (entry->type == ASI_TRACE_CYCLE)
		entry->call.address = entry->address;
	make_printable(name);
	return NULL;
}
