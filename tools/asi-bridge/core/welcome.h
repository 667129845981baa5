/* SPDX-License-Identifier: GPL-2.0-only */
/* Making the slaves that the device has activated ready for the kernel. */
#ifndef BRIDGE_CORE_WELCOME_H
#define BRIDGE_CORE_WELCOME_H

#include "bridge.h"

/* Deals with the identity and the parameter of new slaves, and with pending parameters. */
void welcome_slaves(struct bridge *bridge);
/* Gives slaves that are not active yet some more time, during which the line is not settled. */
void expect_slaves(struct bridge *bridge);
/* Whether all slaves that can be active are, or have had their time. */
bool slaves_have_started(const struct bridge *bridge);

#endif /* BRIDGE_CORE_WELCOME_H */
