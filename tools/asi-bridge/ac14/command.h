/* SPDX-License-Identifier: GPL-2.0-only */
/* The command channel of a master. */
#ifndef BRIDGE_AC14_COMMAND_H
#define BRIDGE_AC14_COMMAND_H

#include "gateway.h"

#define ARGUMENT_WORDS	(COMMAND_WORDS - 2)
#define RESULT_WORDS	(COMMAND_WORDS - 4)

struct master_command {
	u16 number;
	bool is_transfer;		/* it can take long, and is given up if it is not wanted */
	u16 argument[ARGUMENT_WORDS];	/* from word 3 of the request on, as the manual counts */
	u16 result[RESULT_WORDS];	/* from word 5 of the response on */
};

#define COMMAND(number_, ...) \
	(&(struct master_command){ .number = (number_), .argument = { __VA_ARGS__ } })

/* Finds out which user ID the channel has last answered. */
bool open_command_channel(struct bridge *bridge);
enum asi_reason run_command(struct bridge *bridge, struct master_command *command);

#endif /* BRIDGE_AC14_COMMAND_H */
