/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's rate-limited messages in the kernel log. */
#ifndef ASI_VBG_WORKER_LOG_H
#define ASI_VBG_WORKER_LOG_H

#include "../gateway.h"

void vbg_log_trouble(struct vbg *gw);
void vbg_log_emergency(struct vbg *gw, const u8 *data);

#endif /* ASI_VBG_WORKER_LOG_H */
