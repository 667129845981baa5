/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ASICTL_TRANSFER_H
#define ASICTL_TRANSFER_H

#include "asictl.h"

#define TRANSFER_OPTIONS	"force timeout="

u32 transfer_timeout(void);
/* As try_request(), and shows how far it has got if there is a terminal. */
int transfer(unsigned int command, void *argument, unsigned int address);

#endif /* ASICTL_TRANSFER_H */
