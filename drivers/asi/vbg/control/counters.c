// SPDX-License-Identifier: GPL-2.0-only
/* The gateway's counters have eight bits and clear on reading, so they are added up here. */
#include "../gateway.h"

void vbg_count_power_fail(struct vbg *gw)
{
	gw->power_fails++;
	gw->line->counter[ASI_COUNTER_POWER_FAILS]++;
	asi_line_fault(gw->line, ASI_FAULT_POWER, ASI_ADDRESS_B);
}

/* Power fails come first, and then the repeated calls of each slave. 255 means at least that. */
static enum asi_reason read_half(struct vbg *gw, u8 opcode, unsigned int half)
{
	struct vbg_command get = VBG_COMMAND(opcode, ASI_ADDRESS_B);
	struct asi_line *line = gw->line;
	unsigned int seen;

	if (vbg_insist(gw, &get))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	seen = min_t(unsigned int, gw->power_fails, get.answer[0]);
	gw->power_fails -= seen;
	/* One that is going on is counted when the flag shows it. */
	if (!(gw->inputs.byte[0] & VBG_IN_POWER_FAIL) || line->conditions & ASI_FLAG_POWER_FAIL)
		line->counter[ASI_COUNTER_POWER_FAILS] += get.answer[0] - seen;
	for (unsigned int number = 1; number < ASI_ADDRESS_B; number++) {
		line->slave_counter[ASI_COUNTER_RETRIED][half + number] += get.answer[number];
		line->counter[ASI_COUNTER_RETRIED] += get.answer[number];
	}
	asi_master_unlock(gw->master);
	return ASI_REASON_NONE;
}

enum asi_reason vbg_read_counters(struct vbg *gw)
{
	return read_half(gw, VBG_GET_TECA, 0) ?: read_half(gw, VBG_GET_TECB, ASI_ADDRESS_B);
}
