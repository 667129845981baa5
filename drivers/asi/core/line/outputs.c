// SPDX-License-Identifier: GPL-2.0-only
/* Which outputs each slave gets: the commanded ones, or its fail-safe values. Plain C. */
#include <linux/asi/lanes.h>

#include "derived.h"
#include "outputs.h"

/* Copy the outputs of @slaves, and leave those of all others alone. */
void asi_outputs_copy(struct asi_outputs *to, const struct asi_outputs *from, u64 slaves,
		      const struct asi_line *line)
{
	unsigned int address;

	asi_for_each(address, slaves & line->derived->analog)
		memcpy(to->channel[address], from->channel[address], sizeof(to->channel[address]));
	asi_copy_listed_bytes(to->digital, from->digital, slaves);
}

/*
 * Work out a slave's fail-safe values again, after it has come or gone or the configuration has
 * changed. Values that were chosen for one type of slave must never reach another, so a slave
 * that does not match its projection gets zeros.
 */
void asi_line_update_failsafe(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->demand->config.slave[address];
	struct asi_derived *derived = asi_derived_of(line);
	static const s16 zeros[ASI_CHANNELS];
	bool applies = asi_in(line->las, address) && !asi_line_mismatch(line, address);
	bool keeps_last = applies && config->failsafe == ASI_FAILSAFE_HOLD;
	bool kept_last = asi_in(derived->failsafe_keeps_last, address);

	asi_list_assign(&derived->failsafe_keeps_last, address, keeps_last);
	if (keeps_last && kept_last)
		return;

	derived->safe.digital[address] = applies ? config->failsafe_digital : 0;
	memcpy(derived->safe.channel[address], applies ? config->failsafe_channel : zeros,
	       sizeof(zeros));
}

/* @slaves keep their last outputs, and the hardware now has @sent for them. */
void asi_line_keep_outputs(const struct asi_line *line, const struct asi_outputs *sent, u64 slaves)
{
	asi_outputs_copy(&asi_derived_of(line)->safe, sent, slaves, line);
}

/**
 * asi_line_keep_digital() - make the bits that a slave has been sent its fail-safe value
 * @line: the line
 * @address: a slave in &asi_derived.failsafe_keeps_last
 * @bits: its digital outputs
 *
 * asi_master_sent() does this for all slaves at once. This function is for hardware that gets its
 * outputs in several pieces, of which only some may arrive.
 */
void asi_line_keep_digital(const struct asi_line *line, unsigned int address, u8 bits)
{
	asi_derived_of(line)->safe.digital[address] = bits;
}
EXPORT_SYMBOL_ASI(asi_line_keep_digital);

/**
 * asi_line_keep_channels() - make the channels that a slave has been sent its fail-safe values
 * @line: the line
 * @address: a slave in &asi_derived.failsafe_keeps_last
 * @values: all ASI_CHANNELS of its output channels
 *
 * This is the counterpart of asi_line_keep_digital() for channels.
 */
void asi_line_keep_channels(const struct asi_line *line, unsigned int address, const s16 *values)
{
	memcpy(asi_derived_of(line)->safe.channel[address], values, ASI_CHANNELS * sizeof(*values));
}
EXPORT_SYMBOL_ASI(asi_line_keep_channels);

void asi_line_add_undriven(const struct asi_line *line, u64 slaves)
{
	asi_derived_of(line)->undriven |= slaves;
}

/**
 * asi_line_take_undriven() - read and clear &asi_derived.undriven
 * @line: the line
 *
 * A slave can lose its claim and get another between two looks of the driver. A driver that sends
 * a value over several cycles must still abandon the value of the old claim.
 *
 * Return: the slaves that have left &asi_demand.driven since the last call.
 */
u64 asi_line_take_undriven(const struct asi_line *line)
{
	struct asi_derived *derived = asi_derived_of(line);
	u64 slaves = derived->undriven;

	derived->undriven = 0;
	return slaves;
}
EXPORT_SYMBOL_ASI(asi_line_take_undriven);
