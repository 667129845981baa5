/* SPDX-License-Identifier: GPL-2.0-only */
/* The inputs and outputs of simulated slaves. */
#ifndef ASISIM_POINTS_H
#define ASISIM_POINTS_H

#include <linux/asi/plain.h>

/* Returns whether the input or @output channels of the slave in a directory are transparent. */
bool is_transparent_slave(const char *slave, bool output);

#endif /* ASISIM_POINTS_H */
