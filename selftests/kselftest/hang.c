// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a guest hang, so that selftests/host/hangs.sh can test how a hang is reported.
 *
 * usage: hang spin|block
 */
#include <err.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/random.h>
#include <sys/socket.h>

#include "rig.h"

/* Keeps CPU 1 busy in the kernel, so that it runs nothing else, while CPU 0 goes on. */
static void spin(void)
{
	static const struct sched_param highest = { .sched_priority = 99 };
	static char bytes[1 << 20];
	cpu_set_t cpus;

	set("/proc/sys/kernel", "sched_rt_runtime_us", "-1");
	/* From Linux 6.12 on, the fair server would still give ordinary programs some time. */
	sim_write("/sys/kernel/debug/sched/fair_server/cpu1", "runtime", "0");
	CPU_ZERO(&cpus);
	CPU_SET(1, &cpus);
	if (sched_setaffinity(0, sizeof(cpus), &cpus) ||
	    sched_setscheduler(0, SCHED_FIFO, &highest))
		err(1, "cannot take CPU 1");
	while (getrandom(bytes, sizeof(bytes), 0) > 0)
		;
}

/*
 * Blocks this task in the kernel for ever. The child sleeps in splice() with the pipe's mutex
 * locked, and the parent's ioctl then waits for that mutex.
 */
static void block(void)
{
	int ends[2], sockets[2];
	char byte = 0;

	if (pipe(ends) || socketpair(AF_UNIX, SOCK_STREAM, 0, sockets))
		err(1, "cannot make a pipe and a socket");
	while (send(sockets[0], &byte, 1, MSG_DONTWAIT) == 1)
		;
	if (!child()) {
		while (write(ends[1], &byte, 1) == 1 &&
		       splice(ends[0], NULL, sockets[0], NULL, 1, 0) == 1)
			;
		_exit(1);
	}
	while (ioctl(ends[0], FIONREAD, &(int){ 0 }) == 0)
		sched_yield();
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "spin"))
		spin();
	else if (argc == 2 && !strcmp(argv[1], "block"))
		block();
	else
		errx(2, "usage: hang spin|block");
	err(1, "the guest has not hung");
}
