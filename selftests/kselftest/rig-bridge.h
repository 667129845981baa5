/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for tests with the cards "kl6201" and "ac14", where asi-bridge and a model of the device
 * sit between the kernel and the simulated line.
 */
#ifndef SELFTESTS_RIG_BRIDGE_H
#define SELFTESTS_RIG_BRIDGE_H

#include <stdbool.h>
#include <sys/types.h>

#include "../bridge/panel.h"

#define BRIDGE_LOG	"/tmp/bridge.log"

extern volatile struct bridge_panel *model;

bool is_bridged(void);
/* Returns the N of the first master that a process drives, or -1 if there is none. */
int user_master(void);
/* Starts the model on the current simulated line, with these further words, and then the bridge. */
void bridge_start(const char *words);
/* Kills the bridge, and removes all masters that processes have driven. */
void bridge_remove(void);
pid_t bridge_pid(void);
/* Whether the bridge's messages contain @words. */
bool bridge_says(const char *words);
/* Connects to the model from another loopback address than the bridge's. */
int connect_as_second_host(void);
/* Whether the master inside the model has detected a slave at @address. */
bool device_has_detected(unsigned int address);
/* Waits until the model has exchanged data with its line @count more times. */
void device_rounds(unsigned int count);

#endif /* SELFTESTS_RIG_BRIDGE_H */
