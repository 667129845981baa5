// SPDX-License-Identifier: GPL-2.0-only
#include "config-file.h"

static struct config_file file;

static void save(const char *path)
{
	const char *wrong = config_save(path);

	if (wrong)
		fail("file", "%s", wrong);
	if (strcmp(path, "-") != 0)
		print_result(NULL, NULL);
}

void load_config(const char *path, struct asi_op op)
{
	const char *wrong;

	config_open(&file, path);
	wrong = config_apply(&file, path, &op);
	if (wrong && config_blame(&file, &op))
		fail("bad-file", "%s", wrong);
	if (wrong)
		refused(&op);
}

static void load(const char *path)
{
	load_config(path, op_from_options());
	print_result(NULL, NULL);
}

static void compare(json_object *differences, const char *section, const char *key,
		    const char *in_file, const char *on_line)
{
	json_object *difference;

	if (!strcmp(in_file, on_line))
		return;
	difference = put_object(differences, NULL);
	put_text(difference, "section", section);
	put_text(difference, "key", key);
	put_text(difference, "file", in_file);
	put_text(difference, "line", on_line);
	if (!json_wanted)
		printf("[%s] %s: '%s' in the file, '%s' on the line\n", section, key, in_file,
		       on_line);
}

static void diff(const char *path)
{
	json_object *result = json_object_new_object(),
		*differences = put_array(result, "differences");
	const struct asi_config *config = line_config();
	unsigned int address;
	bool same;

	config_open(&file, path);
	for (unsigned int key = 0; key < LINE_KEYS; key++)
		compare(differences, "line", config_line_key(key),
			config_line_value(&file.config, key),
			config_line_value(config, key));
	asi_for_each(address, ASI_ALL_SLAVES) {
		for (unsigned int key = 0; key < SLAVE_KEYS; key++)
			compare(differences, text("slave %s", address_text(address)),
				config_slave_keys[key],
				config_slave_value(&file.config.slave[address], key),
				config_slave_value(&config->slave[address], key));
	}
	same = !json_object_array_length(differences);
	print_result(result, NULL);
	if (!same)
		exit(EXIT_FAILURE);
}

static void config(char **words)
{
	static const char * const verbs[] = { "save", "load", "diff", NULL };
	static void (* const actions[])(const char *path) = { save, load, diff };
	unsigned int verb = 0;

	need(parse_choice(words[0], verbs, &verb));
	actions[verb](words[1]);
}

const struct command config_command = {
	"config", config, 2, 2, "force restart no-restart", "save|load|diff FILE",
	"keep the line's configuration in a file",
	"load applies all of it or nothing, in either mode, and disturbs nothing if nothing\n"
	"differs; it takes the options of 'mode'. It does not bring the line online. diff\n"
	"exits with 1 if there are differences. A FILE of - is standard input or output.",
};
