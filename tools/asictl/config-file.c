// SPDX-License-Identifier: GPL-2.0-only
#include "config-file.h"
#include "linefile.h"

const char * const config_slave_keys[] = {
	"name", "profile", "id1", "projected", "parameter", "waive", "identity", "failsafe",
	"failsafe-bits", "failsafe-channels", NULL
};

static const u32 needed_capability[ASI_OPTION_COUNT] = {
	[ASI_OPTION_MEASURE_VOLTAGE] = ASI_CAP_VOLTAGE,
	[ASI_OPTION_MEASURE_SYMMETRY] = ASI_CAP_SYMMETRY,
	[ASI_OPTION_DETECT_EARTH_FAULT] = ASI_CAP_EARTH_FAULT,
	[ASI_OPTION_DETECT_DUPLICATES] = ASI_CAP_DUPLICATE_ADDRESS,
};

static const struct asi_slave_config unused = { .codes = { 0xf, 0xf, 0xf, 0xf }, .parameter = 0xf };

const char *config_line_key(unsigned int key)
{
	return key == KEY_MODE ? "mode" : key == KEY_LOS ? "los" : option_names[key];
}

static const char *take_line_key(void *context, unsigned int key, const char *value,
				 unsigned int line)
{
	struct config_file *file = context;
	struct asi_options *options = &file->config.options;
	unsigned int mode = 0;
	const char *wrong;

	if (key == KEY_LOS)
		return parse_list(value, parse_address, &options->los);
	if (key == KEY_MODE) {
		wrong = parse_choice(value, mode_names, &mode);
		file->config.mode = mode;
		return wrong;
	}
	wrong = parse_option(key, value, &options->value[key]);
	if (!wrong && options->value[key] && needed_capability[key] & ~file->capabilities)
		return "this master cannot do that; remove the line";
	return wrong;
}

static const char *take_slave(void *context, unsigned int address, unsigned int line)
{
	struct config_file *file = context;

	file->section_line[address] = line;
	return address ? NULL : "address 0 is for new slaves, and cannot be configured";
}

/* ID1 may come before the profile, whose default must not replace it. */
static const char *take_profile(struct asi_slave_config *slave, const char *value, bool has_id1)
{
	u8 id1 = slave->codes.id1;
	const char *wrong = parse_profile(value, &slave->codes);

	if (has_id1)
		slave->codes.id1 = slave->codes.id == ASI_ID_AB ? id1 & 0x7 : id1;
	return wrong;
}

static const char *take_choice(struct asi_slave_config *slave, unsigned int key, const char *value)
{
	unsigned int index = 0;
	const char *wrong;
	bool on = false;
	u32 bits = 0;

	if (key == KEY_PROJECTED) {
		wrong = parse_switch(value, &on);
		slave->projected = on;
	} else if (key == KEY_WAIVE) {
		wrong = parse_choices(value, check_names, &bits);
		slave->waived = bits;
	} else {
		wrong = parse_choice(value, failsafe_names, &index);
		slave->failsafe = index;
	}
	return wrong;
}

static const char *take_slave_key(void *context, unsigned int address, unsigned int key,
				  const char *value, unsigned int line)
{
	struct config_file *file = context;
	struct asi_slave_config *slave = &file->config.slave[address];

	file->key_line[address][key] = line;
	switch (key) {
	case KEY_NAME:
		return parse_name(value, slave->name);
	case KEY_PROFILE:
		if (!file->key_line[address][KEY_PROJECTED])
			slave->projected = 1;
		return take_profile(slave, value, file->key_line[address][KEY_ID1]);
	case KEY_ID1:
		return parse_id1(value, &slave->codes);
	case KEY_PARAMETER:
		return parse_byte(value, 0xf, &slave->parameter);
	case KEY_IDENTITY:
		return parse_identity(value, &slave->identity);
	case KEY_FAILSAFE_BITS:
		return parse_byte(value, 0xff, &slave->failsafe_digital);
	case KEY_FAILSAFE_CHANNELS:
		return parse_channels(value, slave->failsafe_channel);
	default:
		return take_choice(slave, key, value);
	}
}

static const char *check_slave(const struct config_file *file, unsigned int address,
			       const char *path)
{
	const unsigned int *line = file->key_line[address];
	unsigned int values = line[KEY_FAILSAFE_BITS] ?: line[KEY_FAILSAFE_CHANNELS];

	if (file->section_line[address] && !line[KEY_PROFILE] && !line[KEY_PROJECTED])
		return linefile_error(path, file->section_line[address],
				      "a slave needs a profile, or 'projected = no'");
	if (values && file->config.slave[address].failsafe != ASI_FAILSAFE_VALUE)
		return linefile_error(path, values, "fail-safe values need 'failsafe = value'");
	return NULL;
}

