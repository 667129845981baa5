/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks of a point that get, set and wait share. If a check fails, they print why and exit. */
#ifndef ASICTL_CMD_HELPERS_POINTS_H
#define ASICTL_CMD_HELPERS_POINTS_H

#include <linux/asi/plain.h>

#include "names/point.h"

/* Returns the slave's information, after checking that it is active and the line not paused. */
struct asi_slave_info active_slave(unsigned int address);
/* Checks that the slave has @point as an input, or as an @output, and that @value fits it. */
void check_point(const struct asi_slave_info *info, bool output, const struct point *point,
		 long long value);

#endif /* ASICTL_CMD_HELPERS_POINTS_H */
