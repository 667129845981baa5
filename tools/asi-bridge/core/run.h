/* SPDX-License-Identifier: GPL-2.0-only */
/* The life of a bridge: connecting, serving the line, and connecting again. */
#ifndef BRIDGE_CORE_RUN_H
#define BRIDGE_CORE_RUN_H

#include <signal.h>

#include "bridge.h"

/* Set by SIGINT, SIGTERM and SIGHUP, once open_bridge() has been called. */
extern volatile sig_atomic_t end_wanted;

/* Reserves the master, so that no other bridge uses the device. It exits if that fails. */
struct bridge *open_bridge(const struct settings *settings, struct asi_user_master *master);
/* Forgets the last connection, and makes a new one. Returns false if the bridge has trouble. */
bool connect_bridge(struct bridge *bridge);
/* Serves the line until a signal comes or the master is removed. */
void run_bridge(const struct settings *settings);

#endif /* BRIDGE_CORE_RUN_H */
