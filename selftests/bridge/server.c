// SPDX-License-Identifier: GPL-2.0-only
/* The models' TCP server, and the faults of the network that tests can ask for. */
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "model.h"

#define CLIENTS		4
#define ROUND_US	10000
#define LATE_US		5000000
#define PIECE_BYTES	5
#define PIECE_US	200

static const struct model *model;
static struct client clients[CLIENTS];

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void hang_up(struct client *client)
{
	if (client->fd >= 0)
		close(client->fd);
	*client = (struct client){ .fd = -1 };
}

static void admit(int listener)
{
	struct sockaddr_in peer = {};
	socklen_t size = sizeof(peer);
	int fd = accept(listener, (struct sockaddr *)&peer, &size), on = 1;

	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	for (struct client *client = clients; client < clients + CLIENTS; client++) {
		if (client->fd >= 0)
			continue;
		*client = (struct client){ .fd = fd, .address = peer.sin_addr.s_addr };
		return;
	}
	close(fd);
}

static void spoil(struct client *client, enum bad_reply how)
{
	struct frame *out = &client->out;
	static unsigned int seed;

	if (how == SPOIL_LATE)
		client->due_us += LATE_US;
	if (how == SPOIL_SHORT)
		out->size -= 3;
	if (how == SPOIL_NUMBER)
		out->byte[model->number_at] ^= 0x40;
	if (how == SPOIL_SERVICE)
		out->byte[model->service_at] ^= 0x04;
	for (size_t i = 0; how == SPOIL_NOISE && i < out->size; i++)
		out->byte[i] = rand_r(&seed);
	if (how == SPOIL_TWICE) {
		memcpy(out->byte + out->size, out->byte, out->size);
		out->size *= 2;
	}
	if (how == SPOIL_CLOSE)
		hang_up(client);
}

static void take_request(struct client *client, size_t size)
{
	struct frame request = client->in;
	enum bad_reply how = panel->spoil;

	if (client->in.size > size || client->out.size)
		mistake("a request came before the last one was answered");
	request.size = size;
	client->in.size = 0;
	client->out.size = 0;
	client->sent = 0;
	panel->requests++;
	log_frame('I', request.byte, size);
	model->serve(client, &request, how == SPOIL_LENGTH);
	log_frame('O', client->out.byte, client->out.size);
	client->due_us = now_us() + panel->reply_us;
	if (!how || (how == SPOIL_LENGTH && client->out.size <= model->bare_size))
		return;
	spoil(client, how);
	panel->spoil = SPOIL_NONE;
}

static void receive(struct client *client)
{
	struct frame *in = &client->in;
	ssize_t count = recv(client->fd, in->byte + in->size, FRAME_SIZE - in->size, 0);
	size_t size;

	if (count <= 0) {
		hang_up(client);
		return;
	}
	in->size = panel->deaf ? 0 : in->size + count;
	size = model->request_size(in);
	if (size > FRAME_SIZE / 2) {
		mistake("a request of %zu bytes", size);
		hang_up(client);
	} else if (size && in->size >= size) {
		take_request(client, size);
	}
}

static void transmit(struct client *client)
{
	size_t count = client->out.size - client->sent;

	if (panel->splits && count > PIECE_BYTES)
		count = PIECE_BYTES;
	if (!panel->deaf)
		send(client->fd, client->out.byte + client->sent, count, MSG_NOSIGNAL);
	client->sent += count;
	client->due_us = now_us() + PIECE_US;
	if (client->sent == client->out.size)
		client->out.size = 0;
}

/* A pause of the whole guest must not look like a silent host, so time advances in steps. */
static void run_round(bool has_news)
{
	static long long last_us;
	long long elapsed_ms = (now_us() - last_us) / 1000;

	if (!has_news && elapsed_ms < ROUND_US / 1000)
		return;
	last_us += 1000 * elapsed_ms;
	model->round(elapsed_ms > 2 * ROUND_US / 1000 ? 2 * ROUND_US / 1000 : (int)elapsed_ms);
	panel->rounds++;
}

static void reboot_if_wanted(void)
{
	if (!panel->reboot)
		return;
	for (struct client *client = clients; client < clients + CLIENTS; client++) {
		if (client->out.size)
			transmit(client);
		hang_up(client);
	}
	model->boot();
	panel->reboot = 0;
}

void run_server(const struct model *chosen, int listener)
{
	struct pollfd sources[CLIENTS + 2] = {
		[CLIENTS] = { .fd = listener, .events = POLLIN },
		[CLIENTS + 1] = { .fd = asi_fd(lines[0].asi), .events = POLLPRI },
	};

	model = chosen;
	for (unsigned int i = 0; i < CLIENTS; i++)
		clients[i].fd = -1;
	for (;;) {
		long long wait_us = ROUND_US;

		for (unsigned int i = 0; i < CLIENTS; i++) {
			sources[i] = (struct pollfd){ .fd = clients[i].fd, .events = POLLIN };
			if (clients[i].out.size && clients[i].due_us - now_us() < wait_us)
				wait_us = clients[i].due_us - now_us();
		}
		ppoll(sources, COUNT(sources),
		      &(struct timespec){ .tv_nsec = wait_us > 0 ? 1000 * wait_us : 0 }, NULL);
		run_round(sources[CLIENTS + 1].revents);
		for (unsigned int i = 0; i < CLIENTS; i++) {
			if (sources[i].revents)
				receive(&clients[i]);
			if (clients[i].out.size && now_us() >= clients[i].due_us)
				transmit(&clients[i]);
		}
		if (sources[CLIENTS].revents)
			admit(listener);
		reboot_if_wanted();
	}
}
