// SPDX-License-Identifier: GPL-2.0-only
/* Reading a line file into a plan. */
#include "files/linefile.h"
#include "files/mistakes.h"
#include "text/channels.h"
#include "text/parse.h"
#include "text/text.h"

#include "settings.h"

static const char *take_line_key(void *context, const struct linefile_entry *entry)
{
	struct line_plan *plan = context;

	return parse_setting(line_keys[entry->key], entry->value, &plan->setting[plan->count++]);
}

static const char *take_slave(void *context, unsigned int address, unsigned int line)
{
	struct line_plan *plan = context;

	if (address != NOWHERE_SLAVE)
		plan->slaves |= ASI_BIT(address);
	plan->slave[address] = (struct slave_plan){ .line = line };
	return NULL;
}

static const char *take_slave_key(void *context, const struct linefile_entry *entry)
{
	struct slave_plan *slave = &((struct line_plan *)context)->slave[entry->address];

	if (!strcmp(slave_keys[entry->key], "input-channels"))
		slave->channels_line = entry->line;
	return slave_plan_add(slave, entry->key, entry->value);
}

static bool is_list(const char *key, const char *words)
{
	struct channels channels;
	u32 faults;

	if (!strcmp(key, "faults"))
		return !parse_choices(words, slave_faults, &faults);
	return !parse_channels(words, &channels);
}

const char *line_plan_read(struct line_plan *plan, const char *path)
{
	static const char * const bits_keys[] = { "id1", "inputs", "echo-mask", NULL };
	static const char * const list_keys[] = { "faults", "input-channels", NULL };
	static const struct linefile_format format = {
		line_keys, slave_keys, take_line_key, take_slave, take_slave_key, bits_keys,
		list_keys, is_list, NULL,
	};
	struct mistakes *mistakes = &plan->mistakes;
	unsigned int address;

	asi_for_each(address, linefile_read(path, &format, plan, mistakes) ? plan->slaves : 0) {
		struct slave_plan *slave = &plan->slave[address];
		const char *wrong;

		if (slave->faulty ||
		    add_mistake(mistakes, slave->line, slave_plan_finish(slave, address)))
			continue;
		wrong = judge_input_channels(&slave->channels, plan_has_transparent_inputs(slave));
		if (wrong)
			add_mistake(mistakes, slave->channels_line,
				    text("input-channels: %s", wrong));
	}
	return mistakes_text(mistakes);
}
