// SPDX-License-Identifier: GPL-2.0-only
/* Operations on the points of a slave. */
#include <linux/asi/shape.h>
#include <linux/slab.h>

#include "../line/names.h"
#include "apply.h"
#include "handlers.h"

/* This may unlock the master for a while. */
static struct asi_shape shape_at(struct asi_master *master, unsigned int address)
{
	struct asi_slave_config config = master->demand.config.slave[address];
	struct asi_shape shape = {};

	if (asi_in(master->line->las, address)) {
		asi_shape_include(&shape, &master->line->slave[address]);
		return shape;
	}
	asi_master_unlock(master);
	shape = asi_shape_of_projection(&config);
	asi_master_lock(master);
	return shape;
}

enum asi_reason asi_op_get_points(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	struct asi_points *points = argument;
	struct asi_shape shape, transparent = {};

	if (!asi_is_slave(points->address))
		return ASI_REASON_BAD_ADDRESS;

	asi_names_copy(master, points->address, points->name);
	points->named = master->names.named;
	points->serial = asi_names_serial(master);
	points->op.fields = 0;
	for (unsigned int i = 0; i < ASI_POINTS; i++)
		points->op.fields |= *points->name[i] ? BIT(i) : 0;

	shape = shape_at(master, points->address);
	transparent.in.channels = asi_is_transparent(&shape.in) ? shape.in.channels : 0;
	transparent.out.channels = asi_is_transparent(&shape.out) ? shape.out.channels : 0;
	points->present = asi_shape_points(&shape);
	points->transparent = asi_shape_points(&transparent);
	return ASI_REASON_NONE;
}

/* The operation lock keeps the master's table as it is while the master is unlocked. */
static struct asi_point_names *copy_of_names(struct asi_master *master)
{
	struct asi_point_names *names;

	asi_master_unlock(master);
	names = kvzalloc(sizeof(*names), GFP_KERNEL);
	if (names && master->names.points)
		*names = *master->names.points;
	asi_master_lock(master);
	return names;
}

enum asi_reason asi_op_name_points(struct asi_caller *caller, void *argument)
{
	struct asi_points *points = argument;
	unsigned int point;

	if (!asi_is_slave(points->address))
		return ASI_REASON_BAD_ADDRESS;
	caller->point_names = copy_of_names(caller->master);
	if (!caller->point_names)
		return ASI_REASON_NO_MEMORY;
	asi_for_each(point, points->op.fields)
		memcpy(caller->point_names->name[points->address][point], points->name[point],
		       ASI_NAME_SIZE);
	return asi_config_apply(caller, &points->op, caller->master->provisional_denied);
}
