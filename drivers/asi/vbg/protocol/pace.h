/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping the recurring work of the mailbox within a share of the bus. */
#ifndef ASI_VBG_PACE_H
#define ASI_VBG_PACE_H

#include "../canopen/client.h"

/* The share of each chore in percent, and that of surveys while the line is changing */
#define VBG_SHARE		15
#define VBG_HURRIED_SHARE	50

/* The last run of a chore */
struct vbg_pace {
	ktime_t began;
	u32 pdo_frames_before;
	u32 sdo_frames_before;
	u32 frames;		/* that it took */
};

void vbg_pace_begin(struct vbg_pace *pace, const struct canopen *co);
void vbg_pace_end(struct vbg_pace *pace, const struct canopen *co);
unsigned int vbg_pace_rest_ms(const struct vbg_pace *pace, const struct canopen *co,
			      unsigned int percent);

#endif /* ASI_VBG_PACE_H */
