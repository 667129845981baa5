/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ASICTL_CMD_HELPERS_TRANSFER_H
#define ASICTL_CMD_HELPERS_TRANSFER_H

#include <linux/asi/plain.h>

#define TRANSFER_OPTIONS	"force timeout="

u32 transfer_timeout(void);
/* As try_request(), and shows how far it has got if there is a terminal. */
int transfer(unsigned int command, void *argument, unsigned int address);

#endif /* ASICTL_CMD_HELPERS_TRANSFER_H */
