/* SPDX-License-Identifier: GPL-2.0-only */
/* The flight recorder's directory. Each function returns NULL, or else an error message. */
#ifndef ASICTL_TRACE_FOLDER_H
#define ASICTL_TRACE_FOLDER_H

#include <limits.h>
#include <stdio.h>

#include <linux/asi/plain.h>

struct folder {
	const char *path;
	unsigned int master;	/* other masters' files are left alone */
	unsigned int keep;	/* the most files of this master */
	char saved[PATH_MAX];	/* the path of the file that was saved last */
};

/* Makes the directory if it is missing, and checks that files can be saved there. */
const char *prepare_folder(struct folder *folder);
/*
 * Has @fill write a new file, and deletes old ones if there are too many. Its name is made of the
 * time and of @label. Even after a power cut, the file is either whole or not there.
 */
const char *save_in_folder(struct folder *folder, s64 unix_ns, const char *label,
			   void (*fill)(FILE *file));

#endif /* ASICTL_TRACE_FOLDER_H */
