// SPDX-License-Identifier: GPL-2.0-only
/* Settings for the TCP connection to a device. */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include "link.h"
#include "notes.h"

/*
 * TCP would repeat a write of old outputs until a cut cable has been repaired. So the kernel is
 * told to drop what is not acknowledged in time, and all that is left when the socket is closed.
 * Both also work if this process is stopped or killed.
 */
void tune_socket(struct bridge *bridge, int fd)
{
	struct linger abortive = { .l_onoff = 1, .l_linger = 0 };
	int on = 1, timeout_ms = reply_timeout_ms(bridge);

	if (setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)) ||
	    setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &timeout_ms, sizeof(timeout_ms)) ||
	    setsockopt(fd, SOL_SOCKET, SO_LINGER, &abortive, sizeof(abortive)))
		trouble(bridge, "cannot set the connection up: %s", strerror(errno));
}
