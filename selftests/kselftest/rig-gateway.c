// SPDX-License-Identifier: GPL-2.0-only
/* The tests' helpers for attaching a gateway, running its model, and using its CAN bus. */
#include <fcntl.h>
#include <linux/can.h>
#include <linux/pkt_sched.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <poll.h>
#include <stdio.h>
#include <sys/klog.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include "rig-gateway.h"
#include "rig.h"
#include "wire.h"

#define OUR_PARAMETERS	"/sys/module/asi_vbg_can/parameters"
#define SYSLOG_READ_ALL	3
#define SYSLOG_CLEAR	5
#define ANSWER_ROUNDS	20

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

void gateway_attach_with(const char *parameter, unsigned int value)
{
	long long usual = get(OUR_PARAMETERS, parameter);
	int failed;

	set(OUR_PARAMETERS, parameter, "%u", value);
	failed = gateway_detach(gateway_master(), 0) || gateway_attach(GATEWAY_BUS, GATEWAY_NODE);
	set(OUR_PARAMETERS, parameter, "%lld", usual);
	if (failed)
		abort();
	rig_open();
}

int gateway_master(void)
{
	return first_master_in("/sys/bus/platform/drivers/asi-vbg-can/*/asi/asi*");
}

void gateway_start(void)
{
	const char *flags = sim_read("/sys/class/net/" GATEWAY_BUS, "flags");
	int fd;

	if (!flags || !(strtol(flags, NULL, 0) & 1))
		run("gateway adapter");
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

bool gateway_receive(int bus, unsigned int id, uint8_t *data)
{
	struct pollfd source = { bus, POLLIN, 0 };
	unsigned int first = panel->rounds;
	struct can_frame frame;

	for (double since = now_s(); now_s() - since < PATIENCE_S; poll(&source, 1, 10)) {
		bool last = panel->rounds - first > ANSWER_ROUNDS;

		while (read(bus, &frame, sizeof(frame)) > 0) {
			if (frame.can_id != id)
				continue;
			memcpy(data, frame.data, sizeof(frame.data));
			return true;
		}
		if (last)
			break;
	}
	return false;
}

static uint32_t transfer(uint8_t head, uint32_t object, uint32_t *value)
{
	uint8_t frame[CAN_MAX_DLEN] = { head, object >> 8, object >> 16, object };
	int bus = gateway_bus();
	bool answered;

	memcpy(frame + 4, value, sizeof(*value));
	gateway_send(bus, 0x600 + GATEWAY_NODE, frame, sizeof(frame));
	answered = gateway_receive(bus, 0x580 + GATEWAY_NODE, frame);
	close(bus);
	memcpy(value, frame + 4, sizeof(*value));
	return !answered ? GATEWAY_SILENT : frame[0] == 0x80 ? *value : 0;
}

uint32_t gateway_read(uint32_t object, uint32_t *value)
{
	*value = 0;
	return transfer(0x40, object, value);
}

uint32_t gateway_write(uint32_t object, unsigned int size, uint32_t value)
{
	return transfer(0x23 | (4 - size) << 2, object, &value);
}

int gateway_ask_rtnetlink(void *request)
{
	struct { struct nlmsghdr head; struct nlmsgerr error; } answer = { .error.error = -EIO };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);
	struct nlmsghdr *head = request;

	head->nlmsg_flags |= NLM_F_REQUEST | NLM_F_ACK;
	send(fd, request, head->nlmsg_len, 0);
	recv(fd, &answer, sizeof(answer), 0);
	close(fd);
	return answer.error.error;
}

int gateway_set_queue(const char *kind, const void *options, size_t size)
{
	struct {
		struct nlmsghdr head;
		struct tcmsg queue;
		struct rtattr kind_head;
		char kind[8];
		struct rtattr options_head;
		char options[8];
	} request = {
		{ .nlmsg_len = sizeof(request), .nlmsg_type = RTM_NEWQDISC,
		  .nlmsg_flags = NLM_F_CREATE | NLM_F_REPLACE },
		{ .tcm_ifindex = (int)if_nametoindex(GATEWAY_BUS), .tcm_parent = TC_H_ROOT },
		{ RTA_LENGTH(sizeof(request.kind)), TCA_KIND }, "",
		{ RTA_LENGTH(sizeof(request.options)), TCA_OPTIONS }, "",
	};

	snprintf(request.kind, sizeof(request.kind), "%s", kind);
	memcpy(request.options, options, min(size, sizeof(request.options)));
	return gateway_ask_rtnetlink(&request);
}

int gateway_remove_queue(void)
{
	struct { struct nlmsghdr head; struct tcmsg queue; } request = {
		{ .nlmsg_len = sizeof(request), .nlmsg_type = RTM_DELQDISC },
		{ .tcm_ifindex = (int)if_nametoindex(GATEWAY_BUS), .tcm_parent = TC_H_ROOT },
	};

	return gateway_ask_rtnetlink(&request);
}

void forget_log(void)
{
	klogctl(SYSLOG_CLEAR, NULL, 0);
}

bool was_logged(const char *words)
{
	static char log[16384];
	int size = klogctl(SYSLOG_READ_ALL, log, sizeof(log));

	return size > 0 && memmem(log, size, words, strlen(words));
}
