// SPDX-License-Identifier: GPL-2.0-only
/*
 * Explicit messages of EtherNet/IP: a session, and getting or setting one attribute without a CIP
 * connection. Debian has no library for this.
 *
 * UNCONFIRMED: that the device takes these two services, and this form of the path.
 */
#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clock.h"

#include "../core/link.h"
#include "../core/notes.h"
#include "enip.h"

#define REGISTER_SESSION	0x65
#define SEND_RR_DATA		0x6f
#define PROTOCOL_VERSION	1
#define UNCONNECTED_DATA	0xb2
#define GET_ATTRIBUTE		0x0e
#define SET_ATTRIBUTE		0x10
#define REPLY			0x80
#define ASI_CLASS		0x321
/* The attributes of master 2 follow those of master 1. */
#define MASTER_ATTRIBUTES	32

/* All numbers are little-endian. */
struct header {
	u16 command, length;
	u32 session, status;
	u64 context;
	u32 options;
} __attribute__((packed));

/* Two items: an empty address, and the data */
struct items {
	u32 interface;
	u16 timeout, count;
	u16 address_type, address_length;
	u16 data_type, data_length;
} __attribute__((packed));

struct request {
	struct header header;
	struct items items;
	u8 service, path_words, path[8];
	u16 data[COMMAND_WORDS];
} __attribute__((packed));

struct reply {
	struct header header;
	struct items items;
	u8 service, reserved, status, extra_words;
	u16 data[COMMAND_WORDS];
} __attribute__((packed));

static bool await_socket(struct bridge *bridge, short events, long long end)
{
	struct pollfd ready = { .fd = gateway_of(bridge)->fd, .events = events };
	int count;

	do {
		count = poll(&ready, 1, (int)max(end - now_ms(), 0LL));
	} while (count < 0 && errno == EINTR);
	return count > 0;
}

static bool link_trouble(struct bridge *bridge, ssize_t result)
{
	if (!result || errno == ECONNRESET || errno == EPIPE)
		return trouble(bridge, "the device has closed the connection");
	return trouble(bridge, "%s", strerror(errno));
}

static bool receive(struct bridge *bridge, void *buffer, size_t size, long long end)
{
	for (size_t done = 0; done < size;) {
		ssize_t count;

		if (!await_socket(bridge, POLLIN, end))
			return trouble(bridge, "no whole reply has come in time");
		count = recv(gateway_of(bridge)->fd, (u8 *)buffer + done, size - done, 0);
		if (count <= 0)
			return link_trouble(bridge, count);
		done += count;
	}
	return true;
}

/* Sends a message of @size bytes that begins with @out, and receives its reply at @in. */
static bool transact(struct bridge *bridge, struct header *out, size_t size, struct header *in,
		     size_t room)
{
	long long end = now_ms() + reply_timeout_ms(bridge);
	struct gateway *gateway = gateway_of(bridge);
	ssize_t sent;

	if (has_trouble(bridge))
		return false;
	out->length = htole16(size - sizeof(*out));
	out->session = gateway->session;
	out->context = htole64(++gateway->context);
	sent = send(gateway->fd, out, size, MSG_NOSIGNAL);
	if (sent != (ssize_t)size)
		return link_trouble(bridge, sent);
	if (!receive(bridge, in, sizeof(*in), end))
		return false;
	if (in->command != out->command || in->context != out->context ||
	    le16toh(in->length) > room - sizeof(*in) ||
	    (gateway->session && in->session != gateway->session))
		return trouble(bridge, "a wrong reply: it does not belong to the request");
	if (in->status)
		return trouble(bridge, "the device refuses the session, with status %#x",
			       le32toh(in->status));
	return receive(bridge, in + 1, le16toh(in->length), end);
}

/* Returns 0 or an error number. */
static int dial_address(struct bridge *bridge, const struct addrinfo *address)
{
	struct gateway *gateway = gateway_of(bridge);
	socklen_t size = sizeof(int);
	int error = 0;

	enip_close(bridge);
	gateway->fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	gateway->is_open = gateway->fd >= 0;
	if (!gateway->is_open ||
	    (connect(gateway->fd, address->ai_addr, address->ai_addrlen) && errno != EINPROGRESS))
		return errno;
	if (!await_socket(bridge, POLLOUT, now_ms() + reply_timeout_ms(bridge)))
		error = ETIMEDOUT;
	else if (getsockopt(gateway->fd, SOL_SOCKET, SO_ERROR, &error, &size))
		error = errno;
	return error;
}

