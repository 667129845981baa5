// SPDX-License-Identifier: GPL-2.0-only
/* Reading a master's state, with operations that need only read access. */
#include "clock.h"

#include "sample.h"

/* This is a little less than the time of three samples. */
#define COUNT_MS	950

static int read_counters(struct asi *asi, struct sample *sample)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		if (asi_get_counters(asi, address, &sample->counters[address]))
			return -1;
	}
	/* Not every master can measure, and a faulty one still has a status. */
	if (asi_get_supply(asi, &sample->supply))
		sample->supply = (struct asi_supply){};
	sample->counted_ms = now_ms();
	return asi_get_counters(asi, ASI_ADDRESS_NONE, &sample->counters[WHOLE_LINE]);
}

int take_sample(struct asi *asi, struct sample *sample)
{
	struct listing *listing = &sample->listing;
	unsigned int address;

	/* Measuring the supply can block, so it comes before what must be fresh. */
	if ((!sample->counted_ms || now_ms() - sample->counted_ms >= COUNT_MS) &&
	    (asi_get_info(asi, &sample->info) || read_counters(asi, sample)))
		return -1;
	sample->taken_ms = now_ms();
	if (asi_get_status(asi, &listing->status))
		return -1;
	asi_for_each(address, ASI_ALL_SLAVES | ASI_BIT(0)) {
		if (asi_get_slave(asi, address, &listing->info[address]))
			return -1;
	}
	asi_read(asi, &listing->inputs);
	listing->has_channels = true;
	return 0;
}

int read_point_names(struct asi *asi, struct asi_point_names *names)
{
	struct asi_points points;
	unsigned int address;

	memset(names, 0, sizeof(*names));
	if (asi_get_points(asi, 1, &points))
		return -1;
	asi_for_each(address, points.named) {
		if (asi_get_points(asi, address, &points))
			return -1;
		memcpy(names->name[address], points.name, sizeof(points.name));
	}
	return 0;
}

u64 shown_slaves(const struct sample *sample)
{
	u64 shown = shown_addresses(&sample->listing);
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		if (sample->counters[address].value[ASI_COUNTER_DROPOUTS])
			shown |= ASI_BIT(address);
	}
	return shown;
}
