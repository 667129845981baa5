// SPDX-License-Identifier: GPL-2.0-only
/*
 * One thread serves all clients, and never waits for any one of them. In each round, each client
 * gets at most one answer. A client that lets its answers pile up unread is disconnected.
 */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "clock.h"
#include "net/endpoint.h"

#include "request.h"
#include "server.h"

/* This limits the kernel's memory for a client that does not read. It is many answers. */
#define SEND_BUFFER_BYTES	32768

enum { LISTENER, MASTER, FIRST_CLIENT };

struct server {
	struct outputs *outputs;
	modbus_t *modbus;
	modbus_mapping_t *mapping;
	unsigned int used;	/* the places from here on have never had a client */
	struct client client[MOST_CLIENTS];
	struct pollfd polled[FIRST_CLIENT + MOST_CLIENTS];
};

static void disconnect(struct server *server, struct client *client)
{
	outputs_note_closing(server->outputs, client);
	close(client->fd);
	client->fd = -1;
	client->length = 0;
}

/*
 * If all places are taken, the client that has been idle for longest must go, unless it is the
 * writer. So connections whose other end has vanished never lock anyone out.
 */
static struct client *make_room(struct server *server)
{
	struct client *idlest = NULL;

	for (unsigned int i = 0; i < server->used; i++) {
		struct client *client = &server->client[i];

		if (client->fd < 0)
			return client;
		if (client != server->outputs->writer &&
		    (!idlest || client->active_us < idlest->active_us))
			idlest = client;
	}
	if (!idlest || server->used < MOST_CLIENTS)
		return &server->client[server->used++];
	disconnect(server, idlest);
	return idlest;
}

static void admit(struct server *server)
{
	int fd = accept4(server->polled[LISTENER].fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	int on = 1, bytes = SEND_BUFFER_BYTES;
	struct client *client;

	if (fd < 0)
		return;
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &bytes, sizeof(bytes));
	client = make_room(server);
	*client = (struct client){ .fd = fd, .active_us = now_us() };
	snprintf(client->peer, sizeof(client->peer), "%s", peer_endpoint(fd));
}

/* Returns whether the whole answer could be sent. */
static bool answer(struct server *server, struct client *client, int size)
{
	struct outputs *outputs = server->outputs;
	struct request request;
	int exception = decode_request(client->received, size, &request);

	client->active_us = now_us();
	outputs_supervise(outputs);
	outputs_note_request(outputs, client);
	if (!exception && request.write.count)
		exception = write_span(outputs, client, &request.write, request.values);
	modbus_set_socket(server->modbus, client->fd);
	if (exception) {
		/* libmodbus adds 0x80 to the function, which must not overflow. */
		client->received[HEADER_SIZE] &= 0x7f;
		return modbus_reply_exception(server->modbus, client->received, exception) > 0;
	}
	if (request.read.count)
		read_span(outputs, &request.read, server->mapping);
	return modbus_reply(server->modbus, client->received, size, server->mapping) > 0;
}

static bool receive(struct client *client)
{
	ssize_t count = recv(client->fd, client->received + client->length,
			     sizeof(client->received) - client->length, 0);

	if (count <= 0)
		return count < 0 && errno == EAGAIN;
	client->length += count;
	return true;
}

static int next_size(const struct client *client)
{
	return frame_size(client->received, client->length);
}

/* Returns false if the connection is to be closed. */
static bool answer_next(struct server *server, struct client *client, bool readable)
{
	int size;

	if (readable && !next_size(client) && !receive(client))
		return false;
	size = next_size(client);
	if (size <= 0)
		return !size;
	if (!answer(server, client, size))
		return false;
	client->length -= size;
	memmove(client->received, client->received + size, client->length);
	return true;
}

static void attend(struct server *server, struct client *client)
{
	const struct pollfd *polled = &server->polled[FIRST_CLIENT + (client - server->client)];

	if (!answer_next(server, client, polled->revents))
		disconnect(server, client);
}

/* The writer comes first, and so waits for at most one round of the others. */
static void attend_all(struct server *server)
{
	struct client *writer = server->outputs->writer;

	if (writer)
		attend(server, writer);
	for (unsigned int i = 0; i < server->used; i++) {
		if (&server->client[i] != writer)
			attend(server, &server->client[i]);
	}
}

static void await_work(struct server *server)
{
	int timeout_ms = outputs_supervise(server->outputs);

	for (unsigned int i = 0; i < server->used; i++) {
		server->polled[FIRST_CLIENT + i].fd = server->client[i].fd;
		server->polled[FIRST_CLIENT + i].events = POLLIN;
		if (next_size(&server->client[i]))
			timeout_ms = 0;
	}
	if (poll(server->polled, FIRST_CLIENT + server->used, timeout_ms) < 0 && errno != EINTR)
		fail("failed", "cannot wait for clients: %s", strerror(errno));
}

void serve(struct outputs *outputs, int listener)
{
	static struct server server;

	server.outputs = outputs;
	server.modbus = modbus_new_tcp(NULL, 0);
	server.mapping = modbus_mapping_new(ACKNOWLEDGE + 1, DISCRETE_END, HOLDING_END,
					    INPUT_REGISTERS_END);
	if (!server.modbus || !server.mapping)
		fail("no-memory", "out of memory");
	server.polled[LISTENER] = (struct pollfd){ listener, POLLIN, 0 };
	/* Even without any events, poll() reports that the master has been removed. */
	server.polled[MASTER] = (struct pollfd){ asi_fd(outputs->asi), 0, 0 };

	for (await_work(&server); !server.polled[MASTER].revents; await_work(&server)) {
		attend_all(&server);
		if (server.polled[LISTENER].revents)
			admit(&server);
	}
}
