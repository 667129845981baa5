/* SPDX-License-Identifier: GPL-2.0-only */
/* One cycle with the terminal. */
#ifndef BRIDGE_KL6201_IMAGE_H
#define BRIDGE_KL6201_IMAGE_H

#include "terminal.h"

bool image_exchange(struct bridge *bridge);

#endif /* BRIDGE_KL6201_IMAGE_H */
