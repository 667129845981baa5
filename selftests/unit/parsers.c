// SPDX-License-Identifier: GPL-2.0-only
#include <linux/asi/line.h>
#include <sys/mman.h>
#include <unistd.h>

#include "parsers.h"

static const char *as_file(const void *bytes, size_t size)
{
	static char path[32];
	static int fd = -1;

	if (fd < 0)
		fd = memfd_create("file", 0);
	if (ftruncate(fd, 0) || pwrite(fd, bytes, size, 0) != (ssize_t)size)
		abort();
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	return path;
}

const char *read_config(const void *bytes, size_t size, struct asi_config *config)
{
	static struct config_file file;
	const char *wrong;

	file = (struct config_file){ .capabilities = ~0U };
	asi_config_defaults(&file.config, file.capabilities);
	wrong = config_read(&file, as_file(bytes, size));
	*config = file.config;
	return wrong;
}

const char *read_line_file(const void *bytes, size_t size, struct line_plan *plan)
{
	memset(plan, 0, sizeof(*plan));
	return line_plan_read(plan, as_file(bytes, size));
}
