// SPDX-License-Identifier: GPL-2.0-only
/* Parsing and printing TCP endpoints, and listening at one. */
#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <netdb.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#include "net/endpoint.h"
#include "text/number.h"
#include "text/text.h"

/* The C library reads 192.168.001.010 as octal numbers, and 192.168.1 as 192.168.0.1. */
static const char *judge_numeric_host(const char *host)
{
	struct in_addr unused;

	if (host[strspn(host, "0123456789.")] || inet_pton(AF_INET, host, &unused))
		return NULL;
	return text("'%s' is not an IP address of four numbers without leading zeros", host);
}

static const char *parse_port(const char *word, int least, int *port)
{
	long long number;
	const char *wrong = parse_number(word, least, UINT16_MAX, &number);

	if (!wrong)
		*port = (int)number;
	return wrong;
}

const char *parse_endpoint(const char *word, int least_port, char host[static HOST_SIZE], int *port)
{
	const char *colon = strchr(word, ':'), *start = word + (*word == '['), *digits = NULL;
	size_t length = strlen(word);

	if (*word == '[') {
		length = strcspn(start, "]");
		digits = start[length] && start[length + 1] == ':' ? start + length + 2 : NULL;
		if (!start[length] || (start[length + 1] && !digits))
			length = 0;
	} else if (colon && !strchr(colon + 1, ':')) {
		length = colon - word;
		digits = colon + 1;
	}
	for (size_t i = 0; i < length; i++) {
		if (!isalnum((unsigned char)start[i]) && !strchr(".-_:%", start[i]))
			length = 0;
	}
	if (!length || length >= HOST_SIZE || *start == '-')
		return text("'%.80s' is not a host; write NAME, ADDRESS or ADDRESS:PORT", word);
	snprintf(host, HOST_SIZE, "%.*s", (int)length, start);
	return judge_numeric_host(host) ?: digits ? parse_port(digits, least_port, port) : NULL;
}

static const char *joined(const char *host, const char *port)
{
	return text(strchr(host, ':') ? "[%s]:%s" : "%s:%s", host, port);
}

static int open_listener(const struct addrinfo *where)
{
	int fd = socket(where->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	int on = 1, error;

	if (fd < 0 || (!setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) &&
		       !bind(fd, where->ai_addr, where->ai_addrlen) && !listen(fd, SOMAXCONN)))
		return fd;
	error = errno;
	close(fd);
	errno = error;
	return -1;
}

const char *listen_at(const char *host, int port, int *fd)
{
	struct addrinfo *all, hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	const char *service = text("%d", port), *wrong = NULL;
	int error = getaddrinfo(host, service, &hints, &all);
	const struct addrinfo *chosen;

	if (error)
		return text("cannot listen on %s: %s", joined(host, service), gai_strerror(error));
	/* A name may have addresses of both kinds. Many PLCs speak only IPv4. */
	for (chosen = all; chosen->ai_family != AF_INET && chosen->ai_next;)
		chosen = chosen->ai_next;
	*fd = open_listener(chosen);
	if (*fd < 0)
		wrong = text("cannot listen on %s: %s%s", joined(host, service), strerror(errno),
			     errno == EACCES ? "; a port below 1024 needs CAP_NET_BIND_SERVICE" :
					       "");
	freeaddrinfo(all);
	return wrong;
}

static const char *end_of(int fd, bool peer)
{
	char host[NI_MAXHOST], port[NI_MAXSERV];
	struct sockaddr_storage storage;
	struct sockaddr *address = (struct sockaddr *)&storage;
	socklen_t size = sizeof(storage);

	if ((peer ? getpeername(fd, address, &size) : getsockname(fd, address, &size)) ||
	    getnameinfo(address, size, host, sizeof(host), port, sizeof(port),
			NI_NUMERICHOST | NI_NUMERICSERV))
		return "unknown";
	return joined(host, port);
}

const char *local_endpoint(int fd)
{
	return end_of(fd, false);
}

const char *peer_endpoint(int fd)
{
	return end_of(fd, true);
}
