// SPDX-License-Identifier: GPL-2.0-only
/* The registers of the C model, in memory or in a PCIe window, and the faults that garble them. */
#include <linux/io.h>
#include <linux/io-64-nonatomic-hi-lo.h>

#include "../slaves/wire.h"
#include "logic.h"
#include "registers.h"

/*
 * Writes a block to the registers, from its last word to its first. The host reads in the other
 * direction, so if the two overlap, it finds different tags at the block's ends.
 */
static void put_block(struct sim_card *card, unsigned int offset, const void *data, size_t size)
{
	while (size) {
		u32 word = get_unaligned_le32(data + (size -= sizeof(word)));

		if (card->faults & SIM_UNREADABLE)
			word = sim_card_has_fault(card, SIM_ALL_ONES) ? ~0U : 0;
		if (card->window)
			writel(word, card->window + offset + size);
		else if (card->memory)
			put_unaligned_le32(word, card->memory + offset + size);
	}
}

/*
 * Reads one of the host's blocks. The host does not write to local memory during a doorbell, so a
 * plain copy is safe there. A PCIe window is read from the last word to the first.
 */
static void get_block(struct sim_card *card, unsigned int offset, void *data, size_t size)
{
	if (card->memory) {
		memcpy(data, card->memory + offset, size);
		return;
	}
	while (size) {
		size -= sizeof(u32);
		put_unaligned_le32(card->window ? readl(card->window + offset + size) : 0,
				   data + size);
	}
}

static unsigned int base_of(const struct sim_port *port)
{
	return ASI_CARD_LINE(port - port->card->port);
}

/* The sequence numbers and the session stay valid, so the driver must check the contents. */
static void make_nonsense(struct sim_card *card, struct asi_card_report *report)
{
	for (size_t i = offsetof(typeof(*report), cycle);
	     i < offsetof(typeof(*report), sequence_end); i++)
		((u8 *)report)[i] = sim_random(&card->seed);
}

static __le32 checksum_of(const struct asi_card_report *report)
{
	u32 rest = ~0U;

	for (size_t i = 0; i < sizeof(*report); i += sizeof(u32))
		rest -= get_unaligned_le32((const u8 *)report + i);
	return cpu_to_le32(rest);
}

/*
 * The report's last word and the checksum must change together. Otherwise the host could read an
 * old report that is whole, with the checksum of the new one.
 */
static void put_checked(struct sim_port *port, const struct asi_card_checked_report *block)
{
	unsigned int offset = base_of(port) + ASI_CARD_REPORT;
	size_t last = sizeof(*block) - sizeof(u64);
	struct sim_card *card = port->card;

	if (card->window && !(card->faults & SIM_UNREADABLE))
		writeq(get_unaligned_le64((const u8 *)block + last), card->window + offset + last);
	put_block(card, offset, block, sizeof(*block));
}

static void put_cause(struct sim_card *card)
{
	struct asi_card_cause cause = {};

	sim_for_each_port(port, card)
		cause.sequence[port - card->port] = le16_to_cpu(port->line.logic.report.sequence);
	put_block(card, ASI_CARD_CAUSE, &cause, sizeof(cause));
}

void sim_put_report(struct sim_port *port, const struct asi_card_report *report)
{
	struct asi_card_supply supply = sim_logic_supply(&port->line);
	struct asi_card_checked_report block = { *report };
	struct sim_card *card = port->card;

	if (sim_card_has_fault(card, SIM_NONSENSE))
		make_nonsense(card, &block.report);
	if (sim_card_has_fault(card, SIM_TORN))
		block.report.sequence_end = cpu_to_le16(le16_to_cpu(report->sequence) + 1);
	block.checksum = checksum_of(&block.report);
	if (sim_card_has_fault(card, SIM_WRONG_BIT))
		block.report.result[1] ^= 1;

	put_block(card, base_of(port) + ASI_CARD_SUPPLY, &supply, sizeof(supply));
	if (card->minor_version) {
		put_checked(port, &block);
		put_cause(card);
	} else {
		put_block(card, base_of(port) + ASI_CARD_REPORT, &block.report, sizeof(*report));
	}
}

void sim_put_header(struct sim_card *card)
{
	struct asi_card_header header = {
		.magic = cpu_to_le32(ASI_CARD_MAGIC),
		.major = ASI_CARD_MAJOR,
		.minor = card->minor_version,
		.lines = card->lines,
		.capabilities = cpu_to_le32(card->capabilities | ASI_CARD_SIMULATED),
		.doorbell_value = cpu_to_le32(card->doorbell_value),
	};
	const char *name = config_item_name(&card->group.cg_item);

	memcpy(header.serial, name, strnlen(name, sizeof(header.serial)));
	put_block(card, ASI_CARD_HEADER, &header, sizeof(header));
}

/* Hands the host's blocks to the logic, as a doorbell does. */
void sim_take_blocks(struct sim_port *port)
{
	struct asi_card_requests requests;
	struct asi_card_setup setup;
	struct asi_card_table table;

	get_block(port->card, base_of(port) + ASI_CARD_REQUESTS, &requests, sizeof(requests));
	get_block(port->card, base_of(port) + ASI_CARD_TABLE, &table, sizeof(table));
	get_block(port->card, base_of(port) + ASI_CARD_SETUP, &setup, sizeof(setup));
	sim_logic_take(&port->line, &setup, &table, &requests);
}

/* Zeroes everything but the header, whatever the card's faults are. */
void sim_clear_registers(struct sim_card *card)
{
	static const u8 zeros[ASI_CARD_SUPPLY];
	u32 faults = card->faults;

	card->faults = 0;
	put_block(card, ASI_CARD_CAUSE, zeros, sizeof(struct asi_card_cause));
	sim_for_each_port(port, card)
		put_block(card, base_of(port), zeros, sizeof(zeros));
	card->faults = faults;
}

void sim_clear_header(struct sim_card *card)
{
	static const struct asi_card_header nothing;

	put_block(card, ASI_CARD_HEADER, &nothing, sizeof(nothing));
}
