/* SPDX-License-Identifier: GPL-2.0-only */
/* CANopen: configuring the node's heartbeats and PDOs. All of these functions sleep. */
#ifndef ASI_VBG_CANOPEN_SETTINGS_H
#define ASI_VBG_CANOPEN_SETTINGS_H

#include "client.h"

int canopen_set_node_heartbeat(struct canopen *co);
int canopen_set_host_heartbeat(struct canopen *co, unsigned int limit_ms);
int canopen_set_pdos(struct canopen *co, u16 output_index, u16 input_index);
int canopen_check_pdo(struct canopen *co, unsigned int turn);

#endif /* ASI_VBG_CANOPEN_SETTINGS_H */
