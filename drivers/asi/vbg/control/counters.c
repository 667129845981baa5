// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collecting the gateway's records of past errors: its counters and its LCS. Reading clears both,
 * and each counter has only eight bits, so we add them up in the line.
 */
#include "../cycle/publish.h"
#include "command.h"
#include "counters.h"

/* Counts a power fail that a survey has seen, and notes that the gateway will count it too. */
void vbg_count_power_fail(struct vbg *gw)
{
	gw->power_fails++;
	gw->line->counter[ASI_COUNTER_POWER_FAILS]++;
	asi_line_fault(gw->line, ASI_FAULT_POWER, ASI_WHOLE_LINE);
}

/*
 * Reads the counters of the A or the B addresses. The answer's first byte counts power fails, and
 * each further byte counts the repeated calls to one slave. 255 means 255 or more.
 */
static enum asi_reason read_half(struct vbg *gw, u8 opcode, unsigned int half)
{
	struct vbg_command get = VBG_COMMAND(opcode, ASI_ADDRESS_B);
	struct asi_line *line = gw->line;
	unsigned int seen;

	if (vbg_require(gw, &get))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	seen = min_t(unsigned int, gw->power_fails, get.answer[0]);
	gw->power_fails -= seen;
	/*
	 * Add the power fails that we have not counted already. If the PDO shows one that the line
	 * does not show yet, leave it to the survey that will see its flag.
	 */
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

/*
 * Empties the gateway's LCS, so that errors from before we go online cannot cause an LOS trip. On
 * the first connection in protected mode, those errors are kept in the line's LCS as history.
 */
enum asi_reason vbg_take_old_errors(struct vbg *gw)
{
	u64 lcs;

	if (vbg_get_list(gw, VBG_GET_LCS, &lcs))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	if (vbg_is_protected(gw) && !gw->identified)
		asi_line_had_errors(gw->line, lcs & ASI_ALL_SLAVES);
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}
