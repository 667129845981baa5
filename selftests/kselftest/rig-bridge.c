// SPDX-License-Identifier: GPL-2.0-only
/* The tests' helpers for running asi-bridge against the model of a device. */
#include <fcntl.h>
#include <netinet/in.h>
#include <sys/mman.h>

#include "rig-bridge.h"
#include "rig-gateway.h"
#include "rig.h"

volatile struct bridge_panel *model;

bool is_bridged(void)
{
	return card_is("kl6201") || card_is("ac14");
}

int user_master(void)
{
	return first_master_in("/sys/class/misc/asi-user/*/asi/asi*");
}

void bridge_start(const char *words)
{
	int fd;

	run(text("bridge asi%d%s%s", sim_master_of(&sim), *words ? " " : "", words));
	fd = open(BRIDGE_PANEL_PATH, O_RDWR | O_CLOEXEC);
	model = mmap(NULL, sizeof(*model), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
}

void bridge_remove(void)
{
	if (!access("/tmp/bridge.pid", F_OK))
		run("bridge stop");
	while (user_master() >= 0 && !gateway_detach(user_master(), ASI_OP_FORCE))
		;
}

pid_t bridge_pid(void)
{
	return (pid_t)get("/tmp", "bridge.pid");
}

bool bridge_says(const char *words)
{
	return strstr(sim_read("", BRIDGE_LOG) ?: "", words);
}

int connect_as_second_host(void)
{
	struct sockaddr_in own = { .sin_family = AF_INET,
				   .sin_addr.s_addr = htonl(INADDR_LOOPBACK + 1) };
	struct sockaddr_in server = { .sin_family = AF_INET, .sin_port = htons(model->port),
				     .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (bind(fd, (struct sockaddr *)&own, sizeof(own)) ||
	    connect(fd, (struct sockaddr *)&server, sizeof(server)))
		abort();
	return fd;
}

bool device_has_detected(unsigned int address)
{
	struct asi *inner = asi_open(text("asi%d", sim_master_of(&sim)), 0);
	struct asi_inputs snapshot = {};

	if (inner)
		asi_read(inner, &snapshot);
	asi_close(inner);
	return snapshot.lds & ASI_BIT(address);
}

void device_rounds(unsigned int count)
{
	int first = model->rounds;

	for (double since = now_s(); model->rounds - first < (int)count && keep_waiting(since);)
		;
}
