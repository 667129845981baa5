/* SPDX-License-Identifier: GPL-2.0-only */
/* The "asi" family through libnl. Functions return 0 or a negative errno. */
#ifndef ASICTL_NETLINK_CLIENT_H
#define ASICTL_NETLINK_CLIENT_H

#include <netlink/netlink.h>

#include "../../../drivers/asi/core/fields.h"

#define ALL_MASTERS	(-1)

struct connection {
	struct nl_sock *socket;
	int family;
	/* If set, called ten times a second while an answer is awaited. */
	void (*while_waiting)(void);
};

typedef void message_handler(int master, void *argument, void *context);

int netlink_open(struct connection *connection);
void netlink_close(struct connection *connection);
/* A refusal leaves its reason in the argument's head. */
int netlink_request(struct connection *connection, int master, unsigned int command,
		    void *argument);
/* @argument, of @size bytes, takes each message in turn. */
int netlink_dump(struct connection *connection, int master, unsigned int command, void *argument,
		 size_t size, message_handler *handle, void *context);
int netlink_subscribe(struct connection *connection);
/* Waits for events, and hands on each as a struct asi_notice. -ENOBUFS is an overrun. */
int netlink_receive(struct connection *connection, message_handler *handle, void *context);

#endif /* ASICTL_NETLINK_CLIENT_H */
