/* SPDX-License-Identifier: GPL-2.0-only */
/* Netlink on a bare socket, so that a test can also send what no library would. */
#ifndef SELFTESTS_WIRE_H
#define SELFTESTS_WIRE_H

#include <linux/genetlink.h>

#include "../../drivers/asi/core/fields.h"
#include "line/ioctls.h"

struct message {
	struct nlmsghdr head;
	struct genlmsghdr genl;
	char attributes[32768];
};

int wire_open(void);
int wire_open_for(unsigned int number);
bool wire_try_subscribing(int fd);
void wire_subscribe(int fd);
/* With the attribute that names the test's master. */
void wire_begin(struct message *message, unsigned int command, int flags);
struct nlattr *wire_put(struct message *message, int type, const void *data, size_t size);
void wire_end_nest(struct message *message, struct nlattr *nest);
void wire_put_argument(struct message *message, const void *argument);
void wire_send(int fd, const struct message *message);
/* One datagram. */
int wire_receive(int fd, struct message *message);
void wire_decode(const struct nlmsghdr *head, const struct asi_field *fields, void *argument);
int wire_master_in(const struct nlmsghdr *head);
/* Up to the acknowledgment. Returns its error, and leaves its text in wire_extack. */
int wire_finish(int fd, unsigned int command, void *argument);
/* As an ioctl, but returns a negative errno. */
int wire_request(int fd, unsigned int command, void *argument);

extern char wire_extack[256];

#endif /* SELFTESTS_WIRE_H */
