/* SPDX-License-Identifier: GPL-2.0-only */
/* What string, inverter, ctt2 and safety share. Their transfers can take many seconds. */
#ifndef ASICTL_CMD_HELPERS_TRANSFER_H
#define ASICTL_CMD_HELPERS_TRANSFER_H

#include <linux/asi/plain.h>

#define TRANSFER_OPTIONS	"force timeout="

/* Returns the value of --timeout in milliseconds, or 0 for the kernel's default. */
u32 transfer_timeout(void);
/* Calls try_request(), and meanwhile shows the progress if standard error is a terminal. */
int transfer(unsigned int command, void *argument, unsigned int address);

#endif /* ASICTL_CMD_HELPERS_TRANSFER_H */
