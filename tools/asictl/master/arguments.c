// SPDX-License-Identifier: GPL-2.0-only
/* Command-line options and arguments that several commands take. */
#include <ctype.h>
#include <libasi.h>

#include "cli/command.h"
#include "names/meaning.h"

#include "arguments.h"
#include "request.h"

struct asi_op op_from_options(void)
{
	if (option("restart") && option("no-restart"))
		usage("--restart and --no-restart contradict each other");
	return (struct asi_op){
		.flags = (option("force") ? ASI_OP_FORCE : 0) |
			 (option("store") ? ASI_OP_STORE : 0) |
			 (option("restart") ? ASI_OP_RESTART : 0) |
			 (option("no-restart") ? ASI_OP_NO_RESTART : 0),
	};
}

/* A mistyped address is a usage error even when there is no master to ask for names. */
const struct asi_config *names_for(const char *word)
{
	return !config_is_cached() && isdigit((u8)*word) && asi_find(chosen_device) < 0 ? NULL :
	       line_config();
}

const struct point_names *line_names(bool outputs)
{
	static struct point_names names[2];

	names[outputs] = (struct point_names){ line_config(), line_point_names(), outputs };
	return &names[outputs];
}

const struct point_names *point_names_for(const char *word, bool outputs)
{
	return names_for(word) ? line_names(outputs) : NULL;
}

unsigned int slave_argument(const char *word)
{
	unsigned int address = 0;

	need(parse_slave(word, names_for(word), &address));
	return address;
}
