// SPDX-License-Identifier: GPL-2.0-only
/* The checks of a configuration file that involve several keys or several slaves. */
#include <libasi.h>
#include <linux/asi/config-check.h>
#include <stdlib.h>

#include "files/config-file.h"
#include "files/mistakes.h"
#include "line/shape.h"
#include "names/meaning.h"
#include "text/channels.h"
#include "text/format.h"
#include "text/text.h"

static bool add_at_key(struct config_file *file, unsigned int address, unsigned int key,
		       const char *cause, bool minor)
{
	unsigned int line = file->written[address].key_line[key];

	if (cause)
		cause = text("%s: %s", config_slave_keys[key], cause);
	return (minor ? add_minor : add_mistake)(&file->mistakes, line, cause);
}

static const char *about_type(const struct asi_slave_config *slave, const char *lacking)
{
	return lacking ? text("an %s %s", profile_text(&slave->codes), lacking) : NULL;
}

/*
 * The kernel ignores fail-safe bits that the slave lacks, so in failsafe-bits they are a minor
 * mistake. It is not minor if the value looks like 110, and reading it as binary would give other
 * outputs.
 */
static void judge_bits(struct config_file *file, unsigned int address,
		       const struct asi_shape *shape)
{
	const struct written_slave *written = &file->written[address];
	const struct asi_slave_config *slave = &file->config.slave[address];
	const char *wrong = about_type(slave, lacking_bits(shape, true, slave->failsafe_digital));
	unsigned int key = written->bits_in_failsafe ? KEY_FAILSAFE : KEY_FAILSAFE_BITS;
	unsigned int value = slave->failsafe_digital;
	bool minor = key == KEY_FAILSAFE_BITS;

	if (wrong && written->three_digits) {
		wrong = text("%u can mean that number or those three bits, and %s; write 0%u",
			     value, wrong, value);
		minor &= !((value ^ strtoul(text("%u", value), NULL, 2)) & shape->out.bits);
	}
	add_at_key(file, address, key, wrong, minor);
}

/*
 * A value above 32767 is only a minor mistake if it is written in hex or the channels may be
 * transparent, because then it is most likely intended.
 */
static void judge_channels(struct config_file *file, unsigned int address,
			   const struct asi_shape *shape)
{
	const struct asi_side *outputs = &shape->out;
	const struct channels *channels = &file->written[address].channels;
	const char *wrong = judge_grouping(channels, largest_value(outputs));
	bool minor = false;

	if (!wrong && outputs->may_be_signed) {
		wrong = judge_signed(channels->largest);
		minor = outputs->may_be_transparent || !judge_signed(channels->largest_decimal);
	}
	if (!add_at_key(file, address, KEY_FAILSAFE_CHANNELS, wrong, minor))
		add_at_key(file, address, KEY_FAILSAFE_CHANNELS,
			   about_type(&file->config.slave[address],
				      lacking_channels(shape, channels->value)), true);
}

static void judge_slave(struct config_file *file, unsigned int address)
{
	struct written_slave *written = &file->written[address];
	const struct asi_slave_config *slave = &file->config.slave[address];
	const unsigned int *line = written->key_line;
	unsigned int values = line[KEY_FAILSAFE_BITS] ?: line[KEY_FAILSAFE_CHANNELS];
	struct asi_shape shape;

	if (!line[KEY_PROFILE] && !line[KEY_PROJECTED])
		written->faulty = add_mistake(&file->mistakes, written->line,
					      "a slave needs a profile, or 'projected = no'");
	if (values && slave->failsafe != ASI_FAILSAFE_VALUE)
		add_mistake(&file->mistakes, values, "fail-safe values need 'failsafe = value'");
	if (!written->name_quoted && strstr(slave->name, " # "))
		add_at_key(file, address, KEY_NAME, "what follows the # can be a part of the name, "
			   "which is how it is read, or a comment; put the name in quotes, or "
			   "start the comment with ;", true);
	if (written->faulty || !slave->projected || (!values && !written->bits_in_failsafe))
		return;
	shape = asi_shape_of_projection(slave);
	judge_bits(file, address, &shape);
	judge_channels(file, address, &shape);
}

