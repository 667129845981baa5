// SPDX-License-Identifier: LGPL-2.1-or-later
/* Opening and closing a master. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "private.h"

void *libasi_map(int fd, int protection, long offset)
{
	void *map = mmap(NULL, ASI_MAP_SIZE, protection, MAP_SHARED, fd, offset);

	if (map != MAP_FAILED)
		return map;
	libasi_fail(errno, "cannot map the process data: %s", strerror(errno));
	return NULL;
}

static int open_device(const char *device, unsigned int flags)
{
	int mode = flags & ASI_READ_ONLY ? O_RDONLY : O_RDWR, fd;
	struct libasi_master master;

	if (libasi_find(device, &master))
		return -1;
	if (flags & ~ASI_READ_ONLY)
		return libasi_refuse(ASI_REASON_INVALID, ASI_ADDRESS_NONE);
	if (!*master.node)
		return libasi_fail(ENOENT, "cannot open asi%d: it has no device node in /dev",
				   master.number);
	fd = open(master.node, mode | O_CLOEXEC | O_NONBLOCK);
	return fd >= 0 ? fd : libasi_fail_to_open(master.node);
}

static struct asi *open_and_map(const char *device, unsigned int flags)
{
	struct asi *asi = calloc(1, sizeof(*asi));

	if (!asi) {
		libasi_refuse(ASI_REASON_NO_MEMORY, ASI_ADDRESS_NONE);
		return NULL;
	}
	asi->fd = open_device(device, flags);
	if (asi->fd >= 0)
		asi->map = libasi_map(asi->fd, PROT_READ, ASI_MAP_INPUTS);
	if (asi->map)
		return asi;
	asi_close(asi);
	return NULL;
}

struct asi *asi_open(const char *device, unsigned int flags)
{
	struct asi *asi = open_and_map(device, flags);

	libasi_note_handle(asi);
	return asi;
}

void asi_close(struct asi *asi)
{
	int error = errno;

	if (asi && asi->map)
		munmap((void *)asi->map, ASI_MAP_SIZE);
	if (asi && asi->fd >= 0)
		close(asi->fd);
	free(asi);
	errno = error;
}

int asi_fd(const struct asi *asi)
{
	return asi ? asi->fd : libasi_no_handle();
}
