/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing the four tables of Modbus. */
#ifndef MODBUS_TABLES_H
#define MODBUS_TABLES_H

#include "outputs.h"

/* A part of a table. It is empty if @count is 0. */
struct span {
	enum table table;
	unsigned int start, count;
};

extern const unsigned int table_size[];

/* Fills in a span of @mapping, from one snapshot. The span must lie inside its table. */
void read_span(const struct outputs *outputs, const struct span *span, modbus_mapping_t *mapping);
/* Writes all @values in one commit and returns 0, or writes none and returns a Modbus exception. */
int write_span(struct outputs *outputs, struct client *client, const struct span *span,
	       const u16 *values);

#endif /* MODBUS_TABLES_H */
