// SPDX-License-Identifier: GPL-2.0-only
/* The HTTP server, on libmicrohttpd. It decides which clients and which requests get an answer. */
#include <strings.h>
#include <sys/socket.h>

#include "cli/command.h"
#include "clock.h"

#include "answer.h"
#include "hosts.h"
#include "server.h"

/* A browser opens up to six connections. One machine cannot take them all. */
#define MOST_CONNECTIONS	128
#define MOST_FROM_ONE_ADDRESS	64
/* The memory for one connection, into which a request's line and headers must fit. */
#define CONNECTION_BYTES	16384
/* A connection must get an answer this often. An open page asks twice a second. */
#define PATIENCE_MS		10000

struct client {
	int fd;
	long long answered_ms;	/* 0 while this place is free */
};

static struct MHD_Daemon *server;
static struct client clients[MOST_CONNECTIONS];

static int fd_of(struct MHD_Connection *connection)
{
	return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

static void on_connection(void *unused, struct MHD_Connection *connection, void **context,
			  enum MHD_ConnectionNotificationCode code)
{
	struct client *client = *context;

	if (code == MHD_CONNECTION_NOTIFY_CLOSED && client)
		client->answered_ms = 0;
	if (code != MHD_CONNECTION_NOTIFY_STARTED)
		return;
	for (client = clients; client < clients + MOST_CONNECTIONS; client++) {
		if (client->answered_ms)
			continue;
		*client = (struct client){ fd_of(connection), now_ms() };
		*context = client;
		return;
	}
	shutdown(fd_of(connection), SHUT_RDWR);
}

static void on_answered(void *unused, struct MHD_Connection *connection, void **request,
			enum MHD_RequestTerminationCode code)
{
	const union MHD_ConnectionInfo *info =
		MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT);
	struct client *client = info->socket_context;

	if (client)
		client->answered_ms = now_ms();
}

/* The library's own time-out starts again with each byte, so a client could trickle for ever. */
static void drop_slow_clients(void)
{
	long long oldest_ms = now_ms() - PATIENCE_MS;

	for (const struct client *client = clients; client < clients + MOST_CONNECTIONS; client++) {
		if (client->answered_ms && client->answered_ms < oldest_ms)
			shutdown(client->fd, SHUT_RDWR);
	}
}

struct headers {
	const char *host;
	unsigned int hosts;
	bool has_body;
};

static enum MHD_Result read_header(void *context, enum MHD_ValueKind kind, const char *name,
				   const char *value)
{
	struct headers *headers = context;

	if (!strcasecmp(name, "Host")) {
		headers->host = value;
		headers->hosts++;
	}
	headers->has_body |= !strcasecmp(name, "Transfer-Encoding") ||
			     (!strcasecmp(name, "Content-Length") && strcmp(value, "0") != 0);
	return MHD_YES;
}

/*
 * The library calls this when it has a request's headers, and again at the request's end. An answer
 * at the first call closes the connection, so no body is ever read.
 */
static enum MHD_Result on_request(void *unused, struct MHD_Connection *connection, const char *path,
				  const char *method, const char *version, const char *body,
				  size_t *body_size, void **request)
{
	struct headers headers = {};

	if (*request)
		return answer(connection, path);
	*request = connection;
	MHD_get_connection_values(connection, MHD_HEADER_KIND, read_header, &headers);
	if (headers.hosts != 1)
		return refuse(connection, MHD_HTTP_BAD_REQUEST, "A request needs one Host.\n");
	if (!is_our_host(headers.host, fd_of(connection)))
		return refuse(connection, MHD_HTTP_FORBIDDEN,
			      "asi-web does not answer to this name. Use the machine's IP address, "
			      "or start asi-web with --allow-host NAME.\n");
	if (strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0)
		return refuse(connection, MHD_HTTP_METHOD_NOT_ALLOWED, "asi-web is read-only.\n");
	if (headers.has_body)
		return refuse(connection, MHD_HTTP_CONTENT_TOO_LARGE, "A body is not allowed.\n");
	return MHD_YES;
}

void start_server(int listener)
{
	server = MHD_start_daemon(MHD_USE_EPOLL, 0, NULL, NULL, on_request, NULL,
				  MHD_OPTION_LISTEN_SOCKET, listener,
				  MHD_OPTION_CONNECTION_LIMIT, MOST_CONNECTIONS,
				  MHD_OPTION_PER_IP_CONNECTION_LIMIT, MOST_FROM_ONE_ADDRESS,
				  MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_BYTES,
				  MHD_OPTION_NOTIFY_CONNECTION, on_connection, NULL,
				  MHD_OPTION_NOTIFY_COMPLETED, on_answered, NULL,
				  MHD_OPTION_END);
	if (!server)
		fail("failed", "cannot start the HTTP server");
}

void serve_for(int duration_ms)
{
	long long end_ms = now_ms() + duration_ms;

	for (long long left_ms = duration_ms; left_ms > 0; left_ms = end_ms - now_ms()) {
		if (MHD_run_wait(server, (int32_t)left_ms) != MHD_YES)
			fail("failed", "the HTTP server has failed");
	}
	drop_slow_clients();
}
