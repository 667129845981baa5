// SPDX-License-Identifier: GPL-2.0-only
/* asictl detach: remove the master of a gateway. */
#include <asi/netlink.h>
#include <libasi.h>

#include "cli/command.h"

#include "../master/arguments.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void detach(char **words)
{
	struct asi_op op = op_from_options();

	if (!try_request(ASI_CMD_DETACH, &op))
		print_result(NULL, NULL);
	else if (op.reason == ASI_REASON_UNSUPPORTED)
		fail(asi_reason_name(op.reason),
		     "asi%u was not made by 'asictl attach' or by a bridge",
		     master());
	else
		refused(&op);
}

const struct command detach_command = {
	"detach", detach, 0, 0, "force", "[--force]",
	"take a gateway's line offline, and remove its master",
	"This also removes a master that a process drives, such as that of asi-bridge.\n"
	"The bridge then ends.",
};
