/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the operations of users that need the device. */
#ifndef BRIDGE_CORE_REQUESTS_H
#define BRIDGE_CORE_REQUESTS_H

#include "bridge.h"

/* Runs the oldest request, if there is any. */
void run_request(struct bridge *bridge);

#endif /* BRIDGE_CORE_REQUESTS_H */
