/* SPDX-License-Identifier: GPL-2.0-only */
/* Following the terminal's lists, codes and counters. */
#ifndef BRIDGE_KL6201_SURVEY_H
#define BRIDGE_KL6201_SURVEY_H

#include "terminal.h"

void survey_terminal(struct bridge *bridge);

#endif /* BRIDGE_KL6201_SURVEY_H */
