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

static bool needs_restart(const struct asi_master *master, const struct asi_config *draft,
			  u32 flags)
{
	const struct asi_line *line = &master->line;
	bool protect = draft->mode == ASI_MODE_PROTECTED;
	bool wanted = flags & ASI_OP_RESTART ||
		      (draft->options.value[ASI_OPTION_RESTART_ON_PROTECT] &&
		       !(flags & ASI_OP_NO_RESTART));
	unsigned int address;

	if (line->inputs.phase == ASI_PHASE_OFFLINE ||
	    (master->info.capabilities & ASI_CAP_LIVE_PROJECTION && !(wanted && protect)))
		return false;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (!same_projection(&draft->slave[address], &line->config.slave[address]))
			return true;
	}
	return protect && line->config.mode != ASI_MODE_PROTECTED;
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

/**
 * asi_master_set_config() - put a configuration into force
 * @master: the master, locked
 * @config: the configuration
 *
 * For a master with ASI_CAP_STORED_CONFIG, to tell what it now has.
 */
void asi_master_set_config(struct asi_master *master, const struct asi_config *config)
{
	struct asi_line *line = &master->line;
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		u8 parameter = config->slave[address].parameter;

		if (parameter == line->config.slave[address].parameter ||
		    parameter == line->slave[address].parameter)
			continue;
		line->slave[address].parameter = parameter;
		line->list[ASI_LIST_PENDING] |= ASI_BIT(address);
	}
	line->config = *config;
	WRITE_ONCE(line->config_serial, line->config_serial + 1);
	line->changed = true;
	asi_for_each(address, ASI_ALL_SLAVES)
		asi_line_set_failsafe(line, address);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_CONFIG });
}
EXPORT_SYMBOL_ASI(asi_master_set_config);

/* A master that stores its configuration is asked, and sees to the restart itself. */
static enum asi_reason install(struct asi_caller *caller, struct asi_op *op, bool restart)
{
	struct asi_request request = { .type = ASI_REQUEST_CONFIG, .address = ASI_ADDRESS_NONE,
				       .config = caller->draft,
				       .config_serial = caller->config_serial, .op = op };
	struct asi_master *master = caller->master;

	if (master->info.capabilities & ASI_CAP_STORED_CONFIG)
		return asi_request_run(caller, &request);
	asi_master_set_config(master, caller->draft);
	master->line.restart |= restart;
	return ASI_REASON_NONE;
}

/* The slaves that the draft's parameter is to be sent to although it is no new one. */
static u64 to_restore(const struct asi_line *line, const struct asi_config *draft, u32 flags)
{
	u64 slaves = flags & ASI_OP_PARAMETERS ? line->list[ASI_LIST_UNSTORED] : 0;
	unsigned int address;

	asi_for_each(address, slaves) {
		u8 parameter = draft->slave[address].parameter;

		/* The draft stores what the slave has, so that is no disturbance. */
		if (parameter != line->config.slave[address].parameter &&
		    parameter == line->slave[address].parameter)
			slaves &= ~ASI_BIT(address);
	}
	return slaves;
}

static void restore_parameters(struct asi_line *line, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves)
		line->slave[address].parameter = line->config.slave[address].parameter;
	line->list[ASI_LIST_PENDING] |= slaves;
}

/* Drops the lock. */
enum asi_reason asi_config_apply(struct asi_caller *caller, struct asi_op *op,
				 bool provisional_denied)
{
	struct asi_master *master = caller->master;
	struct asi_config *draft = caller->draft;
	struct asi_line *line = &master->line;
	bool same, restart, provisional;
	enum asi_reason reason;
	u64 restored;

	/* The cycle need not wait for this. */
	asi_master_unlock(master);
	reason = asi_config_check(draft, master->info.capabilities, op);
	asi_master_lock(master);
	if (reason || asi_is_gone(master))
		return reason ?: ASI_REASON_GONE;

	provisional = draft->options.value[ASI_OPTION_PROVISIONAL_PROFILES] ||
		      (master->info.capabilities & ASI_CAP_SIMULATED && !provisional_denied);
	same = !memcmp(draft, &line->config, sizeof(*draft)) && provisional == line->provisional;
	restored = to_restore(line, draft, op->flags);
	if (same && !restored)
		return ASI_REASON_NONE;
	if (draft->mode == ASI_MODE_PROTECTED && line->config.mode != ASI_MODE_PROTECTED &&
	    asi_in(line->list[ASI_LIST_LDS] | line->list[ASI_LIST_DUPLICATE], 0))
		return asi_blame(op, 0, ASI_REASON_SLAVE_0_PRESENT);
	restart = needs_restart(master, draft, op->flags);
	if (restart && op->flags & ASI_OP_NO_RESTART)
		return ASI_REASON_UNSUPPORTED;
	reason = asi_guard(caller, op,
			   restored | (same ? 0 : disturbed_by(line, draft, restart, provisional)));
	if (!reason && !same)
		reason = install(caller, op, restart);
	if (reason)
		return reason;

	restore_parameters(line, restored);
	master->provisional_denied = provisional_denied;
	line->provisional = provisional;
	return asi_settle(master);
}
