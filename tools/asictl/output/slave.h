/* SPDX-License-Identifier: GPL-2.0-only */
/* A slave as JSON, for slaves, top and param. */
#ifndef ASICTL_OUTPUT_SLAVE_H
#define ASICTL_OUTPUT_SLAVE_H

#include <linux/asi/plain.h>

#include "line/listing.h"

#include "result.h"

/* Adds everything that is known about one address to @object. */
void put_slave(struct json_object *object, const struct listing *listing,
	       const struct asi_slave_info *info);
/* Adds the slave's projected, current and last sent parameter, and its echo. */
void put_parameters(struct json_object *object, const struct asi_slave_info *info);

#endif /* ASICTL_OUTPUT_SLAVE_H */
