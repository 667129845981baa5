// SPDX-License-Identifier: GPL-2.0-only
/* asictl config: save, load, compare or check a configuration file. */
#include <linux/asi/describe.h>
#include <linux/asi/projection.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "files/config-file.h"
#include "files/mistakes.h"
#include "files/savefile.h"
#include "line/slave.h"
#include "text/format.h"
#include "text/parse.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/config.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static struct config_file file;

static void save(const char *path)
{
	const char *wrong = config_save(path, option("force"));

	if (wrong)
		fail("file", "%s", wrong);
	if (descriptor_named(path) != STDOUT_FILENO)
		print_result(NULL, NULL);
}

static void load(const char *path)
{
	struct asi_op op = op_from_options();

	op.flags |= ASI_OP_PARAMETERS;
	config_load(path, op);
	print_result(NULL, NULL);
}

/* If the two values differ, this reports that and returns the JSON object for it, or else NULL. */
static json_object *compare(json_object *differences, const char *section, const char *key,
			    const char *in_file, const char *on_line, const char *remark)
{
	json_object *difference;

	if (!strcmp(in_file, on_line))
		return NULL;
	difference = put_object(differences, NULL);
	put_text(difference, "section", section);
	put_text(difference, "key", key);
	put_text(difference, "file", in_file);
	put_text(difference, "line", on_line);
	if (!json_wanted)
		printf("[%s] %s: '%s' in the file, '%s' on the line%s\n", section, key, in_file,
		       on_line, remark);
	return difference;
}

/*
 * A parameter that was written but not stored is a difference too: loading the file would replace
 * it, and so will the next boot.
 */
static void compare_unstored(json_object *differences, unsigned int address)
{
	struct asi_slave_info info = slave_info(address);
	struct asi_slave_config now = { .parameter = parameter_in_force(&info) };
	json_object *difference;

	difference = compare(differences, text("slave %s", address_text(address)), "parameter",
			     config_slave_value(&file.config.slave[address], KEY_PARAMETER),
			     config_slave_value(&now, KEY_PARAMETER), ", written but not stored");
	if (difference)
		put_flag(difference, "unstored", true);
}

static void diff(const char *path)
{
	json_object *result = json_object_new_object(),
		*differences = put_array(result, "differences");
	const struct asi_config *config = line_config();
	u64 unstored = line_status().list[ASI_LIST_UNSTORED];
	unsigned int address;
	bool same;

	config_open(&file, path);
	for (unsigned int key = 0; key < LINE_KEYS; key++)
		compare(differences, "line", config_line_key(key),
			config_line_value(&file.config, key),
			config_line_value(config, key), "");
	asi_for_each(address, ASI_ALL_SLAVES) {
		for (unsigned int key = 0; key < SLAVE_KEYS; key++)
			compare(differences, text("slave %s", address_text(address)),
				config_slave_keys[key],
				config_slave_value(&file.config.slave[address], key),
				config_slave_value(&config->slave[address], key), "");
		for (unsigned int number = 0; number < ASI_POINTS; number++)
			compare(differences, text("slave %s", address_text(address)),
				config_slave_keys[KEY_POINT(number)],
				file.points.name[address][number],
				line_point_names()->name[address][number], "");
		if (asi_in(unstored, address))
			compare_unstored(differences, address);
	}
	same = !json_object_array_length(differences);
	print_result(result, NULL);
	if (!same)
		finish(EXIT_FAILURE);
}

/*
 * A provisional profile without its option is not a mistake, but the slave would stay inactive on a
 * real line. A simulated line allows such profiles by default, so a test there would not show it.
 */
static void note_provisional(void)
{
	unsigned int address;
	u64 provisional = 0;

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave slave = { .codes = file.config.slave[address].codes };

		asi_slave_describe(&slave);
		if (file.config.slave[address].projected && slave.flags & ASI_SLAVE_PROVISIONAL)
			provisional |= ASI_BIT(address);
	}
	if (provisional && !file.config.options.value[ASI_OPTION_PROVISIONAL_PROFILES])
		note("the profile at %s is provisional; on a real line such a slave stays inactive "
		     "without 'provisional-profiles = on'", list_text(provisional));
}

static void check(const char *path)
{
	json_object *result = json_object_new_object(), *list = put_array(result, "mistakes");

	file.capabilities = ~0U;
	asi_config_defaults(&file.config, file.capabilities);
	config_read(&file, path);
	for (unsigned int i = 0; i < file.mistakes.count; i++) {
		const struct mistake *mistake = &file.mistakes.list[i];
		json_object *object = put_object(list, NULL);

		put_number(object, "line", mistake->line);
		put_text(object, "cause", as_utf8(mistake->cause));
		put_flag(object, "tolerated", is_tolerated(&file.mistakes, mistake));
		if (!json_wanted)
			puts(located(path, mistake->line, mistake->cause));
	}
	print_result(result, NULL);
	if (file.mistakes.count == MOST_MISTAKES)
		note("there may be more mistakes than these %d", MOST_MISTAKES);
	if (file.mistakes.count)
		finish(EXIT_FAILURE);
	if (!json_wanted)
		note_provisional();
}

static void config(char **words)
{
	static const char * const verbs[] = { "save", "load", "diff", "check", NULL };
	static void (* const actions[])(const char *path) = { save, load, diff, check };
	unsigned int verb = 0;

	need(parse_choice(words[0], verbs, &verb));
	actions[verb](words[1]);
}

const struct command config_command = {
	"config", config, 2, 2, "force restart no-restart", "save|load|diff|check FILE",
	"save, load, compare or check a configuration file",
	"save writes the line's configuration to FILE, and keeps the comments of the\n"
	"file that it replaces. A read-only or bind-mounted file needs --force.\n"
	"\n"
	"load applies all of the file or nothing, in either mode. If nothing differs,\n"
	"the line is not disturbed. New fail-safe values and the file's parameters are\n"
	"sent to the slaves at once. It does not bring the line online. It takes\n"
	"--restart, --no-restart and --force, as 'mode' does.\n"
	"\n"
	"diff lists the differences between the file and the line, and exits with 1 if\n"
	"there are any.\n"
	"\n"
	"check lists every mistake in the file, and exits with 1 if there are any. It\n"
	"needs no master.\n"
	"\n"
	"A FILE of - is standard input or output.",
};
