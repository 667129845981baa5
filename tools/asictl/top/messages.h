/* SPDX-License-Identifier: GPL-2.0-only */
/* Advice and events in top. */
#ifndef ASICTL_TOP_MESSAGES_H
#define ASICTL_TOP_MESSAGES_H

#include "scene.h"
#include "view.h"

/* Draws the selected slave's details, then as much advice and as many notable events as fit. */
void draw_latest(const struct scene *scene, const struct viewer *viewer, struct area *area);
/* Draws the scrolling view of all advice and all events. */
void draw_messages(const struct scene *scene, struct viewer *viewer, struct area *area);

#endif /* ASICTL_TOP_MESSAGES_H */
