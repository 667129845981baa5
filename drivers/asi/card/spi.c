// SPDX-License-Identifier: GPL-2.0-only
/* The open AS-i card on SPI: bursts with a CRC, and an interrupt line. */
#include <linux/asi/card.h>
#include <linux/asi/compat.h>
#include <linux/asi/compat/hrtimer.h>
#include <linux/asi/compat/spi.h>
#include <linux/crc-itu-t.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#define BURST_SIZE	(ASI_SPI_MAX_DATA + ASI_SPI_WRITE_EXTRA)

/* The bursts of a cycle. Their messages are prepared once, which saves the SPI core's checks. */
static const u16 usual_lengths[] = {
	sizeof(struct asi_card_report) + ASI_SPI_READ_EXTRA,
	sizeof(struct asi_card_table) + sizeof(struct asi_card_requests) + ASI_SPI_WRITE_EXTRA,
	sizeof(struct asi_card_requests) + ASI_SPI_WRITE_EXTRA,
	sizeof(struct asi_card_table) + ASI_SPI_WRITE_EXTRA,
	ASI_CARD_LINES + ASI_SPI_READ_EXTRA,
};

struct asi_spi_burst {
	struct spi_message message;
	struct spi_transfer transfer;
};

struct asi_spi {
	struct spi_device *spi;
	struct asi_spi_burst usual[ARRAY_SIZE(usual_lengths)];
	u8 *tx;
	u8 *rx;
	struct hrtimer too_late;	/* expires at the deadline of the present write */
	u8 *crc;			/* where that write's CRC is in @tx */
};

static void begin_burst(struct asi_spi *card, u8 command, unsigned int offset, size_t size)
{
	memset(card->tx, 0, size + ASI_SPI_WRITE_EXTRA);
	card->tx[0] = command;
	put_unaligned_be16(offset, &card->tx[1]);
	card->tx[3] = size;
}

static void init_burst(struct asi_spi *card, struct asi_spi_burst *burst, size_t length)
{
	burst->transfer = (struct spi_transfer){
		.tx_buf = card->tx, .rx_buf = card->rx, .len = length,
	};
	spi_message_init_with_transfers(&burst->message, &burst->transfer, 1);
	/* spi_unoptimize_message() needs this, even if the message was never sent. */
	burst->message.spi = card->spi;
}

static int transfer(struct asi_spi *card, size_t length)
{
	struct asi_spi_burst burst;

	for (unsigned int i = 0; i < ARRAY_SIZE(usual_lengths); i++) {
		if (usual_lengths[i] == length)
			return asi_spi_sync_again(card->spi, &card->usual[i].message);
	}
	init_burst(card, &burst, length);
	return spi_sync(card->spi, &burst.message);
}

/* The CRC is checked against the head as we sent it, so it also fails if the card misheard that. */
static int asi_spi_read(void *context, unsigned int offset, void *data, size_t size)
{
	struct asi_spi *card = context;
	const u8 *answer = card->rx + ASI_SPI_HEAD + 1;
	int error;

	begin_burst(card, ASI_SPI_READ, offset, size);
	error = transfer(card, size + ASI_SPI_READ_EXTRA);
	if (!error && get_unaligned_be16(answer + size) !=
		      crc_itu_t(crc_itu_t(ASI_SPI_CRC_SEED, card->tx, ASI_SPI_HEAD), answer, size))
		error = -EBADMSG;
	if (!error)
		memcpy(data, answer, size);
	return error;
}

/*
 * A message can wait in the SPI core for any time: for another device's bus lock, behind other
 * messages, or for the CPU. It cannot be taken back from there. So at its deadline this timer makes
 * its CRC wrong, and the card will drop it. That has no effect if the controller has already
 * fetched the bytes.
 */
static enum hrtimer_restart spoil_write(struct hrtimer *timer)
{
	struct asi_spi *card = container_of(timer, struct asi_spi, too_late);

	WRITE_ONCE(*card->crc, ~*card->crc);
	return HRTIMER_NORESTART;
}

