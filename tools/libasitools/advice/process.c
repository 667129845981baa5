// SPDX-License-Identifier: GPL-2.0-only
/* Naming the process that owns a claim. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "advice/process.h"
#include "text/text.h"

const char *process_text(unsigned int pid)
{
	return pid ? text("process %u", pid) : "a process in another PID namespace";
}

/*
 * /proc may belong to another PID namespace, where @pid is some other process. It is used only if
 * /proc/self has our own PID.
 */
const char *named_process_text(unsigned int pid)
{
	char self[16] = "", name[32] = "";
	FILE *file = NULL;

	if (pid && readlink("/proc/self", self, sizeof(self) - 1) > 0 &&
	    strtol(self, NULL, 10) == getpid())
		file = fopen(text("/proc/%u/comm", pid), "re");
	if (!file)
		return process_text(pid);
	if (!fgets(name, sizeof(name), file))
		*name = '\0';
	fclose(file);
	name[strcspn(name, "\n")] = '\0';
	for (char *next = name; *next; next++)
		*next = (char)(isascii(*next) && isprint(*next) ? *next : '?');
	return text("%s (%s)", process_text(pid), name);
}
