/* SPDX-License-Identifier: GPL-2.0-only */
/* The queue of input images between the CAN receive path and the cycle thread. */
#ifndef ASI_VBG_CYCLE_ARRIVALS_H
#define ASI_VBG_CYCLE_ARRIVALS_H

#include "../gateway.h"

void vbg_take_pdo(struct canopen *co, unsigned int number, const u8 *data);
enum asi_reason vbg_fetch_inputs(struct vbg *gw, unsigned int number);
void vbg_take_arrival(struct vbg *gw);

#endif /* ASI_VBG_CYCLE_ARRIVALS_H */
