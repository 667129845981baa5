/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings for the TCP connection to a device. */
#ifndef BRIDGE_CORE_LINK_H
#define BRIDGE_CORE_LINK_H

#include "bridge.h"

/* How long a reply may take. Two slow ones in a row still fit into the master's time-out. */
static inline int reply_timeout_ms(const struct bridge *bridge)
{
	return bridge->settings.timeout_ms / 2;
}

void tune_socket(struct bridge *bridge, int fd);

#endif /* BRIDGE_CORE_LINK_H */
