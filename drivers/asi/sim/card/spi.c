// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport "spi": a simulated SPI controller with a card behind it, so that the real asi-spi
 * runs and every byte of its bursts is checked.
 */
#include <linux/asi/compat/spi.h>
#include <linux/crc-itu-t.h>
#include <linux/kmod.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../slaves/wire.h"
#include "costs.h"
#include "link.h"
#include "local.h"
#include "model.h"
#include "spi.h"
#include "traffic.h"

#define BURST_SIZE	(ASI_SPI_MAX_DATA + ASI_SPI_WRITE_EXTRA)

static void flip_bit(struct sim_card *card, u8 *bytes, size_t length)
{
	u32 bit;

	if (!sim_chance(&card->seed, card->spi_error_ppm))
		return;
	bit = sim_random(&card->seed) % (8 * length);
	bytes[bit / 8] ^= BIT(bit % 8);
}

static bool continues_at_requests(const struct sim_card *card, unsigned int offset, size_t size)
{
	return card->minor_version && offset % ASI_CARD_LINE(0) == ASI_CARD_TABLE &&
	       size > sizeof(struct asi_card_table);
}

static void store(struct sim_card *card, unsigned int offset, const u8 *data, size_t size)
{
	size_t first = sizeof(struct asi_card_table);

	if (continues_at_requests(card, offset, size)) {
		memcpy(card->memory + offset - ASI_CARD_TABLE + ASI_CARD_REQUESTS, data + first,
		       size - first);
		size = first;
	}
	memcpy(card->memory + offset, data, size);
}

/* Answers a burst for the C model. A malformed burst, or a write with a wrong CRC, is ignored. */
static void serve_burst(struct sim_card *card, const u8 *in, u8 *out, size_t length)
{
	unsigned int offset = in[1] << 8 | in[2], size = in[3];
	u16 crc = crc_itu_t(ASI_SPI_CRC_SEED, in, ASI_SPI_HEAD);
	const u8 *data = in + ASI_SPI_HEAD;

	if (offset + size > ASI_CARD_SIZE)
		return;
	if (in[0] == ASI_SPI_READ && length == size + ASI_SPI_READ_EXTRA) {
		out += ASI_SPI_HEAD + 1;
		memcpy(out, card->memory + offset, size);
		put_unaligned_be16(crc_itu_t(crc, out, size), out + size);
	} else if (in[0] == ASI_SPI_WRITE && length == size + ASI_SPI_WRITE_EXTRA &&
		   crc_itu_t(crc, data, size) == get_unaligned_be16(data + size)) {
		store(card, offset, data, size);
		out[length - 1] = ASI_SPI_ACK;
		sim_model_doorbell(card);
	}
}

static void clock_burst(struct sim_card *card, u8 *in, u8 *out, size_t length)
{
	raw_spin_lock_irq(&card->lock);
	card->spi_messages++;
	card->spi_bytes += length;
	sim_traffic_count(card, get_unaligned_be16(in + 1), length);
	memset(out, sim_card_has_fault(card, SIM_ALL_ONES) ? 0xff : 0, length);
	flip_bit(card, in, length);
	if (card->transport->logic->burst) {
		raw_spin_unlock_irq(&card->lock);
		card->transport->logic->burst(card, in, out, length);
		raw_spin_lock_irq(&card->lock);
	} else if (!sim_card_has_fault(card, SIM_ALL_ONES) &&
		   !sim_card_has_fault(card, SIM_ALL_ZEROS)) {
		serve_burst(card, in, out, length);
	}
	flip_bit(card, out, length);
	raw_spin_unlock_irq(&card->lock);
}

/* The card fetches the data of a read when the burst begins, but takes a write only at its end. */
static void clock_slowly(struct sim_card *card, u8 *in, u8 *out, size_t length)
{
	u32 byte_ns = card->link->byte_ns;
	u32 bytes_ns = length * (byte_ns - min(byte_ns, card->transport->logic->burst_byte_ns));
	bool read = in[0] == ASI_SPI_READ;

	sim_spend_ns(card->link->message_ns + (read ? 0 : bytes_ns));
	clock_burst(card, in, out, length);
	sim_spend_ns(read ? bytes_ns : 0);
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct sim_card *card = spi_controller_get_devdata(controller);
	size_t length = transfer->len;
	unsigned int offset;
	u8 fifo[BURST_SIZE];

	if (!transfer->tx_buf || !transfer->rx_buf || length < ASI_SPI_READ_EXTRA ||
	    length > sizeof(fifo))
		return -EINVAL;
	offset = get_unaligned_be16(transfer->tx_buf + 1);
	if (sim_link_begin(card, offset))
		return -ETIMEDOUT;
	memcpy(fifo, transfer->tx_buf, length);
	sim_link_stall(card, SIM_STALL_IN_FIFO, offset);
	clock_slowly(card, fifo, transfer->rx_buf, length);
	sim_link_stall(card, SIM_STALL_AFTER, offset);
	return 0;
}

/*
 * Plays the driver of another device on the bus, such as an SD card. It locks the bus for as long
 * as the fault "bus-locked" is on.
 */
static int run_neighbour(void *data)
{
	struct sim_card *card = data;

	for (;;) {
		wait_event_idle(card->fault_wait, READ_ONCE(card->faults) & BIT(SIM_BUS_LOCKED) ||
				kthread_should_stop());
		if (kthread_should_stop())
			return 0;
		spi_bus_lock(card->controller);
		sim_link_wait(card, SIM_BUS_LOCKED);
		spi_bus_unlock(card->controller);
	}
}

static int add_controller(struct sim_card *card)
{
	struct spi_board_info info = { .modalias = "asi-card", .irq = card->irq };
	struct spi_controller *controller;
	int error;

	controller = devm_spi_alloc_host(&card->device->dev, 0);
	if (!controller)
		return -ENOMEM;
	controller->bus_num = -1;
	controller->transfer_one = transfer_one;
	spi_controller_set_devdata(controller, card);
	card->controller = controller;

	error = spi_register_controller(controller);
	if (error)
		return error;
	card->neighbour = ERR_PTR(-ENOMEM);
	if (spi_new_device(controller, &info))
		card->neighbour = kthread_run(run_neighbour, card, "asi-sim-spi");
	if (IS_ERR(card->neighbour))
		spi_unregister_controller(controller);
	return PTR_ERR_OR_ZERO(card->neighbour);
}

int sim_spi_announce(struct sim_card *card)
{
	int error;

	request_module(SPI_MODULE_PREFIX "asi-card");
	card->device = platform_device_register_simple("asi-sim-spi", PLATFORM_DEVID_AUTO, NULL, 0);
	if (IS_ERR(card->device))
		return PTR_ERR(card->device);
	error = add_controller(card);
	if (error)
		platform_device_unregister(card->device);
	return error;
}

void sim_spi_withdraw(struct sim_card *card)
{
	kthread_stop(card->neighbour);
	spi_unregister_controller(card->controller);
	platform_device_unregister(card->device);
}

const struct sim_transport sim_spi = {
	.name		= "spi",
	.logic		= &sim_model,
	.link_faults	= SIM_LINK_FAULTS,
	.link_kind	= SIM_LINK_SPI,
	.attach		= sim_local_attach,
	.announce	= sim_spi_announce,
	.withdraw	= sim_spi_withdraw,
	.detach		= sim_local_detach,
	.interrupt	= sim_local_interrupt,
};
