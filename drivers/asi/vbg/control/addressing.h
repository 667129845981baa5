/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing a slave's address or ID1. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_ADDRESSING_H
#define ASI_VBG_CONTROL_ADDRESSING_H

#include "../gateway.h"

enum asi_reason vbg_readdress(struct vbg *gw);
enum asi_reason vbg_write_id1(struct vbg *gw);
void vbg_address_newcomer(struct vbg *gw);

#endif /* ASI_VBG_CONTROL_ADDRESSING_H */
