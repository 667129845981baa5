/* SPDX-License-Identifier: GPL-2.0-only */
/* The list view of top. */
#ifndef ASICTL_TOP_LIST_H
#define ASICTL_TOP_LIST_H

#include "scene.h"
#include "view.h"

/* The space that the map needs. */
#define MAP_ROWS	3
#define MAP_WIDTH	76

/* Draws the map, which has one mark for each address. */
void draw_map(const struct scene *scene, struct area *area);
/* Draws a row for each slave, scrolled so that the selected slave is visible. */
void draw_list(const struct scene *scene, struct viewer *viewer, struct area *area);

#endif /* ASICTL_TOP_LIST_H */