static bool dial(struct bridge *bridge)
{
	struct addrinfo hints = { .ai_socktype = SOCK_STREAM }, *found;
	int error = getaddrinfo(bridge->settings.host, text("%d", bridge->settings.port), &hints,
				&found);

	if (error)
		return trouble(bridge, "cannot connect: %s", gai_strerror(error));
	error = EHOSTUNREACH;
	for (const struct addrinfo *each = found; each && error; each = each->ai_next)
		error = dial_address(bridge, each);
	freeaddrinfo(found);
	if (error)
		return trouble(bridge, "cannot connect: %s", strerror(error));
	tune_socket(bridge, gateway_of(bridge)->fd);
	return true;
}

bool enip_open(struct bridge *bridge)
{
	struct {
		struct header header;
		u16 version, options;
	} __attribute__((packed)) in = {}, out = {
		.header.command = htole16(REGISTER_SESSION),
		.version = htole16(PROTOCOL_VERSION),
	};

	if (!dial(bridge) || !transact(bridge, &out.header, sizeof(out), &in.header, sizeof(in)))
		return false;
	gateway_of(bridge)->session = in.header.session;
	return in.header.session || trouble(bridge, "a wrong reply: it names no session");
}

/* The session ends with its connection. */
void enip_close(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);

	if (gateway->is_open)
		close(gateway->fd);
	gateway->is_open = false;
}

/* Converts a word to the device's order, or back. */
static u16 convert(const struct bridge *bridge, u16 word)
{
	return gateway_of(bridge)->big_endian ? htobe16(word) : htole16(word);
}

/* Returns the number of bytes of data in the reply, or -1. */
static int check_reply(struct bridge *bridge, const struct request *request,
		       const struct reply *reply)
{
	int bytes = le16toh(reply->header.length) -
		    (int)(offsetof(struct reply, data) - sizeof(reply->header));

	if (bytes < 0 || reply->items.count != request->items.count || reply->items.address_type ||
	    reply->items.address_length || reply->items.data_type != request->items.data_type ||
	    le16toh(reply->items.data_length) + sizeof(reply->items) !=
	    le16toh(reply->header.length) ||
	    reply->service != (request->service | REPLY))
		trouble(bridge, "a wrong reply: its items or its service make no sense");
	else if (reply->status || reply->extra_words)
		trouble(bridge,
			"the device refuses to %s attribute %u of class %u, with status %#x",
			request->service == GET_ATTRIBUTE ? "read" : "write", request->path[7],
			ASI_CLASS, reply->status);
	return has_trouble(bridge) ? -1 : bytes;
}

static int ask(struct bridge *bridge, u8 attribute, const u16 *words, unsigned int count,
	       struct reply *reply)
{
	size_t size = offsetof(struct request, data) + count * sizeof(*words);
	bool of_second = attribute != DS1_SYSTEM && bridge->settings.master == 2;
	struct request request = {
		.header.command = htole16(SEND_RR_DATA),
		.items.count = htole16(2),
		.items.data_type = htole16(UNCONNECTED_DATA),
		.items.data_length = htole16(size - offsetof(struct request, service)),
		.service = words ? SET_ATTRIBUTE : GET_ATTRIBUTE,
		.path_words = sizeof(request.path) / 2,
		/* A class of 16 bits, instance 1, and an attribute of 8 bits */
		.path = { 0x21, 0, ASI_CLASS & 0xff, ASI_CLASS >> 8, 0x24, 1, 0x30,
			  attribute + (of_second ? MASTER_ATTRIBUTES : 0) },
	};

	for (unsigned int i = 0; words && i < count; i++)
		request.data[i] = convert(bridge, words[i]);
	if (!transact(bridge, &request.header, size, &reply->header, sizeof(*reply)))
		return -1;
	return check_reply(bridge, &request, reply);
}

unsigned int enip_get(struct bridge *bridge, u8 attribute, u16 *words, unsigned int least,
		      unsigned int most)
{
	struct reply reply = {};
	int bytes = ask(bridge, attribute, NULL, 0, &reply);
	unsigned int count = bytes / 2;

	memset(words, 0, most * sizeof(*words));
	if (bytes < 0 || bytes % 2 || count < least || count > most)
		return trouble(bridge, "a wrong reply: attribute %u has %d bytes", attribute,
			       bytes);
	for (unsigned int i = 0; i < count; i++)
		words[i] = convert(bridge, reply.data[i]);
	return count;
}

bool enip_set(struct bridge *bridge, u8 attribute, const u16 *words, unsigned int count)
{
	struct reply reply = {};

	return !ask(bridge, attribute, words, count, &reply) ||
	       trouble(bridge, "a wrong reply: a write has been answered with data");
}
