// SPDX-License-Identifier: GPL-2.0-only
/* Simulates faults of the link between the host and a card: accesses that block or time out. */
#include "link.h"

/* The SPI core waits at least this long before it gives up on a controller. */
#define TIMEOUT_MS	200

static enum sim_block block_at(unsigned int offset)
{
	if (offset < ASI_CARD_LINE(0))
		return SIM_HEADER;
	switch (offset % ASI_CARD_LINE(0)) {
	case ASI_CARD_SETUP:
		return SIM_SETUP;
	case ASI_CARD_TABLE:
		return SIM_TABLE;
	case ASI_CARD_REQUESTS:
		return SIM_REQUESTS;
	case ASI_CARD_SUPPLY:
		return SIM_SUPPLY;
	default:
		return SIM_REPORT;
	}
}

static bool is_on(const struct sim_card *card, enum sim_card_fault fault)
{
	return READ_ONCE(card->faults) & BIT(fault);
}

static bool affects(const struct sim_card *card, enum sim_card_fault fault, unsigned int offset)
{
	return is_on(card, fault) && READ_ONCE(card->stall_on) & BIT(block_at(offset));
}

static void wait_at_most(struct sim_card *card, enum sim_card_fault fault, long timeout)
{
	raw_spin_lock_irq(&card->lock);
	card->stalled++;
	raw_spin_unlock_irq(&card->lock);
	wait_event_idle_timeout(card->fault_wait, !is_on(card, fault), timeout);
	raw_spin_lock_irq(&card->lock);
	card->stalled--;
	raw_spin_unlock_irq(&card->lock);
}

/* Blocks until the fault is cleared. As on a real bus, a signal does not end the wait. */
void sim_link_wait(struct sim_card *card, enum sim_card_fault fault)
{
	wait_at_most(card, fault, MAX_SCHEDULE_TIMEOUT);
}

/* Blocks until the fault is cleared, if it is on and applies to the block at @offset. */
void sim_link_stall(struct sim_card *card, enum sim_card_fault fault, unsigned int offset)
{
	if (affects(card, fault, offset))
		sim_link_wait(card, fault);
}

/*
 * Simulates the faults that precede an access. If this fails, the caller must not pass the access
 * to the card.
 */
int sim_link_begin(struct sim_card *card, unsigned int offset)
{
	sim_link_stall(card, SIM_STALL_BEFORE, offset);
	if (!affects(card, SIM_CONTROLLER_TIMEOUT, offset))
		return 0;
	wait_at_most(card, SIM_CONTROLLER_TIMEOUT, msecs_to_jiffies(TIMEOUT_MS));
	return -ETIMEDOUT;
}

/* Called before a card is removed, since its driver cannot unbind while an access is blocked. */
void sim_link_clear_faults(struct sim_card *card)
{
	raw_spin_lock_irq(&card->lock);
	card->faults &= ~SIM_LINK_FAULTS;
	raw_spin_unlock_irq(&card->lock);
	wake_up_all(&card->fault_wait);
}
