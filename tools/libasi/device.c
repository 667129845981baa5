// SPDX-License-Identifier: LGPL-2.1-or-later
/* Finding and opening a master, and naming addresses. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "private.h"

#define CLASS	"/sys/class/asi"
#define DIGITS	"0123456789"

int asi_parse_address(const char *text)
{
	size_t digits = strspn(text, DIGITS);
	int number = digits && digits <= 2 ? (int)strtol(text, NULL, 10) : -1;
	const char *half = text + digits;

	if (number >= 0 && number < ASI_ADDRESS_B) {
		if (!*half || !strcasecmp(half, "a"))
			return number;
		if (number && !strcasecmp(half, "b"))
			return ASI_B(number);
	}
	return libasi_refuse(ASI_REASON_BAD_ADDRESS, ASI_ADDRESS_NONE);
}

char *asi_format_address(unsigned int address, char *text)
{
	snprintf(text, 4, "%u%s", address % ASI_ADDRESS_B, address & ASI_ADDRESS_B ? "B" : "");
	return text;
}

static int number_in(const char *path)
{
	const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
	size_t digits = strncmp(name, "asi", 3) ? 0 : strspn(name + 3, DIGITS);

	if (!digits || digits > 3 || name[3 + digits])
		return libasi_fail(ENODEV,
				   "'%s' is not an AS-i master; they are called asi0, asi1, ...",
				   path);
	return (int)strtol(name + 3, NULL, 10);
}

static int no_such_master(const char *device)
{
	if (access(CLASS, F_OK))
		return libasi_fail(ENODEV, "the asi module is not loaded; as root, load a card's "
				   "driver ('modprobe asi-pci' or asi-spi), or start a simulated "
				   "line with 'asisim create'");
	if (device)
		return libasi_fail(ENODEV, "there is no master %s; 'asictl list' shows them",
				   device);
	return libasi_fail(ENODEV, "there is no AS-i master; load a card's driver, or start a "
			   "simulated line with 'asisim create'");
}

static int only_master(void)
{
	glob_t found;
	int number;

	if (glob(CLASS "/asi*", 0, NULL, &found))
		return no_such_master(NULL);
	if (found.gl_pathc == 1)
		number = number_in(found.gl_pathv[0]);
	else
		number = libasi_fail(EINVAL,
				     "there are %zu masters; choose one with -d or ASI_DEVICE "
				     "('asictl list' shows them)", found.gl_pathc);
	globfree(&found);
	return number;
}

int asi_find(const char *device)
{
	char path[PATH_MAX];
	int number;

	device = device ?: getenv("ASI_DEVICE");
	if (!device || !*device)
		return only_master();
	if (strchr(device, '/') && !realpath(device, path))
		return no_such_master(device);

	number = number_in(strchr(device, '/') ? path : device);
	if (number < 0)
		return -1;
	snprintf(path, sizeof(path), CLASS "/asi%d", number);
	return access(path, F_OK) ? no_such_master(device) : number;
}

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
	int number = asi_find(device), fd;
	char path[32];

	if (number < 0)
		return -1;
	if (flags & ~ASI_READ_ONLY)
		return libasi_refuse(ASI_REASON_INVALID, ASI_ADDRESS_NONE);
	snprintf(path, sizeof(path), "/dev/asi%d", number);
	fd = open(path, (flags & ASI_READ_ONLY ? O_RDONLY : O_RDWR) | O_CLOEXEC | O_NONBLOCK);
	if (fd >= 0)
		return fd;
	return libasi_fail(errno, "cannot open %s: %s%s", path, strerror(errno),
			   errno == EACCES ? "; be root, or in the group that owns it" : "");
}

struct asi *asi_open(const char *device, unsigned int flags)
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
	return asi->fd;
}
