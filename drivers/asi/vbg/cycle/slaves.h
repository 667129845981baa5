/* SPDX-License-Identifier: GPL-2.0-only */
/* Removing slaves from the line's lists. The master must be locked. */
#ifndef ASI_VBG_CYCLE_SLAVES_H
#define ASI_VBG_CYCLE_SLAVES_H

#include "../gateway.h"

void vbg_deactivate(struct vbg *gw, u64 slaves);
void vbg_forget(struct vbg *gw, u64 addresses);

#endif /* ASI_VBG_CYCLE_SLAVES_H */
