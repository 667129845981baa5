// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <linux/can.h>
#include <net/if.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include "rig-gateway.h"
#include "rig.h"
#include "wire.h"

volatile struct panel *panel;

static int ask(int fd, unsigned int command, struct asi_op *op)
{
	int error = wire_request(fd, command, op);

	close(fd);
	return error == -EPERM ? ASI_REASON_PERMISSION :
	       error && !op->reason ? ASI_REASON_INVALID : op->reason;
}

int gateway_attach(const char *interface, unsigned int node)
{
	struct asi_attachment attachment = { .driver = "asi-vbg-can", .node = node };

	snprintf(attachment.interface, sizeof(attachment.interface), "%s", interface);
	return ask(wire_open_for(0), ASI_CMD_ATTACH, &attachment.op);
}

int gateway_detach(unsigned int number, unsigned int flags)
{
	struct asi_op op = { .flags = flags };

	return ask(wire_open_for(number), ASI_CMD_DETACH, &op);
}

int gateway_master(void)
{
	int number = -1;
	glob_t found;

	if (glob("/sys/bus/platform/drivers/asi-vbg-can/*/asi/asi*", 0, NULL, &found))
		return -1;
	number = (int)strtol(strrchr(found.gl_pathv[0], '/') + strlen("/asi"), NULL, 10);
	globfree(&found);
	return number;
}

void gateway_start(void)
{
	const char *flags = sim_read("/sys/class/net/" GATEWAY_BUS, "flags");
	int fd;

	if (!flags || !(strtol(flags, NULL, 0) & 1))
		run("gateway bus");
	run(text("vbg-model " GATEWAY_BUS " %d asi%d", GATEWAY_NODE, sim_master_of(&sim)));
	fd = open(PANEL_PATH, O_RDWR | O_CLOEXEC);
	panel = mmap(NULL, sizeof(*panel), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
}

void gateway_rounds(unsigned int count)
{
	unsigned int first = panel->rounds;

	for (double since = now_s(); panel->rounds - first < count && keep_waiting(since);)
		;
}

int gateway_bus(void)
{
	struct sockaddr_can address = { .can_family = AF_CAN,
					.can_ifindex = (int)if_nametoindex(GATEWAY_BUS) };
	int bus = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW), bytes = 1 << 26;

	setsockopt(bus, SOL_SOCKET, SO_RCVBUFFORCE, &bytes, sizeof(bytes));
	if (bind(bus, (struct sockaddr *)&address, sizeof(address)))
		abort();
	return bus;
}

void gateway_send(int bus, unsigned int id, const void *data, unsigned int size)
{
	struct can_frame frame = { .can_id = id, .len = size };

	memcpy(frame.data, data, size);
	if (write(bus, &frame, sizeof(frame)) != sizeof(frame))
		abort();
}
