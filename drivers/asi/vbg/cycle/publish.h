/* SPDX-License-Identifier: GPL-2.0-only */
/* Bringing the line, the core and the PDOs up to date. The master must be locked. */
#ifndef ASI_VBG_CYCLE_PUBLISH_H
#define ASI_VBG_CYCLE_PUBLISH_H

#include "../gateway.h"

void vbg_publish(void *priv);
void vbg_publish_unlock(struct vbg *gw);

#endif /* ASI_VBG_CYCLE_PUBLISH_H */
