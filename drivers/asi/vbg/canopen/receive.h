/* SPDX-License-Identifier: GPL-2.0-only */
/* CANopen: dispatching the frames that the node sends. */
#ifndef ASI_VBG_CANOPEN_RECEIVE_H
#define ASI_VBG_CANOPEN_RECEIVE_H

#include "client.h"

void canopen_receive(struct canopen *co, const struct can_frame *frame);

#endif /* ASI_VBG_CANOPEN_RECEIVE_H */
