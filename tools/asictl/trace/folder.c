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

static const char *label_of(const struct dirent *file)
{
	return strchr(file->d_name, 'Z');
}

/* Files with the same label follow each other, the oldest first. */
static int by_label(const struct dirent **a, const struct dirent **b)
{
	return strcmp(label_of(*a) ?: "", label_of(*b) ?: "") ?: strcmp((*a)->d_name, (*b)->d_name);
}

/*
 * Returns the oldest file of the label that has the most. So a slave that fails all the time cannot
 * push out the file of a fault that has come only once.
 */
static int least_wanted(struct dirent **files, int count)
{
	int chosen = 0, most = 0;

	for (int first = 0, end = 0; first < count; first = end) {
		while (end < count && !strcmp(label_of(files[end]), label_of(files[first])))
			end++;
		if (end - first > most ||
		    (end - first == most && strcmp(files[first]->d_name, files[chosen]->d_name) < 0)) {
			chosen = first;
			most = end - first;
		}
	}
	return chosen;
}

/* Deletes files until there is room for one more. Returns 0, or -1 with errno. */
static int make_room(const struct folder *folder, int directory)
{
	struct dirent **files;
	int found = scandirat(directory, ".", &files, NULL, by_label), count = 0, result = 0;

	if (found < 0)
		return -1;
	for (int i = 0; i < found; i++) {
		if (fnmatch(text(OWN_NAME, folder->master), files[i]->d_name, 0))
			free(files[i]);
		else
			files[count++] = files[i];
	}
	while (!result && count > 0 && count >= (int)folder->keep) {
		int chosen = least_wanted(files, count);

		result = unlinkat(directory, files[chosen]->d_name, 0) && errno != ENOENT ? -1 : 0;
		free(files[chosen]);
		memmove(files + chosen, files + chosen + 1, (--count - chosen) * sizeof(void *));
	}
	while (count)
		free(files[--count]);
	free(files);
	return result;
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

/* Without a @name, this only tries. The directory is made each time, since it may be deleted. */
static const char *save(const struct folder *folder, const char *name, void (*fill)(FILE *file))
{
	const char *wrong = NULL;
	char draft[32];
	int directory;

	snprintf(draft, sizeof(draft), ".asi%u.part", folder->master);
	directory = mkdir(folder->path, 0777) && errno != EEXIST ? -1 :
		    open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (directory < 0)
		return text("cannot use the directory %s: %s", folder->path, strerror(errno));
	/* A second recorder for this master would use the same draft. */
	flock(directory, LOCK_EX);
	if ((name && make_room(folder, directory)) || write_whole(directory, draft, fill) ||
	    (name && renameat(directory, draft, directory, name)))
		wrong = text("cannot save a file in %s: %s", folder->path, strerror(errno));
	unlinkat(directory, draft, 0);
	fsync(directory);
	close(directory);
	return wrong;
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
