// SPDX-License-Identifier: GPL-2.0-only
/* asictl start: start a line from its stored configuration. asi-line@.service runs it. */
#include <asi/netlink.h>
#include <errno.h>
#include <sys/stat.h>

#include "cli/command.h"
#include "text/text.h"

#include "../master/config.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "../output/result.h"
#include "commands.h"

static void refuse_namesake(int number, void *argument, void *context)
{
	const struct asi_info *other = argument, *own = context;

	if (number != (int)master() && other->line == own->line &&
	    !strcmp(other->serial, own->serial))
		fail("failed", "asi%d has the serial number %s too, so the stored configuration "
		     "may be meant for that line", number, own->serial);
}

/*
 * Returns the path of this line's stored configuration. It exits if another card has the same
 * serial number, because one machine must never be started with another's configuration.
 */
static const char *own_path(void)
{
	struct asi_info own = {}, other;
	int error;

	request(ASI_CMD_GET_INFO, &own);
	if (!stored_path(&own))
		fail("failed", "the card has no serial number by which to find its configuration");
	error = netlink_dump(connection(), ALL_MASTERS, ASI_CMD_GET_INFO, &other, sizeof(other),
			     refuse_namesake, &own);
	if (error)
		fail("failed", "cannot list the masters: %s", strerror(-error));
	return stored_path(&own);
}

static void tell(const char *path, bool started, const char *sentence)
{
	json_object *result = json_object_new_object();

	put_text(result, "file", path);
	put_flag(result, "started", started);
	print_result(result, text("asi%u %s", master(), sentence));
}

static void start(char **words)
{
	const char *path = own_path();
	struct asi_op online = {};
	struct stat unused;

	if (!(line_status().flags & ASI_FLAG_OFFLINE)) {
		tell(path, false, "has been started already, and is left as it is");
	} else if (lstat(path, &unused) && errno == ENOENT) {
		/* Because of lstat(), a dangling link is an error and not a missing file. */
		tell(path, false, text("stays offline: there is no %s", path));
	} else {
		/*
		 * A controller may have claimed slaves already, so the load is forced. That
		 * disturbs nothing while the line is offline. A parameter that the controller has
		 * written is kept, unless the file changes that slave's parameter.
		 */
		config_load(path, (struct asi_op){ .flags = ASI_OP_FORCE });
		request(ASI_CMD_ONLINE, &online);
		tell(path, true, text("is online with %s", path));
	}
}

const struct command start_command = {
	"start", start, 0, 0, NULL, "",
	"load the stored configuration, and go online",
	"The file is " STORE "/SERIAL-LINE.conf, with the SERIAL and LINE that\n"
	"'asictl list' shows. If there is no such file, the line stays offline and the\n"
	"command succeeds. A line that is already online is left as it is.",
};
