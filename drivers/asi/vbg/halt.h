/* SPDX-License-Identifier: GPL-2.0-only */
/* Halting a gateway's line while the host cannot serve it. These functions sleep. */
#ifndef ASI_VBG_HALT_H
#define ASI_VBG_HALT_H

#include "gateway.h"

void vbg_halt(struct vbg *gw);
void vbg_resume(struct vbg *gw);
int vbg_register_halt_notifiers(struct vbg *gw);

#endif /* ASI_VBG_HALT_H */
