/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A client of the generic netlink family "asi", on libnl. Requests and replies are passed as the
 * structures of the corresponding ioctls. The functions return 0 or a negative errno.
 */
#ifndef ASICTL_NETLINK_CLIENT_H
#define ASICTL_NETLINK_CLIENT_H

#include <netlink/netlink.h>

#include "../../../drivers/asi/core/netlink/fields.h"

#define ALL_MASTERS	(-1)

struct connection {
	struct nl_sock *socket;
	int family;
	/* If set, this is called ten times a second while a reply is awaited. */
	void (*while_waiting)(void);
};

typedef void message_handler(int master, void *argument, void *context);

int netlink_open(struct connection *connection);
void netlink_close(struct connection *connection);
/* Sends a request and blocks for the reply. A refusal's reason is stored in its struct asi_op. */
int netlink_request(struct connection *connection, int master, unsigned int command,
		    void *argument);
/* Decodes each message of a dump into @argument, which has @size bytes, and calls @handle. */
int netlink_dump(struct connection *connection, int master, unsigned int command, void *argument,
		 size_t size, message_handler *handle, void *context);
int netlink_subscribe(struct connection *connection);
/* Blocks for events, and calls @handle with each struct asi_notice. -ENOBUFS means lost events. */
int netlink_receive(struct connection *connection, message_handler *handle, void *context);

#endif /* ASICTL_NETLINK_CLIENT_H */
