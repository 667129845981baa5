// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's main loop. The command returns once the model is on the CAN bus, and the model then
 * runs in the background until its simulated line is removed.
 *
 * usage: vbg-model INTERFACE NODE DEVICE [tolerant]
 *
 * With "tolerant", a mistake by the host does not fail the test run.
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

#define ROUND_MS	10

volatile struct panel *panel;
struct memory memory;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t news = PTHREAD_COND_INITIALIZER;
struct asi *line;
unsigned int node;

static const char *interface;
static int bus = -1;

/* Reports that the host has broken a rule. A test run fails if its kernel log contains "BUG:". */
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

long long now_ms(void)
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

void send_as(canid_t id, const uint8_t *data, size_t size)
{
	struct can_frame frame = { .can_id = id, .len = size };

	memcpy(frame.data, data, size);
	if (!panel->deaf && write(bus, &frame, sizeof(frame)) < 0 && errno == ENXIO)
		join_bus();
}

void boot(void)
{
	memory = (struct memory){ .response.size = 2, .forgiving = true };
	line_power_on();
	nmt_reset_communication();
}

static void take_frame(const struct can_frame *frame)
{
	if (!frame->can_id)
		nmt_take_command(frame);
	else if (frame->can_id == 0x080)
		pdo_take_sync();
	else if (frame->can_id == (CAN_RTR_FLAG | (0x700 + node)))
		nmt_take_guard_request();
	else if (frame->can_id > 0x700)
		nmt_take_heartbeat(frame);
	else if (frame->can_id != 0x600 + node)
		pdo_take(frame);
	else if (memory.state != STOPPED)
		sdo_take(frame);
}

/*
 * Advances the model's timers, by at most two rounds at a time. Otherwise a pause of the whole
 * guest would look like a host that has stopped sending heartbeats.
 */
static void keep_time(void)
{
	static long long last;
	long long now = now_ms();

	nmt_keep_time(now - last < 2LL * ROUND_MS ? now - last : 2LL * ROUND_MS);
	last = now;
}

static void exchange(void)
{
	uint8_t image[sizeof(memory.inputs)];

	line_want(!memory.offline_command && !(memory.outputs[0] & 0x10) &&
		  !panel->offline_by_menu);
	line_exchange(image);
	pdo_give_inputs(image);
}

static void serve(void)
{
	struct pollfd sources[] = { { bus, POLLIN, 0 }, { asi_fd(line), POLLPRI, 0 } };
	static long long exchanged_at;
	struct can_frame frame;

	pthread_mutex_unlock(&lock);
	poll(sources, 2, ROUND_MS);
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
	if (sources[1].revents || now_ms() - exchanged_at >= ROUND_MS) {
		exchanged_at = now_ms();
		exchange();
		panel->rounds++;
	}
	if (memory.busy)
		pthread_cond_broadcast(&news);
	spoil_release();
	keep_time();
}

/* Creates the panel. The lock on its file makes a new model wait until the previous has ended. */
static void open_panel(bool tolerant)
{
	int fd = open(PANEL_PATH, O_RDWR | O_CREAT, 0666);
	/*
	 * An emulated host can be delayed for longer than a real one. The same variable gives
	 * simulated cards extra time for that.
	 */
	const char *patience = getenv("ASISIM_PATIENCE_MS") ?: "0";
	struct panel factory = {
		.eeprom = { .configuration_mode = 1, .auto_address = 1 },
		.pid = getpid(),
		.mistakes_expected = tolerant,
		.patience_ms = (int)strtol(patience, NULL, 10),
	};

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
	/* The model stands in for hardware, which a busy host would not slow down. */
	struct sched_param priority = { .sched_priority = 10 };
	pthread_t mailbox;
	int ready[2];
	char byte;

	if (argc < 4 || argc > 5 || pipe(ready))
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
	open_panel(argc == 5);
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
