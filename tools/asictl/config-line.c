// SPDX-License-Identifier: GPL-2.0-only
/* Taking a configuration between a file and the chosen master. */
#include "config-file.h"
#include "savefile.h"
#include "textfile.h"

static u32 capabilities(void)
{
	struct asi_info info = {};

	request(ASI_CMD_GET_INFO, &info);
	return info.capabilities;
}

const char *config_save(const char *path, bool force)
{
	const struct asi_config *config = line_config();
	u64 unstored = line_status().list[ASI_LIST_UNSTORED];
	const char *old = would_replace(path) ? path : NULL, *wrong;
	char *contents;
	size_t size;
	FILE *stream = open_memstream(&contents, &size);

	if (old && textfile_fault(old))
		note("comments of %s may be lost: %s", old, textfile_fault(old));
	if (!stream || !config_write(stream, config, capabilities(), old) || fclose(stream))
		fail("no-memory", "out of memory");
	fflush(stdout);
	wrong = size > TEXTFILE_MAX_BYTES ? "with its comments it would be too large to load" :
					    save_file(path, contents, size, force);
	free(contents);
	if (!wrong && unstored)
		note("the parameter that %s has now is not stored, and so not in the file; see "
		     "'asictl status'", list_text(unstored));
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
	warn_of(&file->mistakes);
}

/* The module of an earlier version runs until the next boot. It has neither flag nor list. */
bool config_apply(const struct config_file *file, struct asi_op *op)
{
	struct asi_config_op set = { .op = *op, .config = file->config };
	bool done;

	if (!line_status().list[ASI_LIST_UNSTORED])
		set.op.flags &= ~ASI_OP_PARAMETERS;
	done = !try_request(ASI_CMD_SET_CONFIG, &set);
	*op = set.op;
	return done;
}
