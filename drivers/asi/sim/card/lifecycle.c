// SPDX-License-Identifier: GPL-2.0-only
/* Initialises, starts and stops a simulated card, whatever its logic and its transport. */
#include "../slaves/wire.h"
#include "costs.h"
#include "lifecycle.h"
#include "link.h"
#include "model.h"
#include "virtual.h"

void sim_card_init(struct sim_card *card)
{
	mutex_init(&card->life_lock);
	raw_spin_lock_init(&card->lock);
	card->transport = &sim_virtual;
	card->link = &sim_free_link;
	init_waitqueue_head(&card->fault_wait);
	card->stall_on = BIT(SIM_BLOCKS) - 1;
	card->minor_version = ASI_CARD_MINOR;
	card->lines = 1;
	card->speed = 1;
	card->capabilities = ASI_CARD_VOLTAGE | ASI_CARD_SYMMETRY | ASI_CARD_EARTH_FAULT |
			     ASI_CARD_DUPLICATES;
	for (unsigned int i = 0; i < ASI_CARD_LINES; i++) {
		card->port[i].card = card;
		sim_line_init(&card->port[i].line);
		sim_model_init(&card->port[i]);
	}
}

/*
 * Returns whether the card can simulate all of @faults. Link faults depend on its transport, and
 * only the C model has the others.
 */
bool sim_card_can_have(const struct sim_card *card, u32 faults)
{
	u32 own = sim_card_is_model(card) ? ~SIM_LINK_FAULTS : 0;

	return !(faults & ~(own | card->transport->link_faults));
}

static void power_on(struct sim_card *card)
{
	raw_spin_lock_irq(&card->lock);
	card->running = true;
	card->transport->logic->power_on(card);
	raw_spin_unlock_irq(&card->lock);
}

static void power_off(struct sim_card *card)
{
	raw_spin_lock_irq(&card->lock);
	card->running = false;
	raw_spin_unlock_irq(&card->lock);
	card->transport->logic->stop(card);
	card->transport->detach(card);
}

static int plug_in(struct sim_card *card)
{
	const struct sim_transport *transport = card->transport;
	int error = transport->attach(card);

	if (error)
		return error;
	power_on(card);
	error = transport->announce ? transport->announce(card) : 0;
	if (error)
		power_off(card);
	return error;
}

int sim_card_start(struct sim_card *card)
{
	int error;

	lockdep_assert_held(&card->life_lock);

	/*
	 * The faults may have been set before the transport was changed, so check them again. Link
	 * faults are refused altogether, because they could block the driver's probe for ever.
	 */
	if (!sim_card_can_have(card, READ_ONCE(card->faults)) ||
	    READ_ONCE(card->faults) & SIM_LINK_FAULTS)
		return -EOPNOTSUPP;
	if (card->minor_version != ASI_CARD_MINOR && !sim_card_is_model(card))
		return -EPROTONOSUPPORT;
	error = sim_costs_start(card);
	if (error)
		return error;
	error = plug_in(card);
	if (error)
		sim_costs_stop(card);
	card->live = !error;
	return error;
}

void sim_card_stop(struct sim_card *card)
{
	lockdep_assert_held(&card->life_lock);

	sim_stopwatch_time_whole_cycles(card, false);
	if (!card->live)
		return;
	sim_link_clear_faults(card);
	if (card->transport->withdraw)
		card->transport->withdraw(card);
	power_off(card);
	sim_costs_stop(card);
	card->live = false;
}
