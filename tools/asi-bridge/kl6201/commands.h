/* SPDX-License-Identifier: GPL-2.0-only */
/* Readdressing and strings. */
#ifndef BRIDGE_KL6201_COMMANDS_H
#define BRIDGE_KL6201_COMMANDS_H

#include "terminal.h"

enum asi_reason command_move(struct bridge *bridge, unsigned int from, unsigned int to);
enum asi_reason command_string(struct bridge *bridge, struct asi_string *string);

#endif /* BRIDGE_KL6201_COMMANDS_H */
