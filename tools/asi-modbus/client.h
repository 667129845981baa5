/* SPDX-License-Identifier: GPL-2.0-only */
/* One connection. */
#ifndef MODBUS_CLIENT_H
#define MODBUS_CLIENT_H

#include <linux/asi/plain.h>
#include <modbus.h>

/* An IPv6 address with a zone, brackets and a port fits into this. */
#define ENDPOINT_SIZE	80

struct client {
	int fd;				/* -1 if the place is free */
	char peer[ENDPOINT_SIZE];
	long long active_us;		/* when it connected, or completed its last request */
	bool must_acknowledge;		/* it was the writer when the outputs tripped */
	unsigned int armed;		/* see &outputs.arming */
	size_t length;
	u8 received[MODBUS_TCP_MAX_ADU_LENGTH];
};

#endif /* MODBUS_CLIENT_H */
