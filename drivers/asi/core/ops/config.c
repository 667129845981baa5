// SPDX-License-Identifier: GPL-2.0-only
/* Operations on the configuration. Those that change it edit the caller's draft, and apply that. */
#include <linux/asi/config-check.h>

#include "../line/driver.h"
#include "apply.h"
#include "handlers.h"

#define PROJECTION_FIELDS \
	(ASI_FIELD_CODES | ASI_FIELD_PROJECTED | ASI_FIELD_WAIVED | ASI_FIELD_IDENTITY)

static enum asi_reason apply(struct asi_caller *caller, struct asi_op *op)
{
	return asi_config_apply(caller, op, caller->master->provisional_denied);
}

enum asi_reason asi_op_get_config(struct asi_caller *caller, void *argument)
{
	struct asi_config_op *get = argument;

	if (get->point_names)
		return ASI_REASON_INVALID;
	if (get->op.flags & ASI_OP_DEFAULTS)
		asi_config_defaults(&get->config, caller->master->info.capabilities);
	else
		get->config = caller->master->demand.config;
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_set_config(struct asi_caller *caller, void *argument)
{
	struct asi_config_op *set = argument;

	if (set->point_names && !(set->op.flags & ASI_OP_POINT_NAMES))
		return ASI_REASON_INVALID;
	*caller->draft = set->config;
	return apply(caller, &set->op);
}

enum asi_reason asi_op_get_options(struct asi_caller *caller, void *argument)
{
	const struct asi_line *line = caller->master->line;
	struct asi_options_op *get = argument;

	get->op.fields = 0;
	get->options = line->demand->config.options;
	get->options.value[ASI_OPTION_PROVISIONAL_PROFILES] = line->demand->provisional_allowed;
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_set_options(struct asi_caller *caller, void *argument)
{
	struct asi_options *options = &caller->draft->options;
	bool denied = caller->master->provisional_denied;
	struct asi_options_op *set = argument;

	/* The unused slots are copied too, so that the check refuses any that is not zero. */
	for (unsigned int i = 0; i < ASI_OPTION_SLOTS; i++) {
		if (i >= ASI_OPTION_COUNT || set->op.fields & ASI_FIELD_OPTION(i))
			options->value[i] = set->options.value[i];
	}
	if (set->op.fields & ASI_FIELD_LOS)
		options->los = set->options.los;
	if (set->op.fields & ASI_FIELD_OPTION(ASI_OPTION_PROVISIONAL_PROFILES))
		denied = !options->value[ASI_OPTION_PROVISIONAL_PROFILES];
	return asi_config_apply(caller, &set->op, denied);
}

enum asi_reason asi_op_set_mode(struct asi_caller *caller, void *argument)
{
	struct asi_mode_op *set = argument;

	caller->draft->mode = set->mode;
	return apply(caller, &set->op);
}

static void copy_failsafe(struct asi_slave_config *to, const struct asi_slave_config *from)
{
	to->failsafe = from->failsafe;
	to->failsafe_digital = from->failsafe_digital;
	memcpy(to->failsafe_channel, from->failsafe_channel, sizeof(to->failsafe_channel));
}

/* The fail-safe values and the identity belong to the old type, and are dropped with it. */
static void set_codes(struct asi_slave_config *slave, struct asi_codes codes)
{
	if (asi_is_ab(&codes) && codes.id1 <= 0xf)
		codes.id1 &= 0x7;
	if (!memcmp(&slave->codes, &codes, sizeof(codes)))
		return;
	slave->codes = codes;
	asi_drop_failsafe(slave);
	memset(&slave->identity, 0, sizeof(slave->identity));
}

static void set_projected(struct asi_slave_config *slave, u8 projected)
{
	slave->projected = projected;
	if (!projected)
		asi_drop_failsafe(slave);
}

enum asi_reason asi_op_set_slave(struct asi_caller *caller, void *argument)
{
	struct asi_slave_op *set = argument;
	const struct asi_slave_config *given = &set->config;
	struct asi_slave_config *slave;
	u32 fields = set->op.fields;

	if (!asi_is_slave(set->address))
		return ASI_REASON_BAD_ADDRESS;
	if (memchr_inv(given->reserved, 0, sizeof(given->reserved)) ||
	    memchr_inv(given->identity.reserved, 0, sizeof(given->identity.reserved)))
		return ASI_REASON_INVALID;
	if (fields & PROJECTION_FIELDS && caller->draft->mode != ASI_MODE_CONFIGURATION)
		return ASI_REASON_WRONG_MODE;

	slave = &caller->draft->slave[set->address];
	if (fields & ASI_FIELD_CODES)
		set_codes(slave, given->codes);
	if (fields & ASI_FIELD_PROJECTED)
		set_projected(slave, given->projected);
	if (fields & ASI_FIELD_WAIVED)
		slave->waived = given->waived;
	if (fields & ASI_FIELD_IDENTITY)
		slave->identity = given->identity;
	if (fields & ASI_FIELD_PARAMETER)
		slave->parameter = given->parameter;
	if (fields & ASI_FIELD_FAILSAFE)
		copy_failsafe(slave, given);
	if (fields & ASI_FIELD_NAME)
		memcpy(slave->name, given->name, sizeof(slave->name));
	return apply(caller, &set->op);
}

enum asi_reason asi_op_set_lps(struct asi_caller *caller, void *argument)
{
	struct asi_list_op *set = argument;
	unsigned int address;

	if (set->slaves & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;
	if (caller->draft->mode != ASI_MODE_CONFIGURATION)
		return ASI_REASON_WRONG_MODE;

	asi_for_each(address, ASI_ALL_SLAVES)
		set_projected(&caller->draft->slave[address], asi_in(set->slaves, address));
	return apply(caller, &set->op);
}

/* A parameter that was meant for a standard slave is cut to the three bits of an A/B slave. */
static void fit_parameter(struct asi_slave_config *slave)
{
	if (asi_parameter_check(&slave->codes, slave->parameter))
		slave->parameter &= 0x7;
}

static enum asi_reason adoption_obstacle(const struct asi_line *line, struct asi_op *op)
{
	u64 duplicate = line->duplicate;

	if (line->demand->config.mode != ASI_MODE_CONFIGURATION)
		return ASI_REASON_WRONG_MODE;
	if (asi_line_why_stopped(line))
		return asi_line_why_stopped(line);
	if (asi_in(line->lds, 0))
		return asi_blame(op, 0, ASI_REASON_SLAVE_0_PRESENT);
	return duplicate ? asi_blame(op, __ffs64(duplicate), ASI_REASON_DUPLICATE) :
	       ASI_REASON_NONE;
}

enum asi_reason asi_op_adopt(struct asi_caller *caller, void *argument)
{
	const struct asi_line *line = caller->master->line;
	enum asi_reason reason;
	unsigned int address;

	/* Wait for the slaves whose identity is still being read, since it is adopted too. */
	reason = asi_master_settle(caller->master) ?: adoption_obstacle(line, argument);
	if (reason)
		return reason;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_config *slave = &caller->draft->slave[address];

		set_projected(slave, asi_in(line->lds, address));
		if (!slave->projected)
			continue;
		set_codes(slave, line->slave[address].codes);
		slave->identity = line->slave[address].identity;
		slave->waived = 0;
		fit_parameter(slave);
	}
	return apply(caller, argument);
}

enum asi_reason asi_op_store_parameters(struct asi_caller *caller, void *argument)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_config *slave = &caller->draft->slave[address];

		slave->parameter = caller->master->line->derived->parameter[address];
		fit_parameter(slave);
	}
	return apply(caller, argument);
}
