// SPDX-License-Identifier: GPL-2.0-only
/* Giving front ends the inputs of single slaves, from the snapshots that programs see too. */
#include <linux/asi/frontend.h>

#include "sample.h"
#include "snapshot.h"

static struct asi_sample sample_of(const struct asi_master *master, unsigned int address)
{
	const struct asi_inputs *inputs = asi_newest_snapshot(master);
	const struct asi_slave *slave = &master->line->slave[address];
	struct asi_sample sample = { .cycle = inputs->cycle, .time_ns = inputs->time_ns };

	/* In configuration mode a slave of any type is active, and its bits mean something else. */
	if (!asi_in(inputs->las, address) || asi_line_mismatch(master->line, address))
		return sample;
	sample.bits = inputs->digital[address];
	sample.valid_bits = asi_in(inputs->valid, address) ? slave->input_bits : 0;
	sample.transparent = slave->flags & ASI_SLAVE_TRANSPARENT_IN;
	for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
		sample.channel[i] = inputs->channel[address][i];
		if (inputs->channel_status[address] & ASI_CHANNEL_VALID(i))
			sample.valid_channels |= BIT(i);
	}
	return sample;
}

/**
 * asi_sample_read() - get the inputs of a slave from the newest snapshot
 * @master: the master, unlocked
 * @address: the slave
 *
 * Return: the inputs.
 */
struct asi_sample asi_sample_read(struct asi_master *master, unsigned int address)
{
	struct asi_sample sample;

	asi_master_lock(master);
	sample = sample_of(master, address);
	asi_master_unlock(master);
	return sample;
}
EXPORT_SYMBOL_ASI(asi_sample_read);

static void tell(const struct asi_master *master, struct asi_listener *listener)
{
	struct asi_sample sample = sample_of(master, listener->address);

	listener->take(listener, &sample);
}

void asi_listeners_update(struct asi_master *master)
{
	struct asi_listener *listener;

	list_for_each_entry(listener, &master->listeners, node)
		tell(master, listener);
}

/**
 * asi_listener_add() - give a listener the newest snapshot's inputs, and those of every later one
 * @master: the master, unlocked
 * @listener: the listener
 */
void asi_listener_add(struct asi_master *master, struct asi_listener *listener)
{
	asi_master_lock(master);
	list_add_tail(&listener->node, &master->listeners);
	tell(master, listener);
	asi_master_unlock(master);
}
EXPORT_SYMBOL_ASI(asi_listener_add);

/**
 * asi_listener_remove() - undo asi_listener_add()
 * @master: the master, unlocked
 * @listener: the listener, which is not running when this returns
 */
void asi_listener_remove(struct asi_master *master, struct asi_listener *listener)
{
	asi_master_lock(master);
	list_del(&listener->node);
	asi_master_unlock(master);
}
EXPORT_SYMBOL_ASI(asi_listener_remove);
