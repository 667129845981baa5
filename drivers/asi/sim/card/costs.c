// SPDX-License-Identifier: GPL-2.0-only
/*
 * Link models: the time that a real link, and a real machine, would take. The time passes on the
 * kernel's clock, with the CPU kept busy, as it is by a PCIe read or a polled SPI transfer.
 */
#include <linux/bitmap.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "costs.h"
#include "probes.h"

/* The SPI controller of a Raspberry Pi pauses for one clock after each byte. */
#define BYTE_NS(megahertz)	(9 * NSEC_PER_USEC / (megahertz))
#define TASK_SLOTS		8192

const struct sim_link_model sim_free_link = { .name = "free" };

static const struct sim_link_model models[] = {
	{ "pi4-spi", SIM_LINK_SPI, .byte_ns = BYTE_NS(25), .message_ns = 10000, .wake_ns = 25000 },
	{ "slow-spi", SIM_LINK_SPI, .byte_ns = BYTE_NS(8), .message_ns = 30000, .wake_ns = 50000 },
	{ "pcie", SIM_LINK_MEMORY, .read_ns = 2000, .wake_ns = 10000 },
};

/*
 * A bit for each task that has been woken and has not run yet, indexed by the low bits of its ID.
 * All cards share it, so a wake-up is paid for once, however many cards have a link model.
 */
static DECLARE_BITMAP(woken, TASK_SLOTS);

/* Returns NULL if no model has this name. It may end with a newline. */
const struct sim_link_model *sim_find_link_model(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(models); i++) {
		if (sysfs_streq(name, models[i].name))
			return &models[i];
	}
	return sysfs_streq(name, sim_free_link.name) ? &sim_free_link : NULL;
}

/*
 * This waits with NOPs and not with ndelay(). An emulator that counts instructions runs NOPs at
 * almost no cost, but is slow at reading a clock and at cpu_relax().
 */
void sim_spend_ns(u32 time_ns)
{
	u64 end;

	if (!time_ns)
		return;
	end = ktime_get_ns() + time_ns;
	while (ktime_get_ns() + 2 * NSEC_PER_USEC < end)
		asm volatile(".rept 1500\n\tnop\n\t.endr");
	while (ktime_get_ns() < end)
		asm volatile(".rept 50\n\tnop\n\t.endr");
}

static void on_wake_up(void *card, struct task_struct *task)
{
	set_bit(task->pid % TASK_SLOTS, woken);
}

/* The cost is paid when the woken task gets the CPU. Interrupts are off meanwhile. */
static void on_switch(void *data, bool preempt, struct task_struct *previous,
		      struct task_struct *next, unsigned int previous_state)
{
	const struct sim_card *card = data;

	if (test_and_clear_bit(next->pid % TASK_SLOTS, woken))
		sim_spend_ns(card->link->wake_ns);
}

int sim_costs_start(struct sim_card *card)
{
	int error;

	if (card->link == &sim_free_link)
		return 0;
	if (card->link->kind != card->transport->link_kind)
		return -EPROTOTYPE;
	error = sim_probe_add("sched_switch", on_switch, card);
	if (error)
		return error;
	error = sim_probe_add("sched_wakeup", on_wake_up, card);
	if (error)
		sim_probe_remove("sched_switch", on_switch, card);
	return error;
}

void sim_costs_stop(struct sim_card *card)
{
	if (card->link == &sim_free_link)
		return;
	sim_probe_remove("sched_wakeup", on_wake_up, card);
	sim_probe_remove("sched_switch", on_switch, card);
}
