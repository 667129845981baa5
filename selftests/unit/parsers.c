// SPDX-License-Identifier: GPL-2.0-only
/* Feeds the parsers of our files from memory. parsers.h describes each function. */
#include <linux/asi/projection.h>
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

static struct config_file file;
struct asi_point_names point_names_to_write;

const char *read_config(const void *bytes, size_t size, struct asi_config *config)
{
	const char *wrong;

	memset(&file, 0, offsetof(struct config_file, mistakes.list));
	file.capabilities = ~0U;
	asi_config_defaults(&file.config, file.capabilities);
	wrong = config_read(&file, as_file(bytes, size));
	*config = file.config;
	return wrong;
}

const struct asi_point_names *last_point_names(void)
{
	return &file.points;
}

const struct mistakes *last_mistakes(void)
{
	return &file.mistakes;
}

const char *write_config(const struct asi_config *config, const void *old, size_t size)
{
	static char *contents;
	const char *path = old ? as_file(old, size) : NULL;
	struct line_settings settings = { config, &point_names_to_write, ~0U };
	FILE *stream;

	free(contents);
	stream = open_memstream(&contents, &size);
	if (!stream || !config_write(stream, &settings, path) || fclose(stream))
		abort();
	return contents;
}

const char *read_line_file(const void *bytes, size_t size, struct line_plan *plan)
{
	memset(plan, 0, offsetof(struct line_plan, mistakes.list));
	return line_plan_read(plan, as_file(bytes, size));
}
