// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs in the guest, and shows watch.py that each CPU still runs ordinary programs. It moves to
 * each CPU in turn, and then writes a dot to standard output. It also writes the load address of
 * each of our modules, so that an address in one can be named after the guest has hung.
 *
 * usage: pulse [modules]
 *
 * With "modules", it only writes those addresses, and ends.
 */
#include <glob.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MODULES		"/sys/module"
/* In the guest's time, which passes ten times slower than the host's when the gateware runs. */
#define PERIOD_US	200000

static void visit(long cpu)
{
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	/* This fails only for a CPU that is offline, which cannot hang. */
	sched_setaffinity(0, sizeof(set), &set);
}

static void tell_module(const char *path)
{
	const char *name = path + strlen(MODULES "/");
	FILE *file = fopen(path, "re");
	char address[32];

	if (!file)
		return;
	if (fgets(address, sizeof(address), file))
		printf("\nmodule %.*s %s", (int)strcspn(name, "/"), name, address);
	fclose(file);
}

/*
 * Prints the modules' addresses if a module has come or gone. The link count of /sys/module shows
 * that, since each module is a subdirectory.
 */
static void tell_new_modules(void)
{
	static nlink_t known;
	struct stat directory;
	glob_t found;

	if (stat(MODULES, &directory) || directory.st_nlink == known)
		return;
	known = directory.st_nlink;
	if (glob(MODULES "/asi*/sections/.text", 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++)
		tell_module(found.gl_pathv[i]);
	globfree(&found);
	/* The visit to a stuck CPU never returns, so the addresses must be out before the next. */
	fflush(stdout);
}

int main(int argc, char **argv)
{
	long cpus = sysconf(_SC_NPROCESSORS_CONF);

	if (argc == 2 && !strcmp(argv[1], "modules")) {
		tell_new_modules();
		return 0;
	}
	for (;;) {
		tell_new_modules();
		for (long cpu = 0; cpu < cpus; cpu++)
			visit(cpu);
		putchar('.');
		fflush(stdout);
		usleep(PERIOD_US);
	}
}
