// SPDX-License-Identifier: GPL-2.0-only
/* Putting a draft configuration into force, all or nothing. Every edit goes this way. */
#include "core.h"

static bool same_projection(const struct asi_slave_config *a, const struct asi_slave_config *b)
{
	if (!a->projected && !b->projected)
		return true;
	return a->projected == b->projected && a->waived == b->waived &&
	       !memcmp(&a->codes, &b->codes, sizeof(a->codes)) &&
	       !memcmp(&a->identity, &b->identity, sizeof(a->identity));
}

static bool same_failsafe(const struct asi_slave_config *a, const struct asi_slave_config *b)
{
	return a->failsafe == b->failsafe && a->failsafe_digital == b->failsafe_digital &&
	       !memcmp(a->failsafe_channel, b->failsafe_channel, sizeof(a->failsafe_channel));
}

static bool needs_restart(const struct asi_line *line, const struct asi_config *draft, u32 flags)
{
	bool wanted = flags & ASI_OP_RESTART ||
		      (draft->options.value[ASI_OPTION_RESTART_ON_PROTECT] &&
		       !(flags & ASI_OP_NO_RESTART));
	unsigned int address;

	if (!wanted || draft->mode != ASI_MODE_PROTECTED || line->inputs.phase == ASI_PHASE_OFFLINE)
		return false;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (!same_projection(&draft->slave[address], &line->config.slave[address]))
			return true;
	}
	return line->config.mode != ASI_MODE_PROTECTED;
}

/* The configuration errors that the line would have. */
static u64 errors_under(const struct asi_line *line, const struct asi_config *draft)
{
	u64 errors = line->list[ASI_LIST_DUPLICATE];
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *config = &draft->slave[address];

		if (asi_in(line->list[ASI_LIST_LDS], address) ?
		    asi_slave_mismatch(config, &line->slave[address]) : config->projected)
			errors |= ASI_BIT(address);
	}
	return errors & ASI_ALL_SLAVES;
}

static u64 disturbed_by(const struct asi_line *line, const struct asi_config *draft, bool restart,
			bool provisional)
{
	const u32 *option = draft->options.value;
	u64 errors = draft->mode == ASI_MODE_PROTECTED ? errors_under(line, draft) : 0;
	u64 active = line->list[ASI_LIST_LAS], disturbed = errors & active;
	unsigned int address;

	if (restart ||
	    errors & (option[ASI_OPTION_OFFLINE_ON_ERROR] ? ~0ULL : draft->options.los) ||
	    option[ASI_OPTION_MIN_CYCLE_US] != asi_option(line, ASI_OPTION_MIN_CYCLE_US) ||
	    option[ASI_OPTION_HOST_WATCHDOG_MS] != asi_option(line, ASI_OPTION_HOST_WATCHDOG_MS))
		disturbed = active;
	if (!provisional)
		disturbed |= active & line->list[ASI_LIST_PROVISIONAL];

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *was = &line->config.slave[address];
		const struct asi_slave_config *config = &draft->slave[address];

		if (!same_failsafe(config, was) ||
		    (was->failsafe && !same_projection(config, was)) ||
		    (config->parameter != was->parameter &&
		     config->parameter != line->slave[address].parameter))
			disturbed |= ASI_BIT(address);
	}
	return disturbed;
}

static void install(struct asi_line *line, const struct asi_config *draft)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		u8 parameter = draft->slave[address].parameter;

		if (parameter == line->config.slave[address].parameter ||
		    parameter == line->slave[address].parameter)
			continue;
		line->slave[address].parameter = parameter;
		line->list[ASI_LIST_PENDING] |= ASI_BIT(address);
	}
	line->config = *draft;
	asi_for_each(address, ASI_ALL_SLAVES)
		asi_line_set_failsafe(line, address);
}

/* Drops the lock. */
enum asi_reason asi_config_apply(struct asi_caller *caller, struct asi_op *op,
				 bool provisional_denied)
{
	struct asi_master *master = caller->master;
	struct asi_config *draft = caller->draft;
	struct asi_line *line = &master->line;
	bool restart, provisional, same;
	enum asi_reason reason;

	/* The cycle need not wait for this. */
	asi_master_unlock(master);
	reason = asi_config_check(draft, master->info.capabilities, op);
	same = !memcmp(draft, &line->config, sizeof(*draft));
	asi_master_lock(master);

	provisional = draft->options.value[ASI_OPTION_PROVISIONAL_PROFILES] ||
		      (master->info.capabilities & ASI_CAP_SIMULATED && !provisional_denied);
	if (reason || (same && provisional == line->provisional))
		return reason;
	if (draft->mode == ASI_MODE_PROTECTED && line->config.mode != ASI_MODE_PROTECTED &&
	    asi_in(line->list[ASI_LIST_LDS] | line->list[ASI_LIST_DUPLICATE], 0))
		return asi_blame(op, 0, ASI_REASON_SLAVE_0_PRESENT);
	restart = needs_restart(line, draft, op->flags);
	reason = asi_guard(caller, op, disturbed_by(line, draft, restart, provisional));
	if (reason)
		return reason;

	install(line, draft);
	master->provisional_denied = provisional_denied;
	line->provisional = provisional;
	line->restart |= restart;
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_CONFIG });
	return asi_settle(master);
}
