// SPDX-License-Identifier: GPL-2.0-only
/*
 * A helper for the tests in selftests/cli: runs a command on a pseudo-terminal, and passes on its
 * output and exit status.
 *
 * usage: on-terminal COMMAND [ARGUMENT...]
 */
#include <pty.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int terminal, status;
	pid_t pid = forkpty(&terminal, NULL, NULL, NULL);
	char bytes[256];
	ssize_t count;

	if (!pid)
		execvp(argv[1], argv + 1);
	if (pid <= 0)
		return 127;
	while ((count = read(terminal, bytes, sizeof(bytes))) > 0)
		fwrite(bytes, 1, count, stdout);
	return waitpid(pid, &status, 0) == pid && WIFEXITED(status) ? WEXITSTATUS(status) : 127;
}
