/* SPDX-License-Identifier: GPL-2.0-only */
/* What the card has reported, in the engine's terms. */
#ifndef ASI_ENGINE_RESULTS_H
#define ASI_ENGINE_RESULTS_H

#include <linux/asi/card-regs.h>

/**
 * struct asi_results - what the card has done since its last report
 * @clock_us: the card's clock, which is the only clock that the engine has
 * @cycles: how many cycles have passed. If it is more than 1, the host has missed reports.
 * @cycle_us: the length of the last of those cycles
 * @table_tag: the tag of the table that the card ran in that cycle
 * @odd: whether that cycle was an odd one
 * @status: ASI_STATUS_*
 * @power_fails: how many power fails have begun
 * @earth_faults: how many earth faults have begun
 * @result: the result byte of each slave number in that cycle
 * @reply: for each slot, the tag of the last call that the card has made, and its result byte
 */
struct asi_results {
	u32 clock_us;
	u32 cycles;
	u16 cycle_us;
	u16 table_tag;
	bool odd;
	u8 status;
	u8 power_fails;
	u8 earth_faults;
	const u8 *result;
	const __le16 *reply;
};

/* Whether a result byte has a valid reply. */
static inline bool asi_answered(u8 result)
{
	u8 outcome = result & ASI_RESULT_OUTCOME;

	return outcome == ASI_RESULT_GOOD || outcome == ASI_RESULT_RETRIED;
}

/* Whether nothing at all came back. A garbled reply is neither answered nor silent. */
static inline bool asi_silent(u8 result)
{
	return (result & ASI_RESULT_OUTCOME) == ASI_RESULT_NO_REPLY;
}

#endif /* ASI_ENGINE_RESULTS_H */