static int asi_spi_write(void *context, unsigned int offset, const void *data, size_t size,
			 ktime_t deadline)
{
	struct asi_spi *card = context;
	size_t covered = ASI_SPI_HEAD + size, length = size + ASI_SPI_WRITE_EXTRA;
	bool timed = deadline != KTIME_MAX, late;
	int error;

	begin_burst(card, ASI_SPI_WRITE, offset, size);
	memcpy(card->tx + ASI_SPI_HEAD, data, size);
	card->crc = card->tx + covered;
	put_unaligned_be16(crc_itu_t(ASI_SPI_CRC_SEED, card->tx, covered), card->crc);

	if (timed)
		hrtimer_start(&card->too_late, deadline, HRTIMER_MODE_ABS_HARD);
	error = timed && ktime_after(ktime_get_boottime(), deadline) ? -ETIME :
								       transfer(card, length);
	late = timed && !hrtimer_cancel(&card->too_late);
	if (!error && card->rx[length - 1] != ASI_SPI_ACK)
		error = -EBADMSG;
	return error && late ? -ETIME : error;
}

static const struct asi_card_bus asi_spi_bus = {
	.read	= asi_spi_read,
	.write	= asi_spi_write,
};

static void release_burst(void *message)
{
	spi_unoptimize_message(message);
}

/*
 * If the bus is busy with another device, our message is left to the controller's own thread. The
 * flag rt gives that thread a real-time priority.
 */
static int prepare_bus(struct asi_spi *card)
{
	struct spi_device *spi = card->spi;
	int error;

	spi->rt = true;
	error = spi_setup(spi);
	for (unsigned int i = 0; !error && i < ARRAY_SIZE(usual_lengths); i++) {
		struct spi_message *message = &card->usual[i].message;

		init_burst(card, &card->usual[i], usual_lengths[i]);
		error = spi_optimize_message(spi, message) ?:
			devm_add_action_or_reset(&spi->dev, release_burst, message);
	}
	return error;
}

static int asi_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct asi_spi *card;
	int error;

	if (spi->irq <= 0)
		return dev_err_probe(dev, -EINVAL, "the card needs its interrupt line\n");
	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;
	/* The buffers are allocated separately, so that a controller can use DMA on them. */
	card->tx = devm_kzalloc(dev, BURST_SIZE, GFP_KERNEL);
	card->rx = devm_kzalloc(dev, BURST_SIZE, GFP_KERNEL);
	if (!card->tx || !card->rx)
		return -ENOMEM;

	card->spi = spi;
	error = prepare_bus(card);
	if (error)
		return dev_err_probe(dev, error, "cannot set the SPI controller up\n");
	hrtimer_setup(&card->too_late, spoil_write, CLOCK_BOOTTIME, HRTIMER_MODE_ABS_HARD);
	return devm_asi_card_add(dev, &asi_spi_bus, card, spi->irq);
}

static void asi_spi_shutdown(struct spi_device *spi)
{
	asi_card_shutdown(&spi->dev);
}

static const struct of_device_id asi_spi_of_ids[] = {
	{ .compatible = "linux,asi-card" },
	{}
};
MODULE_DEVICE_TABLE(of, asi_spi_of_ids);

static const struct spi_device_id asi_spi_ids[] = {
	{ "asi-card" },
	{}
};
MODULE_DEVICE_TABLE(spi, asi_spi_ids);

static struct spi_driver asi_spi_driver = {
	.driver = {
		.name		= "asi-spi",
		.of_match_table	= asi_spi_of_ids,
		.pm		= pm_sleep_ptr(&asi_card_pm_ops),
	},
	.id_table	= asi_spi_ids,
	.probe		= asi_spi_probe,
	.shutdown	= asi_spi_shutdown,
};
module_spi_driver(asi_spi_driver);

ASI_IMPORT();
MODULE_DESCRIPTION("AS-Interface master card on SPI");
MODULE_LICENSE("GPL");