static bool name_is_taken(const struct asi_config *config, unsigned int address)
{
	unsigned int other;

	asi_for_each(other, ASI_ALL_SLAVES & ~ASI_BIT(address)) {
		if (!strcasecmp(config->slave[other].name, config->slave[address].name))
			return true;
	}
	return false;
}

/*
 * take_name() turns no-break spaces outside quotes into plain ones. In a stored file that can make
 * a name invalid or equal to another. The file must keep loading, so such a name gets its no-break
 * spaces back.
 */
static void restore_exact_names(struct config_file *file)
{
	unsigned int address;
	u64 needed = 0;

	asi_for_each(address, file->mistakes.stored ? ASI_ALL_SLAVES : 0) {
		const char *name = file->config.slave[address].name;

		if (*name && *file->written[address].exact_name &&
		    (!asi_name_is_valid(name) || name_is_taken(&file->config, address)))
			needed |= ASI_BIT(address);
	}
	asi_for_each(address, needed)
		memcpy(file->config.slave[address].name, file->written[address].exact_name,
		       ASI_NAME_SIZE);
}

/* The kernel ignores the case of ASCII letters only, so it accepts names that read the same. */
static void judge_names(struct config_file *file, const struct asi_config *config)
{
	unsigned int address, other;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const char *name = config->slave[address].name;

		asi_for_each(other, *name ? ASI_ALL_SLAVES & (ASI_BIT(address) - 1) : 0) {
			if (!same_name(name, config->slave[other].name))
				continue;
			add_at_key(file, address, KEY_NAME,
				   text("%s has a name that reads the same",
					named_text(config, other)), true);
			break;
		}
	}
}

/*
 * Removes the setting that the kernel's check has refused, so that the next run of the check finds
 * the next mistake. Returns the line number of that setting, or 0 if it is not known.
 */
static unsigned int take_away(struct asi_slave_config *slave, const unsigned int *line,
			      enum asi_reason reason)
{
	switch (reason) {
	case ASI_REASON_BAD_NAME:
	case ASI_REASON_NAME_TAKEN:
		*slave->name = '\0';
		return line[KEY_NAME];
	case ASI_REASON_AB_VALUE:
		slave->parameter = ASI_DEFAULT_PARAMETER;
		return line[KEY_PARAMETER];
	case ASI_REASON_NOT_PROJECTED:
		asi_drop_failsafe(slave);
		return line[KEY_FAILSAFE];
	case ASI_REASON_NO_PROFILE:
	case ASI_REASON_NOT_AB:
	case ASI_REASON_TWIN_STANDARD:
		slave->projected = 0;
		asi_drop_failsafe(slave);
		return line[KEY_PROFILE] ?: line[KEY_PROJECTED];
	default:
		return 0;
	}
}

/*
 * Runs the kernel's own check on a copy, without the settings that were already reported as wrong.
 */
static void judge_as_the_kernel(struct config_file *file, struct asi_config *config)
{
	struct asi_op op = { .culprit = ASI_ADDRESS_NONE };
	enum asi_reason reason;
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_config *slave = &config->slave[address];

		if (file->written[address].faulty)
			slave->projected = 0;
		if (file->written[address].faulty || slave->failsafe == ASI_FAILSAFE_OFF ||
		    (slave->projected && slave->failsafe == ASI_FAILSAFE_HOLD))
			asi_drop_failsafe(slave);
	}
	while ((reason = asi_config_check(config, ~0U, &op)) && asi_is_slave(op.culprit)) {
		unsigned int line = take_away(&config->slave[op.culprit],
					      file->written[op.culprit].key_line, reason);

		if (!line)
			break;
		add_mistake(&file->mistakes, line, asi_reason_message(reason));
		op.culprit = ASI_ADDRESS_NONE;
	}
	if (reason && !mistakes_text(&file->mistakes))
		add_mistake(&file->mistakes, 0, asi_reason_message(reason));
}

void config_judge(struct config_file *file)
{
	struct asi_config config;
	unsigned int address;

	/* The mode has no default: configuration mode would activate whatever is connected. */
	if (!file->mode_line)
		add_mistake(&file->mistakes, 1,
			    "[line] needs 'mode = protected' or 'configuration'");
	restore_exact_names(file);
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (file->written[address].line)
			judge_slave(file, address);
	}
	config = file->config;
	judge_as_the_kernel(file, &config);
	judge_names(file, &config);
	config_judge_points(file);
}
