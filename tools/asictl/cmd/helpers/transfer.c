// SPDX-License-Identifier: GPL-2.0-only
/* Running a transfer, and showing its progress. */
#include <asi/netlink.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "text/format.h"
#include "text/number.h"

#include "../../master/reach.h"
#include "../../netlink/client.h"
#include "transfer.h"

#define CLEAR_LINE	"\r\033[K"

static struct connection watcher;
static unsigned int watched;

u32 transfer_timeout(void)
{
	long long timeout_ms = 0;

	if (option("timeout"))
		need(parse_time_ms(option("timeout"), &timeout_ms));
	if (option("timeout") && (!timeout_ms || timeout_ms > ASI_TRANSFER_MAX_MS))
		usage("the time-out is from 1 ms to ten minutes");
	return timeout_ms;
}

static void show_progress(void)
{
	struct asi_slave_info info = { .address = watched };

	if (!netlink_request(&watcher, (int)master(), ASI_CMD_GET_SLAVE, &info) &&
	    info.transfer_total)
		fprintf(stderr, CLEAR_LINE "%s: %u of at most %u bytes", address_text(watched),
			info.transfer_done, info.transfer_total);
}

int transfer(unsigned int command, void *argument, unsigned int address)
{
	int error;

	if (!isatty(STDERR_FILENO) || netlink_open(&watcher))
		return try_request(command, argument);

	watched = address;
	connection()->while_waiting = show_progress;
	error = try_request(command, argument);
	connection()->while_waiting = NULL;
	netlink_close(&watcher);
	fputs(CLEAR_LINE, stderr);
	return error;
}
