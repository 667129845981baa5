/* SPDX-License-Identifier: GPL-2.0-only */
/* The grid view of top. */
#ifndef ASICTL_TOP_GRID_H
#define ASICTL_TOP_GRID_H

#include "scene.h"
#include "view.h"

/* The least space that the grid needs. */
#define GRID_ROWS	17
#define GRID_WIDTH	80

void draw_grid(const struct scene *scene, const struct viewer *viewer, struct area *area);

#endif /* ASICTL_TOP_GRID_H */
