// SPDX-License-Identifier: GPL-2.0-only
/*
 * Attaching a function to one of the kernel's tracepoints. Those of the scheduler are not exported
 * to modules, so they are looked up by name.
 */
#include <linux/string.h>
#include <linux/tracepoint.h>

#include "probes.h"

struct search {
	const char *name;
	struct tracepoint *found;
};

static void compare_name(struct tracepoint *tracepoint, void *data)
{
	struct search *search = data;

	if (!strcmp(tracepoint->name, search->name))
		search->found = tracepoint;
}

static struct tracepoint *find(const char *name)
{
	struct search search = { .name = name };

	if (IS_ENABLED(CONFIG_TRACEPOINTS))
		for_each_kernel_tracepoint(compare_name, &search);
	return search.found;
}

/* Returns -ENOPROTOOPT if the kernel has no such tracepoint. */
int sim_probe_add(const char *name, void *probe, void *data)
{
	struct tracepoint *tracepoint = find(name);

	if (!IS_ENABLED(CONFIG_TRACEPOINTS) || !tracepoint)
		return -ENOPROTOOPT;
	return tracepoint_probe_register(tracepoint, probe, data);
}

/* When this returns, @probe no longer runs for @data on any CPU. */
void sim_probe_remove(const char *name, void *probe, void *data)
{
	if (!IS_ENABLED(CONFIG_TRACEPOINTS))
		return;
	tracepoint_probe_unregister(find(name), probe, data);
	tracepoint_synchronize_unregister();
}
