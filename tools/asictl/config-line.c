// SPDX-License-Identifier: GPL-2.0-only
/* Taking a configuration between a file and the chosen master. */
#include "config-file.h"
#include "linefile.h"
#include "textfile.h"

static u32 capabilities(void)
{
	struct asi_info info = {};

	request(ASI_CMD_GET_INFO, &info);
	return info.capabilities;
}

const char *config_save(const char *path)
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
	free(contents);
	return wrong ? text("cannot save %s: %s", path, wrong) : NULL;
}

void config_open(struct config_file *file, const char *path)
{
	struct asi_config_op defaults = { .op.flags = ASI_OP_DEFAULTS };
	const char *wrong;

	request(ASI_CMD_GET_CONFIG, &defaults);
	file->config = defaults.config;
	file->capabilities = capabilities();
	wrong = config_read(file, path);
	if (wrong)
		fail("bad-file", "%s", wrong);
}

const char *config_apply(const struct config_file *file, const char *path, struct asi_op *op)
{
	struct asi_config_op set = { .op = *op, .config = file->config };
	unsigned int line;

	if (!try_request(ASI_CMD_SET_CONFIG, &set))
		return NULL;
	*op = set.op;
	line = config_blame(file, op);
	return line ? linefile_error(path, line, asi_reason_message(op->reason)) : refusal_text(op);
}
