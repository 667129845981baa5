/* SPDX-License-Identifier: GPL-2.0-only */
/* All that is wrong with a file, so that one round is enough to mend it. */
#ifndef ASITOOLS_FILES_MISTAKES_H
#define ASITOOLS_FILES_MISTAKES_H

#include <limits.h>
#include <linux/asi/plain.h>

#define MOST_MISTAKES	1000

struct mistake {
	unsigned int line;	/* 0 for the file as a whole */
	bool minor;		/* a stored file may have it, and must go on loading */
	char cause[400];
};

/* Only the head needs to be set: the path, and zeros. */
struct mistakes {
	char path[PATH_MAX];		/* a copy, for messages */
	bool stored;			/* the file has a format key */
	unsigned int count;
	struct mistake list[MOST_MISTAKES];	/* by line */
};

/* These do nothing if @cause is NULL, and return whether it is not. */
bool add_mistake(struct mistakes *mistakes, unsigned int line, const char *cause);
bool add_minor(struct mistakes *mistakes, unsigned int line, const char *cause);

/* Whether the file loads all the same. One with a full list has not been read to its end. */
static inline bool is_tolerated(const struct mistakes *mistakes, const struct mistake *mistake)
{
	return mistake->minor && mistakes->stored && mistakes->count < MOST_MISTAKES;
}

/* "PATH:LINE: cause" */
const char *located(const char *path, unsigned int line, const char *cause);
/* Those that are not tolerated, each on a line, as far as there is room; or NULL. */
const char *mistakes_text(const struct mistakes *mistakes);

#endif /* ASITOOLS_FILES_MISTAKES_H */
