// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport "rtl": the gateware behind the simulated SPI controller. Each burst of asi-spi is
 * clocked through the gateware's pins, and takes as long as it would on a real bus.
 */
#include "../card/link.h"
#include "../card/local.h"
#include "../card/spi.h"
#include "device.h"
#include "lockstep.h"
#include "transports.h"

#define BIT_NS		(NSEC_PER_SEC / SIM_RTL_SCK_HZ)
#define BURST_TRIES	1000

static void start_burst(struct sim_card *card, const u8 *in, size_t length)
{
	sim_rtl_catch_up(card);
	for (size_t i = 0; i < length; i += sizeof(u32)) {
		u8 word[sizeof(u32)] = {};

		memcpy(word, in + i, min(sizeof(word), length - i));
		sim_rtl_write(card->rtl, SIM_RTL_BUFFER + i, get_unaligned_le32(word));
	}
	sim_rtl_write(card->rtl, SIM_RTL_BURST, length);
	card->rtl->in_burst = true;
}

static bool finish_burst(struct sim_card *card, u8 *out, size_t length)
{
	sim_rtl_catch_up(card);
	if (card->rtl->in_burst)
		return false;
	for (size_t i = 0; i < length; i += sizeof(u32)) {
		u8 word[sizeof(u32)];

		put_unaligned_le32(sim_rtl_read(card->rtl, SIM_RTL_BUFFER + i), word);
		memcpy(out + i, word, min(sizeof(word), length - i));
	}
	return true;
}

/*
 * Runs one burst, and busy-waits for its end as a polling SPI controller does. If the gateware
 * never finishes the burst, @out is left unchanged.
 */
static void exchange(struct sim_card *card, const u8 *in, u8 *out, size_t length)
{
	ktime_t end = ktime_add_ns(ktime_get(), (BITS_PER_BYTE * length + 1) * BIT_NS);
	bool over = false;

	raw_spin_lock_irq(&card->lock);
	start_burst(card, in, length);
	raw_spin_unlock_irq(&card->lock);
	/* Not cpu_relax(), which would make QEMU leave its fast path in every round. */
	while (ktime_before(ktime_get(), end))
		barrier();
	for (unsigned int try = 0; !over && try < BURST_TRIES; try++) {
		raw_spin_lock_irq(&card->lock);
		over = finish_burst(card, out, length);
		raw_spin_unlock_irq(&card->lock);
	}
}

static void power_on(struct sim_card *card)
{
	sim_rtl_create(card, false, NULL);
}

static const struct sim_logic_ops gateware = {
	.power_on	= power_on,
	.stop		= sim_rtl_stop,
	.reset		= sim_rtl_reset,
	.sense		= sim_rtl_sense,
	.burst		= exchange,
	.burst_byte_ns	= BITS_PER_BYTE * BIT_NS,
};

static int attach(struct sim_card *card)
{
	int error = sim_rtl_acquire(card);

	if (error)
		return error;
	error = sim_local_attach(card);
	if (error)
		sim_rtl_release(card);
	return error;
}

static void detach(struct sim_card *card)
{
	sim_local_detach(card);
	sim_rtl_release(card);
}

const struct sim_transport sim_rtl_spi = {
	.name		= "rtl",
	.logic		= &gateware,
	.link_faults	= SIM_LINK_FAULTS,
	.link_kind	= SIM_LINK_SPI,
	.attach		= attach,
	.announce	= sim_spi_announce,
	.withdraw	= sim_spi_withdraw,
	.detach		= detach,
	.interrupt	= sim_local_interrupt,
};
