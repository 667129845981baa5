/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a whole page of top. */
#ifndef ASICTL_TOP_PAGE_H
#define ASICTL_TOP_PAGE_H

#include "scene.h"
#include "view.h"

void draw_page(const struct scene *scene, struct viewer *viewer);

#endif /* ASICTL_TOP_PAGE_H */
