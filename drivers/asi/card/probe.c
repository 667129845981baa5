// SPDX-License-Identifier: GPL-2.0-only
/* Probing a card, and making a master of each of its lines. */
#include <linux/asi/compat.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/slab.h>

#include "line.h"
#include "reaction.h"
#include "threads.h"

static void unregister_master(void *master)
{
	asi_master_unregister(master);
}

static u32 capabilities_of(const struct asi_card *card)
{
	u32 has = le32_to_cpu(card->header.capabilities);

	return ASI_CAP_CYCLE_INTERRUPT | ASI_CAP_SNAPSHOT | ASI_CAP_ATOMIC_CONFIG |
	       ASI_CAP_HOST_WATCHDOG | ASI_CAP_CALLS | ASI_CAP_CTT1 | ASI_CAP_CTT2_TO_5 |
	       ASI_CAP_LIVE_PROJECTION | ASI_CAP_WAIVERS | ASI_CAP_CALL_RESULTS | ASI_CAP_TRACE |
	       (card->header.minor ? ASI_CAP_HOST_WAIT : 0) |
	       (has & ASI_CARD_VOLTAGE ? ASI_CAP_VOLTAGE : 0) |
	       (has & ASI_CARD_SYMMETRY ? ASI_CAP_SYMMETRY : 0) |
	       (has & ASI_CARD_EARTH_FAULT ? ASI_CAP_EARTH_FAULT : 0) |
	       (has & ASI_CARD_DUPLICATES ? ASI_CAP_DUPLICATE_ADDRESS : 0) |
	       (has & ASI_CARD_SIMULATED ? ASI_CAP_SIMULATED : 0);
}

static void free_line(void *line)
{
	kfree(line);
}

static struct asi_card_line *alloc_line(struct device *dev)
{
	unsigned int order = get_order(ASI_BATCHES * sizeof(union asi_card_traced));
	/* The header that devm_kzalloc() adds would take the line from 8 to 16 KiB. */
	struct asi_card_line *line = kzalloc(sizeof(*line), GFP_KERNEL);

	if (!line || devm_add_action_or_reset(dev, free_line, line))
		return NULL;
	line->incoming = devm_kzalloc(dev, sizeof(*line->incoming), GFP_KERNEL);
	line->trace = devm_kzalloc(dev, sizeof(*line->trace), GFP_KERNEL);
	if (!line->incoming || !line->trace)
		return NULL;
	line->trace->tables = (void *)devm_get_free_pages(dev, GFP_KERNEL | __GFP_ZERO, order);
	return line->trace->tables ? line : NULL;
}

static int add_line(struct asi_card *card, unsigned int index)
{
	char serial[sizeof(card->header.serial) + 1] = "";
	struct asi_master_desc desc = {
		.ops = &asi_card_master_ops,
		.serial = serial,
		.line = index,
		.capabilities = capabilities_of(card),
	};
	struct asi_card_line *line;

	/* The serial number ends up in file names, so it may have only letters, digits and '-'. */
	for (unsigned int i = 0; i < sizeof(card->header.serial) && card->header.serial[i]; i++) {
		u8 character = card->header.serial[i];

		serial[i] = isascii(character) && isalnum(character) ? character : '-';
	}

	line = alloc_line(card->dev);
	if (!line)
		return -ENOMEM;
	desc.priv = line;
	line->master = devm_asi_master_alloc(card->dev, &desc);
	if (IS_ERR(line->master))
		return PTR_ERR(line->master);

	line->card = card;
	line->base = ASI_CARD_LINE(index);
	line->asleep = true;
	line->link.extended = card->header.minor > 0;
	asi_card_reaction_init(line);
	asi_engine_init(&line->engine, asi_master_line(line->master));
	card->line[index] = line;
	return 0;
}

/**
 * asi_card_identify() - check, without writing to it, that a device is a card that we can drive
 * @dev: the device
 * @bus: how to reach it
 * @context: the first argument of the functions of @bus
 * @header: where to store the card's header
 *
 * Return: 0, or a negative error number after logging the cause.
 */
int asi_card_identify(struct device *dev, const struct asi_card_bus *bus, void *context,
		      struct asi_card_header *header)
{
	int error = -EIO;

	for (unsigned int try = 0; error && try < ASI_CARD_TRIES; try++)
		error = bus->read(context, ASI_CARD_HEADER, header, sizeof(*header));
	if (error)
		return dev_err_probe(dev, error, "cannot read the card's header\n");
	if (le32_to_cpu(header->magic) != ASI_CARD_MAGIC)
		return dev_err_probe(dev, -ENODEV, "not an AS-i card: its magic number is %#x\n",
				     le32_to_cpu(header->magic));
	if (header->major != ASI_CARD_MAJOR || !header->lines || header->lines > ASI_CARD_LINES)
		return dev_err_probe(dev, -ENODEV, "cannot drive version %u.%u with %u lines\n",
				     header->major, header->minor, header->lines);
	return 0;
}
EXPORT_SYMBOL_ASI(asi_card_identify);

/**
 * devm_asi_card_add() - drive a card, with a master for each of its lines
 * @dev: the device. Its driver data belongs to the card driver from now on.
 * @bus: how to reach it, until @dev is unbound
 * @context: the first argument of the functions of @bus
 * @irq: its interrupt
 *
 * When @dev is unbound, the slaves get their fail-safe values before the masters are removed.
 *
 * Return: 0, or a negative error number.
 */
int devm_asi_card_add(struct device *dev, const struct asi_card_bus *bus, void *context, int irq)
{
	struct asi_card *card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	int error;

	if (!card)
		return -ENOMEM;
	*card = (struct asi_card){ .dev = dev, .bus = bus, .context = context, .irq = irq };
	dev_set_drvdata(dev, card);

	error = asi_card_identify(dev, bus, context, &card->header);
	for (unsigned int i = 0; !error && i < card->header.lines; i++)
		error = add_line(card, i);
	error = error ?: devm_asi_card_request_interrupt(card);
	if (error)
		return error;

	asi_card_start(card);
	for (unsigned int i = 0; !error && i < card->header.lines; i++) {
		struct asi_master *master = card->line[i]->master;

		error = asi_master_register(master) ?:
			devm_add_action_or_reset(dev, unregister_master, master);
	}
	return error;
}
EXPORT_SYMBOL_ASI(devm_asi_card_add);
