/* SPDX-License-Identifier: GPL-2.0-only */
/* Limiting the share of the CAN bus that a recurring mailbox task uses. */
#ifndef ASI_VBG_PROTOCOL_PACE_H
#define ASI_VBG_PROTOCOL_PACE_H

#include "../canopen/client.h"

/* The share of each task, in percent */
#define VBG_SHARE		15
/* The share of surveys while the line is changing */
#define VBG_HURRIED_SHARE	50

/* What was measured about the last run of a task */
struct vbg_pace {
	ktime_t began;
	u32 pdo_frames_before;	/* the client's frame counters when the run began */
	u32 sdo_frames_before;
	u32 frames;		/* the SDO frames that the run needed */
};

void vbg_pace_begin(struct vbg_pace *pace, const struct canopen *co);
void vbg_pace_end(struct vbg_pace *pace, const struct canopen *co);
unsigned int vbg_pace_rest_ms(const struct vbg_pace *pace, const struct canopen *co,
			      unsigned int percent);

#endif /* ASI_VBG_PROTOCOL_PACE_H */
