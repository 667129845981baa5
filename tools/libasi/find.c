// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Finding the master that a user means. A device node stands for the master whose number is the
 * node's minor number, whatever the file is called: a container may have the second card's node as
 * /dev/asi0. A container may also have neither /sys nor /proc, so this works without them.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "private.h"

#define CLASS		"/sys/class/asi"
#define DIGITS		"0123456789"
#define NO_MASTER	(-1)
#define ANY_MASTER	(-2)
#define MAJOR_UNKNOWN	(-1)
#define MAJOR_NONE	0

static int major_in_proc(void)
{
	FILE *devices = fopen("/proc/devices", "re");
	int major = devices ? MAJOR_NONE : MAJOR_UNKNOWN;
	char row[80], *name;

	while (major == MAJOR_NONE && fgets(row, sizeof(row), devices)) {
		long number = strtol(row, &name, 10);

		if (!strcmp(name, " asi\n"))
			major = (int)number;
	}
	if (devices)
		fclose(devices);
	return major;
}

static int major_in_sysfs(void)
{
	glob_t found = { 0 };
	FILE *file = glob(CLASS "/asi*/dev", 0, NULL, &found) ? NULL : fopen(*found.gl_pathv, "re");
	char row[32];
	int major = file && fgets(row, sizeof(row), file) ? (int)strtol(row, NULL, 10) :
		    MAJOR_UNKNOWN;

	if (file)
		fclose(file);
	globfree(&found);
	return major;
}

static int major_of_masters(void)
{
	int major = major_in_proc();

	return major == MAJOR_UNKNOWN ? major_in_sysfs() : major;
}

static bool answers_as_master(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	struct asi_info info = { 0 };
	bool answers = fd >= 0 && !ioctl(fd, ASI_IOC_GET_INFO, &info) && *info.driver;

	if (fd >= 0)
		close(fd);
	return answers;
}

/*
 * Returns the master that a device node belongs to, or NO_MASTER. Opening an unrelated device can
 * have side effects, so the node is opened and asked only if our major number is unknown.
 */
static int master_of_node(const char *path, int major)
{
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode) ||
	    !(major == MAJOR_UNKNOWN ? answers_as_master(path) : (int)major(node.st_rdev) == major))
		return NO_MASTER;
	return (int)minor(node.st_rdev);
}

/* Returns the number in a master's kernel name, such as "asi0", or NO_MASTER. */
static int number_in(const char *name)
{
	size_t digits = strncmp(name, "asi", 3) ? 0 : strspn(name + 3, DIGITS);

	return digits && digits <= 3 && !name[3 + digits] ? (int)strtol(name + 3, NULL, 10) :
							    NO_MASTER;
}

static bool is_in_sysfs(int number)
{
	char path[32];

	snprintf(path, sizeof(path), CLASS "/asi%d", number);
	return !access(path, F_OK);
}

/* Outside devtmpfs, a node remains after its master has been removed. Only sysfs can show that. */
static bool is_known_to_be_gone(int number)
{
	return !access(CLASS, F_OK) && !is_in_sysfs(number);
}

/*
 * Searches /dev for a node of the master @wanted, which may be ANY_MASTER. Returns the number of
 * masters found, counting no further than 2.
 */
static unsigned int find_node(int wanted, struct libasi_master *master)
{
	int major = major_of_masters();
	unsigned int count = 0;
	glob_t paths = { 0 };

	glob(major == MAJOR_UNKNOWN ? "/dev/asi*" : "/dev/*", 0, NULL, &paths);
	glob("/dev/asi/*", GLOB_APPEND, NULL, &paths);
	for (size_t i = 0; count < 2 && i < paths.gl_pathc; i++) {
		int number = master_of_node(paths.gl_pathv[i], major);

		if (number == NO_MASTER || (wanted != ANY_MASTER && number != wanted) ||
		    (count && number == master->number) || is_known_to_be_gone(number))
			continue;
		master->number = number;
		snprintf(master->node, sizeof(master->node), "%s", paths.gl_pathv[i]);
		count++;
	}
	globfree(&paths);
	return count;
}

static int no_such_master(const char *device)
{
	if (access(CLASS, F_OK) && major_of_masters() == MAJOR_NONE)
		return libasi_fail(ENODEV, "the asi module is not loaded; as root, load a card's "
				   "driver ('modprobe asi-pci' or asi-spi), or start a simulated "
				   "line with 'asisim create'");
	if (device)
		return libasi_fail(ENODEV, "there is no master %s; 'asictl list' shows them",
				   device);
	return libasi_fail(ENODEV, "there is no AS-i master; load a card's driver, or start a "
			   "simulated line with 'asisim create'");
}

