/* SPDX-License-Identifier: GPL-2.0-only */
/* CANopen: opening and closing the client, and resetting it for a new attempt to connect. */
#ifndef ASI_VBG_CANOPEN_INTERFACE_H
#define ASI_VBG_CANOPEN_INTERFACE_H

#include "client.h"

int canopen_open(struct canopen *co);
void canopen_close(struct canopen *co);
void canopen_start_afresh(struct canopen *co);

#endif /* ASI_VBG_CANOPEN_INTERFACE_H */
