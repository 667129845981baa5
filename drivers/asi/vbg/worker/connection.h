/* SPDX-License-Identifier: GPL-2.0-only */
/* Connecting to the gateway and leaving it. The worker calls these with the master unlocked. */
#ifndef ASI_VBG_WORKER_CONNECTION_H
#define ASI_VBG_WORKER_CONNECTION_H

#include "../gateway.h"

/* The interval between attempts to connect */
#define VBG_RECONNECT_MS	200

void vbg_connect(struct vbg *gw);
void vbg_reconnect(struct vbg *gw);
void vbg_drop_connection(struct vbg *gw);
void vbg_disconnect(struct vbg *gw);

#endif /* ASI_VBG_WORKER_CONNECTION_H */
