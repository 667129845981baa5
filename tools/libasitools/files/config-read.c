// SPDX-License-Identifier: GPL-2.0-only
/* Parsing the keys of a configuration file one at a time. config-judge.c checks them together. */
#include <libasi.h>
#include <linux/asi/config-check.h>

#include "files/config-file.h"
#include "files/linefile.h"
#include "files/mistakes.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/settings.h"
#include "text/channels.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

static const char *take_line_key(void *context, const struct linefile_entry *entry)
{
	struct config_file *file = context;
	struct asi_options *options = &file->config.options;
	unsigned int mode = 0;
	const char *wrong;

	if (entry->key == KEY_LOS)
		return parse_list(entry->value, NULL, &options->los);
	if (entry->key == KEY_MODE) {
		wrong = parse_choice(entry->value, mode_names, &mode);
		file->config.mode = mode;
		file->mode_line = entry->line;
		return wrong;
	}
	wrong = parse_option(entry->key, entry->value, &options->value[entry->key]);
	if (!wrong && options->value[entry->key] && !has_option(file->capabilities, entry->key))
		return "this master cannot do that; remove this line of the file";
	return wrong;
}

static const char *take_slave(void *context, unsigned int address, unsigned int line)
{
	struct config_file *file = context;

	file->written[address] = (struct written_slave){ .line = line };
	return address ? NULL : "address 0 is for new slaves, and cannot be configured";
}

/* Editors insert no-break spaces unasked, so outside quotes they are read as plain spaces. */
static const char *read_name(const struct linefile_entry *entry, char *name)
{
	char *words = text("%s", entry->value), *space;

	while (!entry->quoted && (space = strstr(words, NO_BREAK_SPACE))) {
		*space = ' ';
		memmove(space + 1, space + 2, strlen(space + 1));
	}
	return parse_name(trim(words), name);
}

static const char *take_name(struct asi_slave_config *slave, struct written_slave *written,
			     const struct linefile_entry *entry)
{
	parse_name(entry->value, written->exact_name);
	written->name_quoted = entry->quoted;
	return read_name(entry, slave->name);
}

static const char *take_point_name(struct config_file *file, const struct linefile_entry *entry)
{
	char *name = file->points.name[entry->address][entry->key - KEY_POINT(0)];
	const char *wrong = read_name(entry, name);

	if (!wrong && !entry->quoted && (*name == '#' || strstr(name, " #")))
		wrong = "what follows the # can be a part of the name, or a comment; put the name "
			"in quotes, or start the comment with ;";
	if (!wrong && !asi_name_is_valid(name))
		wrong = asi_reason_message(ASI_REASON_BAD_NAME);
	if (wrong)
		memset(name, 0, ASI_NAME_SIZE);
	return wrong;
}

/* The id1 key may come before the profile, and must not be overwritten by the profile's default. */
static const char *take_profile(struct asi_slave_config *slave, const struct written_slave *written,
				const char *value)
{
	u8 id1 = slave->codes.id1;
	const char *wrong = parse_profile(value, &slave->codes);

	if (!written->key_line[KEY_PROJECTED])
		slave->projected = 1;
	if (written->key_line[KEY_ID1])
		slave->codes.id1 = slave->codes.id == ASI_ID_AB ? id1 & 0x7 : id1;
	return wrong;
}

/* Parses the fail-safe bits, which the keys failsafe and failsafe-bits can both give. */
static const char *take_bits(struct asi_slave_config *slave, struct written_slave *written,
			     const char *value, bool had_bits)
{
	u8 before = slave->failsafe_digital;
	const char *wrong = parse_bits(value, 0xff, &slave->failsafe_digital);

	written->three_digits = strlen(value) == 3 && strspn(value, "01") == 3;
	if (!wrong && had_bits && before != slave->failsafe_digital)
		return text("failsafe and failsafe-bits give different bits, %u and %u; keep one",
			    before, slave->failsafe_digital);
	return wrong;
}

static const char *take_failsafe(struct asi_slave_config *slave, struct written_slave *written,
				 const char *value)
{
	unsigned int kind = ASI_FAILSAFE_VALUE;
	const char *wrong = parse_choice(value, failsafe_names, &kind);
	u8 unused;

	slave->failsafe = kind;
	if (!wrong)
		return NULL;
	if (parse_bits(value, 0xff, &unused) && !strpbrk(value, DIGITS))
		return text("%s, or bits such as 0100", wrong);
	written->bits_in_failsafe = true;
	return take_bits(slave, written, value, written->key_line[KEY_FAILSAFE_BITS]);
}

static const char *take_value(struct asi_slave_config *slave, struct written_slave *written,
			      const struct linefile_entry *entry)
{
	const char *value = entry->value, *wrong;
	bool on = false;
	u32 bits = 0;

	switch (entry->key) {
	case KEY_NAME:
		return take_name(slave, written, entry);
	case KEY_PROFILE:
		return take_profile(slave, written, value);
	case KEY_ID1:
		return parse_id1(value, &slave->codes);
	case KEY_PROJECTED:
		wrong = parse_switch(value, &on);
		slave->projected = on;
		return wrong;
	case KEY_PARAMETER:
		return parse_bits(value, 0xf, &slave->parameter);
	case KEY_WAIVE:
		wrong = parse_choices(value, check_names, &bits);
		slave->waived = bits;
		return wrong;
	case KEY_IDENTITY:
		return parse_identity(value, &slave->identity);
	case KEY_FAILSAFE:
		return take_failsafe(slave, written, value);
	case KEY_FAILSAFE_BITS:
		return take_bits(slave, written, value, written->bits_in_failsafe);
	default:
		wrong = parse_channels(value, &written->channels);
		memcpy(slave->failsafe_channel, written->channels.value,
		       sizeof(slave->failsafe_channel));
		return wrong;
	}
}

static const char *take_slave_key(void *context, const struct linefile_entry *entry)
{
	struct config_file *file = context;
	struct written_slave *written = &file->written[entry->address];
	const char *wrong;

	written->key_line[entry->key] = entry->line;
	if (entry->key >= KEY_POINT(0))
		return take_point_name(file, entry);
	wrong = take_value(&file->config.slave[entry->address], written, entry);
	written->faulty |= wrong && (entry->key == KEY_PROFILE || entry->key == KEY_PROJECTED ||
				     entry->key == KEY_IDENTITY);
	return wrong;
}

static bool is_list(const char *key, const char *words)
{
	struct channels channels;
	u64 addresses;
	u32 checks;

	if (!strcmp(key, config_line_key(KEY_LOS)))
		return !parse_list(words, NULL, &addresses);
	if (!strcmp(key, config_slave_keys[KEY_WAIVE]))
		return !parse_choices(words, check_names, &checks);
	return !parse_channels(words, &channels);
}

const struct linefile_format *config_format(void)
{
	static const char * const bits_keys[] = { "id1", "parameter", "failsafe-bits", NULL };
	static const char * const list_keys[] = { "los", "waive", "failsafe-channels", NULL };
	static const struct linefile_format format = {
		config_line_keys, config_slave_keys, take_line_key, take_slave, take_slave_key,
		bits_keys, list_keys, is_list, config_name_keys,
	};

	return &format;
}

const char *config_read(struct config_file *file, const char *path)
{
	if (linefile_read(path, config_format(), file, &file->mistakes))
		config_judge(file);
	return mistakes_text(&file->mistakes);
}
