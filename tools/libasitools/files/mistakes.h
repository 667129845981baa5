/* SPDX-License-Identifier: GPL-2.0-only */
/* A list of all the mistakes in a file, so that the user can correct them all in one go. */
#ifndef ASITOOLS_FILES_MISTAKES_H
#define ASITOOLS_FILES_MISTAKES_H

#include <limits.h>
#include <linux/asi/plain.h>

#define MOST_MISTAKES	1000

struct mistake {
	unsigned int line;	/* 0 for the file as a whole */
	bool minor;		/* only a warning in a stored file, which must keep loading */
	char cause[400];
};

/* Before use, zero the members up to @list. The large @list itself need not be initialized. */
struct mistakes {
	char path[PATH_MAX];		/* a copy, for messages */
	bool stored;			/* the file has a format key, as saved files do */
	unsigned int count;
	struct mistake list[MOST_MISTAKES];	/* sorted by line */
};

/* These add a mistake with a copy of @cause, unless that is NULL. They return whether it is set. */
bool add_mistake(struct mistakes *mistakes, unsigned int line, const char *cause);
bool add_minor(struct mistakes *mistakes, unsigned int line, const char *cause);

/*
 * Returns whether the file may be loaded despite @mistake. It never may if the list is full,
 * because reading stopped there.
 */
static inline bool is_tolerated(const struct mistakes *mistakes, const struct mistake *mistake)
{
	return mistake->minor && mistakes->stored && mistakes->count < MOST_MISTAKES;
}

/* Returns "PATH:LINE: cause", or "PATH: cause" if @line is 0. */
const char *located(const char *path, unsigned int line, const char *cause);
/*
 * Returns the mistakes that are not tolerated, one on each line, or NULL if there are none. If they
 * are too many for one message, it ends with the number of those left out.
 */
const char *mistakes_text(const struct mistakes *mistakes);

#endif /* ASITOOLS_FILES_MISTAKES_H */
