/* SPDX-License-Identifier: GPL-2.0-only */
/* Interpreting what the kernel reports about one slave. */
#ifndef ASITOOLS_LINE_SLAVE_H
#define ASITOOLS_LINE_SLAVE_H

#include <linux/asi/plain.h>

#include "names/point.h"

/* Returns the codes of the detected slave, or else the projected codes, or else NULL. */
const struct asi_codes *codes_of(const struct asi_slave_info *info);
/* Returns the parameter that an active slave is really using, or that an inactive one will get. */
u8 parameter_in_force(const struct asi_slave_info *info);
/*
 * Returns an input channel: unsigned if the slave's inputs are transparent, and otherwise signed.
 */
int channel_value(const struct asi_inputs *inputs, const struct asi_slave_info *info,
		  unsigned int channel);
/* Returns whether the snapshot has a current value for an input. */
bool point_is_valid(const struct asi_inputs *inputs, const struct point *point);
/* Returns the name, such as "released", for the four input bits of a safe input slave. */
const char *safety_word(u8 bits);
/* Returns safety_word() of the slave's inputs, or "unknown" if the slave is not active. */
const char *safety_state(const struct asi_slave_info *info);

#endif /* ASITOOLS_LINE_SLAVE_H */
