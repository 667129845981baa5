// SPDX-License-Identifier: GPL-2.0-only
/* The flight recorder's directory, with files such as asi0-20261231T083009.123Z-power.pcapng. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "clock.h"
#include "text/text.h"

#include "folder.h"

#define OWN_NAME	"asi%u-[0-9]???????T??????.???Z-*.pcapng"

/* scandirat() has no argument for its filter. */
static char own_name[sizeof(OWN_NAME) + 8];

static int is_own(const struct dirent *file)
{
	return !fnmatch(own_name, file->d_name, 0);
}

static int compare_labels(const struct dirent *a, const struct dirent *b)
{
	return strcmp(strchrnul(a->d_name, 'Z'), strchrnul(b->d_name, 'Z'));
}

/* Files with the same label follow each other, the oldest first. */
static int by_label(const struct dirent **a, const struct dirent **b)
{
	return compare_labels(*a, *b) ?: strcmp((*a)->d_name, (*b)->d_name);
}

/*
 * Returns the oldest file of the label that has the most, and sets @most to their number. So a
 * slave that fails all the time cannot push out the file of a fault that has come only once.
 * @newest is never chosen, even if the clock has been set back.
 */
static const char *least_wanted(struct dirent **files, int count, const char *newest, int *most)
{
	const char *chosen = NULL;

	*most = 0;
	for (int first = 0, end = 0; first < count; first = end) {
		int oldest = first + !strcmp(files[first]->d_name, newest);

		end = first + 1;
		while (end < count && !compare_labels(files[end], files[first]))
			end++;
		if (oldest == end || end - first < *most ||
		    (chosen && end - first == *most && strcmp(files[oldest]->d_name, chosen) > 0))
			continue;
		chosen = files[oldest]->d_name;
		*most = end - first;
	}
	return chosen;
}

/*
 * Deletes one file if there are more than are to be kept. If the disk @is_full, it also does so if
 * another file of the same label is left. Returns whether it has deleted one.
 */
static bool delete_one(const struct folder *folder, int directory, const char *newest, bool is_full)
{
	struct dirent **files = NULL;
	const char *chosen;
	int count, most;
	bool deleted;

	snprintf(own_name, sizeof(own_name), OWN_NAME, folder->master);
	count = scandirat(directory, ".", &files, is_own, by_label);
	chosen = least_wanted(files, count, newest, &most);
	deleted = chosen && (count > (int)folder->keep || (is_full && most > 1)) &&
		  !unlinkat(directory, chosen, 0);
	while (count > 0)
		free(files[--count]);
	free(files);
	return deleted;
}

/* Returns 0, or -1 with errno. What an earlier power cut has left under this name is replaced. */
static int write_whole(int directory, const char *name, void (*fill)(FILE *file))
{
	int fd, error = 0;
	FILE *file;

	unlinkat(directory, name, 0);
	fd = openat(directory, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	file = fd < 0 ? NULL : fdopen(fd, "w");
	if (!file) {
		if (fd >= 0)
			close(fd);
		return -1;
	}
	if (fill)
		fill(file);
	if (fflush(file) || ferror(file) || fsync(fd))
		error = errno ?: EIO;
	if (fclose(file) && !error)
		error = errno;
	errno = error;
	return error ? -1 : 0;
}

/* Old files go only once the new one is safe, unless the disk is full. Returns 0 or an errno. */
static int replace(const struct folder *folder, int directory, const char *draft, const char *name,
		   void (*fill)(FILE *file))
{
	int error = write_whole(directory, draft, fill) ? errno : 0;

	if (error == ENOSPC && name && delete_one(folder, directory, name, true))
		error = write_whole(directory, draft, fill) ? errno : 0;
	if (error || !name)
		return error;
	if (renameat(directory, draft, directory, name))
		return errno;
	while (delete_one(folder, directory, name, false))
		;
	return 0;
}

/* Without a @name, this only tries. The directory is made each time, since it may be deleted. */
static const char *save(const struct folder *folder, const char *name, void (*fill)(FILE *file))
{
	int directory, error;
	char draft[32];

	snprintf(draft, sizeof(draft), ".asi%u.part", folder->master);
	directory = mkdir(folder->path, 0777) && errno != EEXIST ? -1 :
		    open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (directory < 0)
		return text("cannot use the directory %s: %s", folder->path, strerror(errno));
	/* A second recorder for this master would use the same draft. */
	flock(directory, LOCK_EX);
	error = replace(folder, directory, draft, name, fill);
	unlinkat(directory, draft, 0);
	fsync(directory);
	close(directory);
	return error ? text("cannot save a file in %s: %s", folder->path, strerror(error)) : NULL;
}

const char *prepare_folder(struct folder *folder)
{
	return save(folder, NULL, NULL);
}

const char *save_in_folder(struct folder *folder, s64 unix_ns, const char *label,
			   void (*fill)(FILE *file))
{
	size_t length = strlen(folder->path);
	time_t second = unix_ns / NS_PER_S;
	char stamp[32], name[NAME_MAX];
	struct tm parts;

	strftime(stamp, sizeof(stamp), "%Y%m%dT%H%M%S", gmtime_r(&second, &parts));
	snprintf(name, sizeof(name), "asi%u-%s.%03lldZ-%s.pcapng", folder->master, stamp,
		 unix_ns % NS_PER_S / NS_PER_MS, label);
	snprintf(folder->saved, sizeof(folder->saved), "%s%s%s", folder->path,
		 length && folder->path[length - 1] == '/' ? "" : "/", name);
	return save(folder, name, fill);
}