/*
 * If /dev has the node of just one master, that one is meant even if sysfs lists several: a
 * container is given the node of the master that it is to use.
 */
static int find_only_master(struct libasi_master *master)
{
	unsigned int nodes = find_node(ANY_MASTER, master);
	glob_t listed = { 0 };
	size_t count;

	if (nodes == 1)
		return 0;
	glob(CLASS "/asi*", 0, NULL, &listed);
	count = listed.gl_pathc;
	if (count == 1)
		master->number = number_in(strrchr(listed.gl_pathv[0], '/') + 1);
	globfree(&listed);
	if (count > 1)
		return libasi_fail(EINVAL,
				   "there are %zu masters; choose one with -d or ASI_DEVICE "
				   "('asictl list' shows them)", count);
	if (nodes)
		return libasi_fail(EINVAL, "/dev has the nodes of several masters; choose one with "
				   "-d or ASI_DEVICE");
	return count ? 0 : no_such_master(NULL);
}

/* Returns the master for a sysfs directory such as /sys/class/asi/asi0, or NO_MASTER. */
static int master_of_directory(const char *path)
{
	char real[PATH_MAX], subsystem[PATH_MAX], class[PATH_MAX];

	snprintf(subsystem, sizeof(subsystem), "%s/subsystem", path);
	if (!realpath(path, real) || !realpath(subsystem, class) || strcmp(class, CLASS) != 0)
		return NO_MASTER;
	return number_in(strrchr(real, '/') + 1);
}

static int find_by_path(const char *path, struct libasi_master *master)
{
	if (access(path, F_OK))
		return errno == EACCES ? libasi_fail(errno, "cannot reach %s: %s", path,
						     strerror(errno)) : no_such_master(path);
	master->number = master_of_directory(path);
	if (master->number != NO_MASTER)
		return 0;
	errno = 0;
	master->number = master_of_node(path, major_of_masters());
	if (master->number == NO_MASTER && errno == EACCES)
		return libasi_fail_to_open(path);
	if (master->number == NO_MASTER)
		return libasi_fail(ENODEV, "%s is not the device node of an AS-i master", path);
	snprintf(master->node, sizeof(master->node), "%s", path);
	return is_known_to_be_gone(master->number) ? no_such_master(path) : 0;
}

static int two_meanings(const char *name, const struct libasi_master *first, const char *path,
			int number)
{
	if (*first->node)
		return libasi_fail(EINVAL, "'%s' can mean %s, which is asi%d, or %s, which is "
				   "asi%d; give the path", name, first->node, first->number, path,
				   number);
	return libasi_fail(EINVAL, "'%s' can mean the master of that name, or the node %s, which "
			   "is asi%d; give the path of the node, or " CLASS "/%s", name, path,
			   number, name);
}

/* A word without a slash is either a master's kernel name or the file name of its node. */
static int find_by_name(const char *name, struct libasi_master *master)
{
	static const char * const directories[] = { "/dev", "/dev/asi", ".", NULL };
	int major = major_of_masters(), named = number_in(name);
	char path[PATH_MAX];

	if (named != NO_MASTER && (is_in_sysfs(named) || find_node(named, master)))
		master->number = named;
	for (const char * const *directory = directories; *directory; directory++) {
		int number;

		snprintf(path, sizeof(path), "%s/%s", *directory, name);
		number = master_of_node(path, major);
		if (number == NO_MASTER || is_known_to_be_gone(number))
			continue;
		if (master->number != NO_MASTER && master->number != number)
			return two_meanings(name, master, path, number);
		master->number = number;
		if (!*master->node)
			memcpy(master->node, path, sizeof(path));
	}
	if (master->number != NO_MASTER)
		return 0;
	if (named != NO_MASTER)
		return no_such_master(name);
	return libasi_fail(ENODEV, "'%s' is not an AS-i master; give a name such as asi0, or the "
			   "path of a device node", name);
}

int libasi_find(const char *device, struct libasi_master *master)
{
	int result;

	master->number = NO_MASTER;
	*master->node = '\0';
	device = device ?: getenv("ASI_DEVICE");
	if (!device || !*device)
		return find_only_master(master);
	result = strchr(device, '/') ? find_by_path(device, master) : find_by_name(device, master);
	if (!result && !*master->node)
		find_node(master->number, master);
	return result;
}

int asi_find(const char *device)
{
	struct libasi_master master;

	return libasi_find(device, &master) ?: master.number;
}
