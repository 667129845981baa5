// SPDX-License-Identifier: GPL-2.0-only
/* Writing a capture as pcapng, in this machine's byte order. libpcap can only read that format. */
#include "text/text.h"
#include "trace/packet.h"

#include "capture.h"

#define SECTION_BLOCK		0x0a0d0d0a
#define INTERFACE_BLOCK		1
#define PACKET_BLOCK		6
#define BYTE_ORDER_MAGIC	0x1a2b3c4d

#define END_OF_OPTIONS		0
#define COMMENT			1
#define INTERFACE_NAME		2
#define APPLICATION		4

#define LONGEST_OPTION		2000

/* A block's type and size, then its contents, and then its size again. */
struct block {
	u32 word[(2 * LONGEST_OPTION + 64) / sizeof(u32)];
	size_t count;
};

static void add_word(struct block *block, u32 word)
{
	block->word[block->count++] = word;
}

static void begin_block(struct block *block, u32 type)
{
	block->count = 0;
	add_word(block, type);
	add_word(block, 0);
}

/* Everything in a block is padded with zeros to whole words. */
static void add_bytes(struct block *block, const void *bytes, size_t size)
{
	block->word[block->count + size / sizeof(u32)] = 0;
	memcpy(block->word + block->count, bytes, size);
	block->count += (size + sizeof(u32) - 1) / sizeof(u32);
}

static void add_halves(struct block *block, u16 first, u16 second)
{
	add_bytes(block, (u16[]){ first, second }, sizeof(u32));
}

static void add_option(struct block *block, u16 code, const char *value)
{
	size_t length = strnlen(value, LONGEST_OPTION);

	add_halves(block, code, length);
	add_bytes(block, value, length);
}

static void write_block(FILE *file, struct block *block)
{
	block->word[1] = (block->count + 1) * sizeof(u32);
	add_word(block, block->word[1]);
	fwrite(block->word, sizeof(u32), block->count, file);
}

void write_capture_head(FILE *file, unsigned int master, const char *comment)
{
	struct block block;

	begin_block(&block, SECTION_BLOCK);
	add_word(&block, BYTE_ORDER_MAGIC);
	/* Version 1.0, and two words which say that the section's length is not known. */
	add_halves(&block, 1, 0);
	add_word(&block, ~0U);
	add_word(&block, ~0U);
	if (comment)
		add_option(&block, COMMENT, comment);
	add_option(&block, APPLICATION, "asictl " VERSION);
	add_option(&block, END_OF_OPTIONS, "");
	write_block(file, &block);

	begin_block(&block, INTERFACE_BLOCK);
	add_halves(&block, LINKTYPE_EXPORTED_PDU, 0);
	/* No packet is cut short. */
	add_word(&block, 0);
	add_option(&block, INTERFACE_NAME, text("asi%u", master));
	add_option(&block, END_OF_OPTIONS, "");
	write_block(file, &block);
}

void write_capture_entry(FILE *file, const struct entry *entry, const struct asi_config *names)
{
	const char *name = entry->address < ASI_ADDRESSES ? names->slave[entry->address].name : "";
	u64 time_us = entry->unix_ns / 1000;
	u8 packet[LARGEST_PACKET];
	size_t size = encode_packet(entry, name, packet);
	struct block block;

	begin_block(&block, PACKET_BLOCK);
	/* The number of the interface, the time, and the size in the file and on the wire. */
	add_word(&block, 0);
	add_word(&block, time_us >> 32);
	add_word(&block, time_us);
	add_word(&block, size);
	add_word(&block, size);
	add_bytes(&block, packet, size);
	write_block(file, &block);
}
