/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver for an ifm AC1421 to AC1424. gateway.h has an overview. */
#ifndef BRIDGE_AC14_AC14_H
#define BRIDGE_AC14_AC14_H

#include "../core/bridge.h"

extern const struct device ac14_device;

#endif /* BRIDGE_AC14_AC14_H */
