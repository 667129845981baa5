// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applying an edited configuration. Every operation that changes the configuration edits a copy,
 * the draft. The draft is checked as a whole, and then takes effect completely or not at all.
 * Only a master without ASI_CAP_ATOMIC_CONFIG can fail halfway, while it stores the draft.
 */
#include <linux/asi/config-check.h>

#include "../line/driver.h"
#include "../line/names.h"
#include "../process/claim.h"
#include "apply.h"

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

/* Whether the line must pass through the offline phase to take the draft. */
static bool needs_restart(const struct asi_master *master, const struct asi_config *draft,
			  u32 flags)
{
	const struct asi_line *line = master->line;
	bool protect = draft->mode == ASI_MODE_PROTECTED;
	bool wanted = flags & ASI_OP_RESTART ||
		      (draft->options.value[ASI_OPTION_RESTART_ON_PROTECT] &&
		       !(flags & ASI_OP_NO_RESTART));
	unsigned int address;

	if (line->phase == ASI_PHASE_OFFLINE ||
	    (master->info.capabilities & ASI_CAP_LIVE_PROJECTION && !(wanted && protect)))
		return false;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (!same_projection(&draft->slave[address], &line->demand->config.slave[address]))
			return true;
	}
	return draft->mode != line->demand->config.mode && (protect || line->restarts_for_mode);
}

/* The addresses that would have a configuration error if the draft were in force. */
static u64 errors_under(const struct asi_line *line, const struct asi_config *draft)
{
	u64 errors = line->duplicate;
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *config = &draft->slave[address];

		if (asi_in(line->lds, address) ?
		    asi_slave_mismatch(config, &line->slave[address]) : config->projected)
			errors |= ASI_BIT(address);
	}
	return errors & ASI_ALL_SLAVES;
}

/* The slaves whose outputs, fail-safe values or parameter the draft could change or interrupt. */
static u64 disturbed_by(const struct asi_line *line, const struct asi_config *draft, bool restart,
			bool provisional)
{
	const u32 *option = draft->options.value;
	u64 errors = draft->mode == ASI_MODE_PROTECTED ? errors_under(line, draft) : 0;
	u64 active = line->las, disturbed = errors & active;
	unsigned int address;

	if (restart ||
	    errors & (option[ASI_OPTION_OFFLINE_ON_ERROR] ? ~0ULL : draft->options.los) ||
	    option[ASI_OPTION_MIN_CYCLE_US] != asi_option(line, ASI_OPTION_MIN_CYCLE_US) ||
	    option[ASI_OPTION_HOST_WATCHDOG_MS] != asi_option(line, ASI_OPTION_HOST_WATCHDOG_MS))
		disturbed = active;
	if (!provisional)
		disturbed |= active & line->derived->provisional;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *was = &line->demand->config.slave[address];
		const struct asi_slave_config *config = &draft->slave[address];

		if (!same_failsafe(config, was) ||
		    (was->failsafe && !same_projection(config, was)) ||
		    (config->parameter != was->parameter &&
		     config->parameter != line->derived->parameter[address]))
			disturbed |= ASI_BIT(address);
	}
	return disturbed;
}

/* A front end follows the projection, so its users lose a slave whose projection changes. */
static u64 lost_to_frontends(struct asi_master *master, const struct asi_config *draft)
{
	unsigned int address;
	u64 lost = 0;

	asi_for_each(address, asi_claims_of_frontends(master)) {
		if (!same_projection(&draft->slave[address], &master->demand.config.slave[address]))
			lost |= ASI_BIT(address);
	}
	return lost;
}

/* A master that stores its configuration gets it as a request, and restarts the line by itself. */
static enum asi_reason install(struct asi_caller *caller, struct asi_op *op, bool restart)
{
	struct asi_request request = { .type = ASI_REQUEST_CONFIG, .address = ASI_ADDRESS_NONE,
				       .config = caller->draft,
				       .config_serial = caller->config_serial, .op = op };
	struct asi_master *master = caller->master;

