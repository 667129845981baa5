/* SPDX-License-Identifier: GPL-2.0-only */
/* The server's loop. */
#ifndef MODBUS_SERVER_H
#define MODBUS_SERVER_H

#include "outputs.h"

#define MOST_CLIENTS	32

/* Serves the clients of a listening socket. It returns only when the master has been removed. */
void serve(struct outputs *outputs, int listener);

#endif /* MODBUS_SERVER_H */
