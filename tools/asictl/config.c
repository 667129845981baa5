// SPDX-License-Identifier: GPL-2.0-only
#include "config-file.h"
#include "linefile.h"
#include "textfile.h"

static struct config_file file;

static u32 capabilities(void)
{
	struct asi_info info = {};

	request(ASI_CMD_GET_INFO, &info);
	return info.capabilities;
}

static void save(const char *path)
{
	const struct asi_config *config = line_config();
	const char *wrong;
	char *contents;
	size_t size;
	FILE *stream = open_memstream(&contents, &size);

	if (stream)
		config_write(stream, config, capabilities());
	if (!stream || fclose(stream))
		fail("no-memory", "out of memory");
	wrong = textfile_save(path, contents, size);
	if (wrong)
		fail("file", "cannot save %s: %s", path, wrong);
	free(contents);
	if (strcmp(path, "-") != 0)
		print_result(NULL, NULL);
}

static void read_file(const char *path)
{
	struct asi_config_op defaults = { .op.flags = ASI_OP_DEFAULTS };
	const char *wrong;

	request(ASI_CMD_GET_CONFIG, &defaults);
	file.config = defaults.config;
	file.capabilities = capabilities();
	wrong = config_read(&file, path);
	if (wrong)
		fail("bad-file", "%s", wrong);
}

void load_config(const char *path, struct asi_op op)
{
	struct asi_config_op set = { .op = op };
	unsigned int line;

	read_file(path);
	set.config = file.config;
	if (!try_request(ASI_CMD_SET_CONFIG, &set))
		return;
	line = config_blame(&file, &set.op);
	if (line)
		fail("bad-file", "%s",
		     linefile_error(path, line, asi_reason_message(set.op.reason)));
	refused(&set.op);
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

	read_file(path);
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