	if (master->info.capabilities & ASI_CAP_STORED_CONFIG)
		return asi_request_run(caller, &request);
	asi_master_set_config(master, caller->draft);
	master->demand.restarts += restart;
	return ASI_REASON_NONE;
}

/*
 * With ASI_OP_PARAMETERS, slaves lose a parameter that a user has written and not stored, and get
 * the projected one again. Returns those slaves.
 */
static u64 to_restore(const struct asi_line *line, const struct asi_config *draft, u32 flags)
{
	u64 slaves = flags & ASI_OP_PARAMETERS ? line->derived->unstored : 0;
	unsigned int address;

	asi_for_each(address, slaves) {
		u8 parameter = draft->slave[address].parameter;

		/* If the draft projects the parameter that was written, the slave keeps it. */
		if (parameter != line->demand->config.slave[address].parameter &&
		    parameter == line->derived->parameter[address])
			slaves &= ~ASI_BIT(address);
	}
	return slaves;
}

static void restore_parameters(const struct asi_line *line, u64 slaves)
{
	const struct asi_config *config = &line->demand->config;
	unsigned int address;

	asi_for_each(address, slaves) {
		asi_line_set_parameter(line, address, config->slave[address].parameter);
		asi_line_set_pending(line, address, true);
	}
}

/*
 * This takes long, so it runs with the master unlocked and the cycle need not wait for it. The
 * master's names stay as they are meanwhile, because the caller has the operation lock.
 */
static enum asi_reason check_draft(struct asi_caller *caller, struct asi_op *op, u64 *named)
{
	struct asi_point_names *new_names = caller->point_names;
	struct asi_master *master = caller->master;
	enum asi_reason reason;

	asi_master_unlock(master);
	reason = asi_config_check(caller->draft, master->info.capabilities, op);
	if (!reason && new_names)
		reason = asi_point_names_check(new_names, named, op);
	if (!reason && (new_names || master->names.points))
		reason = asi_names_check_together(caller->draft, new_names ?: master->names.points,
						  op);
	asi_master_lock(master);
	return reason ?: asi_master_is_removing(master) ? ASI_REASON_GONE : ASI_REASON_NONE;
}

/*
 * Put the caller's draft into force, and wait until the line has followed. The master is unlocked
 * meanwhile. @provisional_denied is the new value for the master's member of that name.
 */
enum asi_reason asi_config_apply(struct asi_caller *caller, struct asi_op *op,
				 bool provisional_denied)
{
	struct asi_master *master = caller->master;
	struct asi_config *draft = caller->draft;
	const struct asi_line *line = master->line;
	bool same, restart, provisional;
	enum asi_reason reason;
	u64 restored, named = 0;

	reason = check_draft(caller, op, &named);
	if (reason)
		return reason;

	provisional = draft->options.value[ASI_OPTION_PROVISIONAL_PROFILES] ||
		      (master->info.capabilities & ASI_CAP_SIMULATED && !provisional_denied);
	same = !memcmp(draft, &line->demand->config, sizeof(*draft)) &&
	       provisional == line->demand->provisional_allowed;
	restored = to_restore(line, draft, op->flags);
	if (same && !restored) {
		asi_names_replace(master, &caller->point_names, named);
		return ASI_REASON_NONE;
	}
	if (draft->mode == ASI_MODE_PROTECTED && line->demand->config.mode != ASI_MODE_PROTECTED &&
	    asi_in(line->lds | line->duplicate, 0))
		return asi_blame(op, 0, ASI_REASON_SLAVE_0_PRESENT);
	restart = needs_restart(master, draft, op->flags);
	if (restart && op->flags & ASI_OP_NO_RESTART)
		return ASI_REASON_UNSUPPORTED;
	reason = asi_may_disturb(caller, op, restored | lost_to_frontends(master, draft) |
				 (same ? 0 : disturbed_by(line, draft, restart, provisional)));
	if (!reason && !same)
		reason = install(caller, op, restart);
	if (reason)
		return reason;

	asi_names_replace(master, &caller->point_names, named);
	restore_parameters(line, restored);
	master->provisional_denied = provisional_denied;
	master->demand.provisional_allowed = provisional;
	return asi_master_settle(master);
}
