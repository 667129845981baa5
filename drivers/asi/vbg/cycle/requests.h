/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's requests, from their submission until they end. The master must be locked. */
#ifndef ASI_VBG_CYCLE_REQUESTS_H
#define ASI_VBG_CYCLE_REQUESTS_H

#include "../gateway.h"

enum asi_reason vbg_request_obstacle(const struct vbg *gw, const struct asi_request *request);
void vbg_submit(void *priv, struct asi_request *request);
void vbg_cancel(void *priv, struct asi_request *request, enum asi_reason reason);
void vbg_cancel_all(struct vbg *gw, enum asi_reason reason);
void vbg_watch_transfer(struct vbg *gw);

/* This one needs no lock. */
bool vbg_job_is_wanted(struct canopen_guard *guard);

#endif /* ASI_VBG_CYCLE_REQUESTS_H */
