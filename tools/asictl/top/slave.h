/* SPDX-License-Identifier: GPL-2.0-only */
/* How top shows one address, in both the list and the grid. */
#ifndef ASICTL_TOP_SLAVE_H
#define ASICTL_TOP_SLAVE_H

#include "line/listing.h"

#include "scene.h"
#include "screen.h"
#include "view.h"

enum style style_of(const struct look *look);
const struct look *look_of(const struct scene *scene, unsigned int address);
/* Returns the recent error rate in at most four characters, or "" if there were no errors. */
const char *errors_text(const struct scene *scene, unsigned int address);
/* Draws the address and its mark, and returns the column after them. */
int draw_address(const struct scene *scene, const struct viewer *viewer, int row, int column,
		 unsigned int address);
/* Returns the line of details that is shown for the selected slave. */
const char *details_text(const struct scene *scene, unsigned int address);

#endif /* ASICTL_TOP_SLAVE_H */
