/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reaching the master that the user chose with -d or ASI_DEVICE. If there is no way to reach it,
 * these functions print why and exit.
 */
#ifndef ASICTL_MASTER_REACH_H
#define ASICTL_MASTER_REACH_H

#include <libasi.h>

#include "../netlink/client.h"

/* Returns the number of the master, which is the N of asiN. */
unsigned int master(void);
/* Returns the program's netlink connection, which the first call opens. */
struct connection *connection(void);
/* Calls asi_open() for the master. */
struct asi *open_device(unsigned int flags);
/*
 * Runs an ASI_CMD_* operation. @argument is the structure of the corresponding ioctl. Returns 0, or
 * a negative errno with the reason in the structure's struct asi_op.
 */
int try_request(unsigned int command, void *argument);
/*
 * Runs ASI_CMD_GET_SLAVE or ASI_CMD_GET_COUNTERS for every address, and calls @handle with each
 * result. Returns 0 or a negative errno.
 */
int dump_addresses(unsigned int command, message_handler *handle, void *context);

#endif /* ASICTL_MASTER_REACH_H */
