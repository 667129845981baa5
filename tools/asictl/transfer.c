// SPDX-License-Identifier: GPL-2.0-only
/* What the commands that take seconds share. */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "netlink.h"
#include "transfer.h"

#define PROGRESS_US	100000
#define CLEAR_LINE	"\r\033[K"

u32 transfer_timeout(void)
{
	long long timeout_ms = 0;

	if (option("timeout"))
		need(parse_time_ms(option("timeout"), &timeout_ms));
	if (option("timeout") && (!timeout_ms || timeout_ms > ASI_TRANSFER_MAX_MS))
		usage("the time-out is from 1 ms to ten minutes");
	return timeout_ms;
}

static __noreturn void show_progress(int number, unsigned int address, pid_t parent)
{
	struct asi_slave_info info = { .address = address };
	struct connection own;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (netlink_open(&own))
		_exit(EXIT_FAILURE);
	while (getppid() == parent && !netlink_request(&own, number, ASI_CMD_GET_SLAVE, &info)) {
		if (info.transfer_total)
			fprintf(stderr, CLEAR_LINE "%s: %u of at most %u bytes", address_text(address),
				info.transfer_done, info.transfer_total);
		usleep(PROGRESS_US);
	}
	_exit(EXIT_SUCCESS);
}

/* A request runs inside the call that sends it, so a child has to do the watching. */
int transfer(unsigned int command, void *argument, unsigned int address)
{
	int number = (int)master(), error;
	pid_t parent = getpid(), child = isatty(STDERR_FILENO) ? fork() : -1;

	if (!child)
		show_progress(number, address, parent);
	error = try_request(command, argument);
	if (child > 0) {
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		fputs(CLEAR_LINE, stderr);
	}
	return error;
}
