// SPDX-License-Identifier: GPL-2.0-only
/* The check of the Host header. Its port does not matter, since a tunnel may have another. */
#include <limits.h>
#include <strings.h>
#include <unistd.h>

#include "net/endpoint.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

#include "hosts.h"

#define MOST_HOSTS	32

static char allowed[MOST_HOSTS][HOST_SIZE] = { "localhost", "127.0.0.1", "::1" };
static unsigned int allowed_count = 3;

static const char *allow_host(char *word, void *context)
{
	int port;

	if (allowed_count == MOST_HOSTS)
		return "there are too many hosts to allow";
	return parse_endpoint(trim(word), 0, allowed[allowed_count++], &port);
}

const char *allow_hosts(const char *hosts)
{
	return parse_items(hosts, ",", allow_host, NULL);
}

/* A socket that listens on [::] shows an IPv4 address with a prefix. */
static bool is_address_of(int fd, const char *host)
{
	static const char prefix[] = "::ffff:";
	char own[HOST_SIZE];
	int port;

	if (parse_endpoint(local_endpoint(fd), 0, own, &port))
		return false;
	return !strcasecmp(own + (strncmp(own, prefix, strlen(prefix)) ? 0 : strlen(prefix)), host);
}

static bool is_name_of_machine(const char *host)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	return !strcasecmp(host, name) || !strcasecmp(host, text("%s.local", name));
}

bool is_our_host(const char *header, int fd)
{
	char host[HOST_SIZE];
	int port;

	if (parse_endpoint(header, 0, host, &port))
		return false;
	for (unsigned int i = 0; i < allowed_count; i++) {
		if (!strcasecmp(host, allowed[i]))
			return true;
	}
	return is_address_of(fd, host) || is_name_of_machine(host);
}
