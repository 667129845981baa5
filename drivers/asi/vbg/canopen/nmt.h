/* SPDX-License-Identifier: GPL-2.0-only */
/* CANopen: the node's NMT state, and the heartbeats in both directions. */
#ifndef ASI_VBG_CANOPEN_NMT_H
#define ASI_VBG_CANOPEN_NMT_H

#include "client.h"

/* These functions sleep. */
int canopen_command(struct canopen *co, enum canopen_command command);
int canopen_reach(struct canopen *co, u32 object);
int canopen_send_heartbeats(struct canopen *co, unsigned int period_ms);
int canopen_start(struct canopen *co);

/* These functions never sleep. */
void canopen_tick(struct canopen *co, unsigned int elapsed_us);
void canopen_take_heartbeat(struct canopen *co, u8 state);

#endif /* ASI_VBG_CANOPEN_NMT_H */