const char *config_read(struct config_file *file, const char *path)
{
	const char *line_keys[LINE_KEYS + 1] = {}, *wrong;
	const struct linefile_format format = {
		line_keys, config_slave_keys, take_line_key, take_slave, take_slave_key, KEY_NAME,
	};
	unsigned int address;

	for (unsigned int key = 0; key < LINE_KEYS; key++)
		line_keys[key] = config_line_key(key);
	/* Falling back on configuration mode would activate whatever is connected. */
	file->config.mode = UINT8_MAX;
	wrong = linefile_read(path, &format, file);
	asi_for_each(address, ASI_ALL_SLAVES)
		wrong = wrong ?: check_slave(file, address, path);
	if (!wrong && file->config.mode == UINT8_MAX)
		return linefile_error(path, 1,
				      "[line] needs 'mode = protected' or 'configuration'");
	return wrong;
}

unsigned int config_blame(const struct config_file *file, const struct asi_op *op)
{
	const unsigned int *line = file->key_line[op->culprit % ASI_ADDRESSES];

	switch (op->reason) {
	case ASI_REASON_BAD_NAME:
	case ASI_REASON_NAME_TAKEN:
		return line[KEY_NAME];
	case ASI_REASON_AB_VALUE:
		return line[KEY_PARAMETER];
	case ASI_REASON_NOT_PROJECTED:
		return line[KEY_FAILSAFE];
	case ASI_REASON_NO_PROFILE:
	case ASI_REASON_NOT_AB:
	case ASI_REASON_TWIN_STANDARD:
		return line[KEY_PROFILE] ?: line[KEY_PROJECTED];
	default:
		return 0;
	}
}

const char *config_line_value(const struct asi_config *config, unsigned int key)
{
	if (key == KEY_MODE)
		return name_of(mode_names, config->mode);
	return key == KEY_LOS ? list_text(config->options.los) :
				option_text(key, config->options.value[key]);
}

const char *config_slave_value(const struct asi_slave_config *slave, unsigned int key)
{
	const struct asi_identity *identity = &slave->identity;

	switch (key) {
	case KEY_NAME:
		return slave->name;
	case KEY_PROFILE:
		return profile_text(&slave->codes);
	case KEY_ID1:
		return text("0x%X", slave->codes.id1);
	case KEY_PROJECTED:
		return slave->projected ? "yes" : "no";
	case KEY_PARAMETER:
		return text("0x%X", slave->parameter);
	case KEY_WAIVE:
		return slave->waived ? names_of(check_names, slave->waived, ",") : "none";
	case KEY_IDENTITY:
		return !identity->known ? "none" : text("0x%04X:0x%04X:0x%02X", identity->vendor,
							identity->device, identity->layout);
	case KEY_FAILSAFE:
		return name_of(failsafe_names, slave->failsafe);
	case KEY_FAILSAFE_BITS:
		return text("0x%X", slave->failsafe_digital);
	default:
		return channels_text(slave->failsafe_channel, ASI_CHANNELS, false);
	}
}

static bool is_worth_writing(const struct asi_slave_config *slave, unsigned int key)
{
	if (key == KEY_PROJECTED)
		return !slave->projected;
	if (key == KEY_PROFILE || key == KEY_ID1)
		return slave->projected ||
		       memcmp(&slave->codes, &unused.codes, sizeof(unused.codes)) != 0;
	return key == KEY_PARAMETER ||
	       strcmp(config_slave_value(slave, key), config_slave_value(&unused, key)) != 0;
}

void config_write(FILE *stream, const struct asi_config *config, u32 capabilities)
{
	unsigned int address;

	fprintf(stream, "# An AS-i line, for 'asictl config load'.\n\n[line]\nformat = %d\n",
		LINEFILE_FORMAT);
	for (unsigned int i = 0; i < LINE_KEYS; i++) {
		unsigned int key = (i + KEY_MODE) % LINE_KEYS;

		if (key >= KEY_MODE || !(needed_capability[key] & ~capabilities))
			fprintf(stream, "%s = %s\n", config_line_key(key),
				config_line_value(config, key));
	}
	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *slave = &config->slave[address];

		if (!memcmp(slave, &unused, sizeof(unused)))
			continue;
		fprintf(stream, "\n[slave %s]\n", address_text(address));
		for (unsigned int key = 0; key < SLAVE_KEYS; key++) {
			if (is_worth_writing(slave, key))
				fprintf(stream, "%s = %s\n", config_slave_keys[key],
					config_slave_value(slave, key));
		}
	}
	fputs("\n# Without the next line, the file counts as cut off.\n[end]\n", stream);
}
