// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: card-model MODEL-DIRECTORY QEMU [ARGUMENT...]
 *
 * Executes QEMU with a socket as descriptor 3, for its x-pci-proxy-dev. A child process simulates
 * the device at the other end of the socket, and exits when QEMU does.
 */
#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "guest.h"

#define QEMU_DESCRIPTOR	3

static pid_t qemu;

/* Ends QEMU if the model exits with an error. Otherwise the guest's test might still pass. */
static void end_guest(int status, void *unused)
{
	if (status && getppid() == qemu)
		kill(qemu, SIGTERM);
}

int main(int argc, char **argv)
{
	int pair[2];
	pid_t child;

	if (argc < 3)
		errx(2, "usage: card-model MODEL-DIRECTORY QEMU [ARGUMENT...]");
	model_directory = argv[1];
	qemu = getpid();
	if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair))
		err(1, "socketpair");

	child = fork();
	if (child < 0)
		err(1, "fork");
	if (!child) {
		close(pair[0]);
		on_exit(end_guest, NULL);
		proxy_serve(pair[1]);
		return 0;
	}

	close(pair[1]);
	if (pair[0] != QEMU_DESCRIPTOR && (dup2(pair[0], QEMU_DESCRIPTOR) < 0 || close(pair[0])))
		err(1, "dup2");
	execvp(argv[2], argv + 2);
	err(1, "cannot run %s", argv[2]);
}
