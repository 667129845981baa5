/* SPDX-License-Identifier: GPL-2.0-only */
/* A line's status as JSON. */
#ifndef ASITOOLS_JSON_STATUS_H
#define ASITOOLS_JSON_STATUS_H

#include <linux/asi/plain.h>

#include "json/put.h"
#include "line/listing.h"

/* Adds the status of master @number to @object, with its supply and the advice on it. */
void put_status(struct json_object *object, unsigned int number, const struct listing *listing,
		const struct asi_supply *supply);
/* Returns how long ago a CLOCK_MONOTONIC time was, such as that of the last fault. */
double seconds_since(u64 time_ns);

#endif /* ASITOOLS_JSON_STATUS_H */
