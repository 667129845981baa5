/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A netlink client on a bare socket, so that a test can also send what no library would. An
 * "argument" is the structure that the command's ioctl takes.
 */
#ifndef SELFTESTS_WIRE_H
#define SELFTESTS_WIRE_H

#include <linux/genetlink.h>

#include "../../drivers/asi/core/netlink/fields.h"
#include "line/ioctls.h"

struct message {
	struct nlmsghdr head;
	struct genlmsghdr genl;
	char attributes[32768];
};

/* Opens a netlink socket. From now on, all requests name the test's master. */
int wire_open(void);
/* Opens a netlink socket. From now on, all requests name the master asi@number. */
int wire_open_for(unsigned int number);
/* Joins the multicast group of the events. Returns whether the kernel has allowed that. */
bool wire_try_subscribing(int fd);
/* Joins the group of the events with a large receive buffer, and aborts if it cannot. */
void wire_subscribe(int fd);
/* Starts a request in @message, with the attribute that names the master. */
void wire_begin(struct message *message, unsigned int command, int flags);
/* Appends an attribute, of zeros if @data is NULL. One of size 0 can begin a nest. */
struct nlattr *wire_put(struct message *message, int type, const void *data, size_t size);
/* Makes @nest contain all the attributes that have been appended after it. */
void wire_end_nest(struct message *message, struct nlattr *nest);
/* Appends the attributes that stand for @argument in the message's command. */
void wire_put_argument(struct message *message, const void *argument);
void wire_send(int fd, const struct message *message);
/* Receives one datagram. Returns its size, or -1 with errno. */
int wire_receive(int fd, struct message *message);
/* Stores the attributes of a reply or an event in @argument, at the places that @fields gives. */
void wire_decode(const struct nlmsghdr *head, const struct asi_field *fields, void *argument);
/* The number of the master that a message names, or -1. */
int wire_master_in(const struct nlmsghdr *head);
/*
 * Receives up to the acknowledgment, and decodes the reply into @argument unless that is NULL.
 * Returns 0 or a negative errno, and leaves the kernel's error text in wire_extack.
 */
int wire_finish(int fd, unsigned int command, void *argument);
/* Does over netlink what the command's ioctl does with @argument. Returns 0 or a negative errno. */
int wire_request(int fd, unsigned int command, void *argument);

extern char wire_extack[256];

#endif /* SELFTESTS_WIRE_H */
