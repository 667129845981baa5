/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One access to a parameter of the terminal, which takes at least four cycles. A refusal is
 * ASI_REASON_MASTER_REFUSED, and trouble is ASI_REASON_MASTER_FAULT.
 */
#ifndef BRIDGE_KL6201_ACCESS_H
#define BRIDGE_KL6201_ACCESS_H

#include "terminal.h"

enum asi_reason access_read(struct bridge *bridge, unsigned int number, u32 *value);
/* Afterwards, &terminal.value_in has whatever the terminal has replied. */
enum asi_reason access_write(struct bridge *bridge, unsigned int number, u32 value);

#endif /* BRIDGE_KL6201_ACCESS_H */
