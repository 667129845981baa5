// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's CANopen node. It returns once it is on the bus, and runs until its line is gone.
 *
 * usage: vbg-model INTERFACE NODE DEVICE
 */
#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <poll.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "model.h"

volatile struct panel *panel;
struct memory memory;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t news = PTHREAD_COND_INITIALIZER;
struct asi *line;

static const char *interface;
static unsigned int node;
static int bus = -1;
static long long beat_at, host_heard_at;

/* The guest's runner fails a run whose log has this. */
void mistake(const char *format, ...)
{
	int log = open("/dev/kmsg", O_WRONLY | O_CLOEXEC);
	va_list arguments;
	char what[200];

	va_start(arguments, format);
	vsnprintf(what, sizeof(what), format, arguments);
	va_end(arguments);
	if (!panel->mistakes_expected)
		dprintf(log, "<2>BUG: the gateway's model: %s\n", what);
	close(log);
	panel->mistakes++;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void join_bus(void)
{
	struct sockaddr_can address = { .can_family = AF_CAN,
					.can_ifindex = (int)if_nametoindex(interface) };

	close(bus);
	bus = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK, CAN_RAW);
	if (address.can_ifindex && !bind(bus, (struct sockaddr *)&address, sizeof(address)))
		return;
	close(bus);
	bus = -1;
}

void send_frame(unsigned int function, const uint8_t *data, size_t size)
{
	struct can_frame frame = { .can_id = function + node, .len = size };

	memcpy(frame.data, data, size);
	if (!panel->deaf && write(bus, &frame, sizeof(frame)) < 0 && errno == ENXIO)
		join_bus();
}

static void boot(void)
{
	memory = (struct memory){ .response.size = 2, .forgiving = true };
	host_heard_at = 0;
	sdo_reset();
	line_power_on();
	send_frame(0x700, (const uint8_t[]){ 0 }, 1);
}

static void take_nmt(const struct can_frame *frame)
{
	if (frame->len != 2 || !frame->data[1])
		mistake("an NMT command of %u bytes, for node %u", frame->len, frame->data[1]);
	else if (frame->data[1] != node)
		return;
	else if (panel->foreign || (frame->data[0] != 0x01 && frame->data[0] != 0x80))
		mistake("NMT command %#x", frame->data[0]);
	else
		memory.operational = frame->data[0] == 0x01;
}

static void take_outputs(const struct can_frame *frame, size_t number)
{
	if (frame->len != 8 || panel->foreign)
		mistake("PDO %zu has %u bytes", number + 1, frame->len);
	else if (number % 2 == 0 && frame->data[0] & (number ? 0xf0 : 0xc0))
		mistake("PDO %zu sets a mode flag or the reserved slot", number + 1);
	else if (panel->lost_outputs)
		panel->lost_outputs--;
	else if (memory.operational)
		memcpy(memory.outputs + 8 * number, frame->data, 8);
}

static void take_frame(const struct can_frame *frame)
{
	unsigned int function = frame->can_id - node;

	if (!frame->can_id)
		take_nmt(frame);
	else if (function == 0x600)
		sdo_take(frame);
	else if (function >= 0x200 && function <= 0x500 && function % 0x100 == 0)
		take_outputs(frame, function / 0x100 - 2);
	else if (frame->can_id != 0x700 + (memory.consumer >> 16))
		return;
	else if (frame->len == 1 && frame->data[0] == 0x05)
		host_heard_at = now_ms();
	else
		mistake("a heartbeat of %u bytes, with state %#x", frame->len, frame->data[0]);
}

/* The manual does not say what it does without its host, so it goes on as it was. */
static void keep_time(void)
{
	uint8_t state = memory.operational ? 0x05 : 0x7f;
	uint16_t limit = memory.consumer;

	if (memory.producer_ms && now_ms() - beat_at >= memory.producer_ms) {
		beat_at = now_ms();
		send_frame(0x700, &state, 1);
	}
	if (host_heard_at && (!limit || now_ms() - host_heard_at > limit)) {
		panel->host_losses += limit != 0;
		host_heard_at = 0;
	}
}

/* A PDO goes out on a change, and not on being started. */
static void exchange(void)
{
	uint8_t image[sizeof(memory.inputs)];

	line_want(!memory.offline_command && !(memory.outputs[0] & 0x10) && !panel->held_offline);
	line_exchange(image);
	for (size_t at = 0; memory.operational && at < sizeof(image); at += 8) {
		if (!memcmp(image + at, memory.inputs + at, 8))
			continue;
		if (panel->lost_inputs)
			panel->lost_inputs--;
		else
			send_frame(0x180 + 0x20 * at, image + at, 8);
	}
	memcpy(memory.inputs, image, sizeof(image));
}

static void serve(void)
{
	struct pollfd sources[] = { { bus, POLLIN, 0 }, { asi_fd(line), POLLPRI, 0 } };
	static long long exchanged_at;
	struct can_frame frame;

	pthread_mutex_unlock(&lock);
	poll(sources, 2, 10);
	pthread_mutex_lock(&lock);

	while (read(bus, &frame, sizeof(frame)) > 0) {
		if (!panel->deaf)
			take_frame(&frame);
	}
	if (bus < 0 || errno == ENODEV)
		join_bus();
	if (panel->reboot) {
		boot();
		panel->reboot = 0;
	}
	if (panel->buttons) {
		line_configure();
		panel->buttons = 0;
	}
	if (sources[1].revents || now_ms() - exchanged_at >= 10) {
		exchanged_at = now_ms();
		exchange();
		panel->rounds++;
	}
	keep_time();
}

/* The lock makes a new model wait until the last one has ended. */
static void open_panel(void)
{
	int fd = open(PANEL_PATH, O_RDWR | O_CREAT, 0666);
	struct panel factory = { .eeprom = { .configuration_mode = 1, .auto_address = 1 } };

	memset(factory.eeprom.cfg, 0xff, sizeof(factory.eeprom.cfg));
	memset(factory.eeprom.parameter, 0xf, sizeof(factory.eeprom.parameter));
	if (fd < 0 || flock(fd, LOCK_EX) || write(fd, &factory, sizeof(factory)) < 0) {
		perror(PANEL_PATH);
		exit(EXIT_FAILURE);
	}
	panel = mmap(NULL, sizeof(*panel), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
}

int main(int argc, char **argv)
{
	/* It stands for hardware, which a busy host does not hold up. */
	struct sched_param priority = { .sched_priority = 10 };
	pthread_t mailbox;
	int ready[2];
	char byte;

	if (argc != 4 || pipe(ready))
		return 2;
	if (fork()) {
		close(ready[1]);
		return read(ready[0], &byte, 1) != 1;
	}
	interface = argv[1];
	node = strtoul(argv[2], NULL, 10);
	line = asi_open(argv[3], 0);
	if (!line) {
		fprintf(stderr, "vbg-model: %s\n", asi_error());
		return 1;
	}
	open_panel();
	setsid();
	sched_setscheduler(0, SCHED_FIFO, &priority);
	join_bus();
	pthread_mutex_lock(&lock);
	boot();
	if (pthread_create(&mailbox, NULL, mailbox_run, NULL) ||
	    !freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr) ||
	    write(ready[1], "", 1) != 1)
		return 1;
	for (;;)
		serve();
}
