/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys of top's live view. */
#ifndef ASICTL_TOP_KEYS_H
#define ASICTL_TOP_KEYS_H

#include <linux/asi/plain.h>

#include "scene.h"
#include "view.h"

/* Acts on the keys that have been pressed, and redraws the page. Returns false after q. */
bool read_keys(const struct scene *scene, struct viewer *viewer);

#endif /* ASICTL_TOP_KEYS_H */
