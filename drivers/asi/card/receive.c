// SPDX-License-Identifier: GPL-2.0-only
/* Reading a card's blocks, with the master unlocked, and again if a read has failed. */
#include "receive.h"

static int read_block(struct asi_card *card, unsigned int offset, void *data, size_t size)
{
	return card->bus->read(card->context, offset, data, size);
}

/*
 * Returns a bit for each line whose report is worth reading after an interrupt. A card of version
 * 1.1 says which lines have a new one. If it cannot, that is every line.
 */
unsigned long asi_card_lines_with_news(struct asi_card *card)
{
	unsigned long all = BIT(card->header.lines) - 1, news = 0;
	struct asi_card_line *first = card->line[0];
	struct asi_card_cause cause;

	if (!first->link.extended || first->asleep)
		return all;
	/* SPI can read single bytes, but a bus with @read64 only whole words. */
	if (read_block(card, ASI_CARD_CAUSE, &cause,
		       card->bus->read64 ? sizeof(cause) : sizeof(cause.sequence))) {
		if (asi_card_lock_line(first)) {
			asi_card_count_link_errors(first, 1);
			asi_master_unlock(first->master);
		}
		return all;
	}
	asi_for_each_line(i, card) {
		if (cause.sequence[i] != (u8)le16_to_cpu(card->line[i]->sequence))
			news |= BIT(i);
	}
	return news;
}

/* A report that is torn fails its checksum too. That is no fault of the link, so it passes here. */
static int fetch_report(struct asi_card_line *line, struct asi_card_checked_report *block)
{
	struct asi_card *card = line->card;
	unsigned int offset = line->base + ASI_CARD_REPORT;
	int error;

	if (!card->bus->read64 || !line->link.extended)
		return read_block(card, offset, &block->report, sizeof(block->report));
	error = card->bus->read64(card->context, offset, block, sizeof(*block));
	if (error || asi_card_checksum_is_right(block) ||
	    block->report.sequence != block->report.sequence_end)
		return error;
	return -EBADMSG;
}

/*
 * Read the report into &asi_card_line.incoming, and check it. A bad or torn one is read again,
 * since a bit may have flipped on the bus or the card may just have been replacing it. A report
 * that stays torn is not an error: if the card never finishes it, the core's time-out notices.
 *
 * Returns true with the master locked, or false with it unlocked if there is no line to serve.
 */
bool asi_card_read_report(struct asi_card_line *line, enum asi_report_verdict *verdict)
{
	struct asi_card_checked_report *block = line->incoming;

	for (unsigned int try = 1; !line->asleep; try++) {
		int error = fetch_report(line, block);

		if (!asi_card_lock_line(line))
			break;
		if (!error)
			line->sequence = block->report.sequence;
		*verdict = error ? ASI_REPORT_BAD :
				   asi_card_check_report(&line->link, &block->report);
		if (*verdict == ASI_REPORT_BAD)
			asi_card_count_link_errors(line, 1);
		if (*verdict == ASI_REPORT_NEW || *verdict == ASI_REPORT_OLD ||
		    try == ASI_CARD_TRIES)
			return true;
		asi_master_unlock(line->master);
	}
	return false;
}

void asi_card_read_supply(struct asi_card_line *line)
{
	struct asi_supply supply = {};
	struct asi_card_supply block;
	unsigned int errors = 0;

	while (errors < ASI_CARD_TRIES &&
	       (read_block(line->card, line->base + ASI_CARD_SUPPLY, &block, sizeof(block)) ||
		le16_to_cpu(block.voltage_mv) == U16_MAX))
		errors++;
	if (!asi_card_lock_line(line))
		return;
	if (errors < ASI_CARD_TRIES) {
		supply.voltage_mv = le16_to_cpu(block.voltage_mv);
		supply.earth_mv = le16_to_cpu(block.earth_mv);
	}
	line->supply_wanted = false;
	asi_card_count_link_errors(line, errors);
	asi_master_set_supply(line->master, errors < ASI_CARD_TRIES ? &supply : NULL);
	asi_master_unlock(line->master);
}

/*
 * After a reset the device may have any contents. So no session is begun or ended unless its header
 * is still the one from the probe.
 */
bool asi_card_is_unchanged(struct asi_card *card)
{
	struct asi_card_header header;

	return !read_block(card, ASI_CARD_HEADER, &header, sizeof(header)) &&
	       !memcmp(&header, &card->header, sizeof(header));
}

/* Returns the session of the line's last report, or a negative error number. */
int asi_card_read_session(struct asi_card_line *line)
{
	struct asi_card_report report;

	return read_block(line->card, line->base + ASI_CARD_REPORT, &report, sizeof(report)) ?:
	       le16_to_cpu(report.session);
}
