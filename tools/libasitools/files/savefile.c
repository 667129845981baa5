// SPDX-License-Identifier: GPL-2.0-only
/* Saving a file by writing a temporary one and renaming it. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files/savefile.h"
#include "text/text.h"
#include "text/typed.h"

#define MAX_LINKS	40
#define IN_PLACE	"--force overwrites it in place, which a power cut can leave half done"

/*
 * Returns the descriptor that a path such as /dev/stdout or /dev/fd/3 names, or -1. The path is
 * matched as text: a small system may lack these links, and must not get a regular file in their
 * place.
 */
static int descriptor_spelt(const char *path)
{
	static const char * const streams[] = { "/dev/stdin", "/dev/stdout", "/dev/stderr" };
	const char * const directories[] = {
		"/dev/fd/", "/proc/self/fd/", "/proc/thread-self/fd/",
		text("/proc/%d/fd/", getpid())
	};

	for (int fd = 0; fd < (int)ARRAY_SIZE(streams); fd++) {
		if (!strcmp(path, streams[fd]))
			return fd;
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(directories); i++) {
		const char *number = strncmp(path, directories[i], strlen(directories[i])) ? "" :
				     path + strlen(directories[i]);

		if (*number && strlen(number) < 9 && !number[strspn(number, DIGITS)])
			return (int)strtol(number, NULL, 10);
	}
	return -1;
}

/* The file that a link points to must be replaced, and not the link itself. */
static const char *follow_links(const char *path)
{
	char target[PATH_MAX];

	for (unsigned int i = 0; i < MAX_LINKS && descriptor_spelt(path) < 0; i++) {
		ssize_t length = readlink(path, target, sizeof(target) - 1);

		if (length < 0)
			break;
		target[length] = '\0';
		path = *target == '/' ? text("%s", target) :
					text("%s/%s", dirname(text("%s", path)), target);
	}
	return path;
}

/*
 * The file that standard output is redirected to also counts as standard output. If it were
 * replaced, the descriptor would still refer to the old, deleted file.
 */
int descriptor_named(const char *path)
{
	struct stat named, output;

	if (!strcmp(path, "-") ||
	    (!stat(path, &named) && !fstat(STDOUT_FILENO, &output) && S_ISREG(named.st_mode) &&
	     named.st_dev == output.st_dev && named.st_ino == output.st_ino))
		return STDOUT_FILENO;
	return descriptor_spelt(follow_links(path));
}

bool would_replace(const char *path)
{
	struct stat old;

	return descriptor_named(path) < 0 && !stat(path, &old) && S_ISREG(old.st_mode);
}

static bool write_all(int fd, const char *contents, size_t size)
{
	while (size) {
		ssize_t written = write(fd, contents, size);

		if (written < 0)
			return false;
		contents += written;
		size -= written;
	}
	return true;
}

static bool take_over_attributes(int fd, const struct stat *old)
{
	mode_t mask = umask(0);

	umask(mask);
	if (!old)
		return !fchmod(fd, 0666 & ~mask);
	/* Only root can keep the owner, and only a member of the group can keep the group. */
	if (fchown(fd, old->st_uid, old->st_gid) && fchown(fd, -1, old->st_gid) && errno != EPERM)
		return false;
	return !fchmod(fd, old->st_mode & 07777);
}

static int sync_directory_of(const char *path)
{
	int fd = open(dirname(text("%s", path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	int error = fd < 0 || (fsync(fd) && errno != EINVAL) ? errno : 0;

	if (fd >= 0)
		close(fd);
	return error;
}

/* Returns 0 or an errno. If the file can only be overwritten in place, @obstacle says why. */
static int replace(const char *path, const struct stat *old, const char *contents, size_t size,
		   const char **obstacle)
{
	char *temporary = text("%s/.asi-XXXXXX", dirname(text("%s", path)));
	int fd = mkostemp(temporary, O_CLOEXEC), error = fd < 0 ? errno : 0;

	if (old && (error == EACCES || error == EROFS) && !access(path, W_OK))
		*obstacle = "its directory is not writable, so it cannot be replaced in one step";
	if (error)
		return error;
	if (!take_over_attributes(fd, old) || !write_all(fd, contents, size) || fsync(fd))
		error = errno;
	if ((close(fd) || (!error && rename(temporary, path))) && !error)
		error = errno;
	if (!error)
		return sync_directory_of(path);
	if (error == EBUSY)
		*obstacle = "it is a mount point, as a file that is bind-mounted into a container "
			    "is, and so cannot be replaced in one step; mount its directory "
			    "instead";
	unlink(temporary);
	return error;
}

/* fsync() fails with EINVAL on a pipe or a device, which need no syncing. */
static int overwrite(const char *path, const char *contents, size_t size)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	bool done = fd >= 0 && write_all(fd, contents, size) && (!fsync(fd) || errno == EINVAL);
	int error = done ? 0 : errno;

	if (fd >= 0)
		close(fd);
	return error;
}

/*
 * rename() would replace a read-only file, and root may write to any file. But whoever made the
 * file read-only wanted it kept, so its mode is checked explicitly.
 */
static bool is_read_only(const char *path, const struct stat *old)
{
	return !(old->st_mode & 0222) || (access(path, W_OK) && errno == EACCES);
}

const char *save_file(const char *path, const char *contents, size_t size, bool force)
{
	int fd = descriptor_named(path), error;
	const char *obstacle = NULL;
	struct stat old;
	bool exists;

	if (fd >= 0)
		return write_all(fd, contents, size) ? NULL : strerror(errno);
	exists = !stat(path, &old);
	if (!exists && errno != ENOENT)
		return strerror(errno);
	if (exists && S_ISREG(old.st_mode) && !force && is_read_only(path, &old))
		return "it is read-only; make it writable, or replace it with --force";

	if (exists && !S_ISREG(old.st_mode))
		error = overwrite(path, contents, size);
	else
		error = replace(follow_links(path), exists ? &old : NULL, contents, size,
				&obstacle);
	if (obstacle && !force)
		return text("%s; " IN_PLACE, obstacle);
	if (obstacle)
		error = overwrite(path, contents, size);
	return error ? strerror(error) : NULL;
}
