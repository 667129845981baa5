/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver for a Beckhoff KL6201 or KL6211. terminal.h has an overview. */
#ifndef BRIDGE_KL6201_KL6201_H
#define BRIDGE_KL6201_KL6201_H

#include "../core/bridge.h"

extern const struct device kl6201_device;

#endif /* BRIDGE_KL6201_KL6201_H */
