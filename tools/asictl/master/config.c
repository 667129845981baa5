// SPDX-License-Identifier: GPL-2.0-only
/* Moving a configuration between a file and the chosen master. */
#include <asi/netlink.h>
#include <stdio.h>

#include "cli/command.h"
#include "files/config-file.h"
#include "files/savefile.h"
#include "files/textfile.h"
#include "text/format.h"
#include "text/text.h"

#include "config.h"
#include "reach.h"
#include "request.h"

static u32 capabilities(void)
{
	struct asi_info info = {};

	request(ASI_CMD_GET_INFO, &info);
	return info.capabilities;
}

const char *config_save(const char *path, bool force)
{
	struct line_settings settings = { line_config(), line_point_names(), capabilities() };
	u64 unstored = line_status().list[ASI_LIST_UNSTORED];
	const char *wrong = would_replace(path) ? textfile_fault(path) : NULL;

	if (wrong)
		note("comments of %s may be lost: %s", path, wrong);
	fflush(stdout);
	wrong = config_store(path, &settings, force);
	if (wrong == config_no_memory)
		fail("no-memory", "%s", wrong);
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

/*
 * After an upgrade, the older module runs until the next boot. It would refuse ASI_OP_PARAMETERS,
 * but it also never reports ASI_LIST_UNSTORED. So the flag is sent only if that list is not empty.
 * Likewise, the names of points are sent only if they differ.
 */
bool config_apply(const struct config_file *file, struct asi_op *op)
{
	struct asi_config_op set = { .op = *op, .config = file->config };
	bool done;

	if (!line_status().list[ASI_LIST_UNSTORED])
		set.op.flags &= ~ASI_OP_PARAMETERS;
	if (memcmp(&file->points, line_point_names(), sizeof(file->points)) != 0) {
		set.op.flags |= ASI_OP_POINT_NAMES;
		set.point_names = (uintptr_t)&file->points;
	}
	done = !try_request(ASI_CMD_SET_CONFIG, &set);
	*op = set.op;
	return done;
}

void config_load(const char *path, struct asi_op op)
{
	static struct config_file file;

	config_open(&file, path);
	if (!config_apply(&file, &op))
		refused(&op);
}

const char *stored_path(const struct asi_info *info)
{
	static char path[sizeof(STORE) + 64];

	snprintf(path, sizeof(path), STORE "/%s-%u.conf", info->serial, info->line);
	return *info->serial && !strchr(info->serial, '/') ? path : NULL;
}
