// SPDX-License-Identifier: GPL-2.0-only
/* For the tests of the commands: run one on a pseudo-terminal, and pass on what it shows. */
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
