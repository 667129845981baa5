/* SPDX-License-Identifier: GPL-2.0-only */
/* All that is wrong with a file, so that one round is enough to mend it. */
#ifndef ASI_TOOLS_MISTAKES_H
#define ASI_TOOLS_MISTAKES_H

#include "text.h"

#define MOST_MISTAKES	1000

struct mistake {
	unsigned int line;	/* 0 for the file as a whole */
	bool tolerated;		/* the file loads all the same */
	char cause[400];
};

/* Only the head needs to be set: the path, and zeros. */
struct mistakes {
	const char *path;
	bool stored;			/* the file has a format key */
	unsigned int count;
	unsigned int serious;
	struct mistake list[MOST_MISTAKES];	/* by line */
};

/* These do nothing if @cause is NULL, and return whether it is not. */
bool add_mistake(struct mistakes *mistakes, unsigned int line, const char *cause);
/* For one that does no harm. A stored file must go on loading, so there it is tolerated. */
bool add_tolerated(struct mistakes *mistakes, unsigned int line, const char *cause);

/* "PATH:LINE: cause" */
const char *located(const char *path, unsigned int line, const char *cause);
/* The serious ones, each on a line, as many as a message has room for; or NULL. */
const char *mistakes_text(const struct mistakes *mistakes);

#endif /* ASI_TOOLS_MISTAKES_H */
