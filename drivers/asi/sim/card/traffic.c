// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counts each line's traffic on the link, from one of its reports to the next: the bytes on SPI,
 * and the reads on the virtual card.
 */
#include "traffic.h"

/*
 * The host reads the registers that both lines share in order to find out why the card has
 * interrupted. So such a read counts for a line whose interrupt has not had one yet.
 */
static struct sim_port *payer_of_shared_read(struct sim_card *card)
{
	struct sim_port *port = card->port;

	while (!port->traffic.owes_shared_read && port < card->port + card->lines - 1)
		port++;
	port->traffic.owes_shared_read = false;
	return port;
}

/* Counts an access to the register at @offset. */
void sim_traffic_count(struct sim_card *card, unsigned int offset, u32 amount)
{
	unsigned int line = offset / ASI_CARD_LINE(0) - 1;
	struct sim_port *port = line < ASI_CARD_LINES ? &card->port[line] :
							payer_of_shared_read(card);

	port->traffic.in_cycle += amount;
}

void sim_traffic_next_cycle(struct sim_port *port)
{
	struct sim_traffic *traffic = &port->traffic;

	traffic->most = max(traffic->most, traffic->in_cycle);
	traffic->in_cycle = 0;
	traffic->owes_shared_read = true;
}
