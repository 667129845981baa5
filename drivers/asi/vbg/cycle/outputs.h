/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing each slave's outputs, and sending the output bits. The master must be locked. */
#ifndef ASI_VBG_CYCLE_OUTPUTS_H
#define ASI_VBG_CYCLE_OUTPUTS_H

#include "../gateway.h"

/* Returns whether a slave's channels have been on probation for longer than @ms. */
static inline bool vbg_probation_exceeds(const struct vbg *gw, unsigned int address,
					 unsigned int ms)
{
	return asi_in(gw->on_probation, address) &&
	       time_after(jiffies, gw->probation_since[address] + msecs_to_jiffies(ms));
}

const struct asi_outputs *vbg_outputs_for(const struct vbg *gw, unsigned int address);
void vbg_compose(const struct vbg *gw, struct vbg_image *image);
void vbg_flush(void *priv, bool urgent);

#endif /* ASI_VBG_CYCLE_OUTPUTS_H */
