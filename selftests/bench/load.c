// SPDX-License-Identifier: GPL-2.0-only
/* The load that runs beside a measurement: a CPU hog, and a loop of asictl dumps. */
#include <fcntl.h>
#include <sys/resource.h>

#include "bench.h"

/* Starts a CPU hog. An emulator counts its NOPs at no cost, so its time passes quickly. */
static pid_t start_hog(void)
{
	pid_t pid = child();

	if (pid)
		return pid;
	setpriority(PRIO_PROCESS, 0, -20);
	for (;;)
		__asm__ volatile(".fill 2000, 1, 0x90");
}

static pid_t start_dumps(unsigned int *count)
{
	pid_t pid = child();

	if (pid)
		return pid;
	setpgid(0, 0);
	dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
	for (;; __atomic_add_fetch(count, 3, __ATOMIC_RELAXED)) {
		run("asictl -j slaves");
		run("asictl -j counters");
		run("asictl config save -");
	}
}

struct load start_load(void)
{
	struct load load = { .dumps = shared_memory(sizeof(*load.dumps)) };

	load.hog = start_hog();
	load.dumper = start_dumps(load.dumps);
	return load;
}

void end_load(const struct load *load)
{
	need(*load->dumps && !waitpid(load->hog, NULL, WNOHANG) &&
	     !waitpid(load->dumper, NULL, WNOHANG), "the load has not run");
	end(load->hog);
	/* The asictl that is running must end too, or it complains once the master has gone. */
	kill(-load->dumper, SIGKILL);
	end(load->dumper);
}
