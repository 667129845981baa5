/* SPDX-License-Identifier: GPL-2.0-only */
/* Polling the state of the gateway's line. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_SURVEY_H
#define ASI_VBG_CONTROL_SURVEY_H

#include "../gateway.h"

enum asi_reason vbg_survey(struct vbg *gw);

/* The master must be locked. */
bool vbg_has_started(const struct vbg *gw);

#endif /* ASI_VBG_CONTROL_SURVEY_H */
