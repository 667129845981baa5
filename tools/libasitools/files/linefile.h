/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What configuration files and the simulator's line files share: INI syntax, a [line]
 * section, [slave ADDR] sections, and in a stored file the format's version and an [end].
 */
#ifndef ASITOOLS_FILES_LINEFILE_H
#define ASITOOLS_FILES_LINEFILE_H

#include <linux/asi/plain.h>

#include "files/mistakes.h"

#define LINEFILE_FORMAT	1
/* The keys under a slave's heading that is wrong are still checked, as those of this address. */
#define NOWHERE_SLAVE	ASI_ADDRESS_B

struct linefile_entry {
	unsigned int address;	/* in a slave's section */
	unsigned int key;	/* an index into the keys; each comes at most once */
	const char *value;
	bool quoted;
	unsigned int line;
};

/* A handler returns NULL, or what is wrong. */
struct linefile_format {
	const char * const *line_keys;
	const char * const *slave_keys;
	const char *(*line_key)(void *context, const struct linefile_entry *entry);
	const char *(*slave)(void *context, unsigned int address, unsigned int line);
	const char *(*slave_key)(void *context, const struct linefile_entry *entry);
	/* The keys that take bits, those that take a list, and whether words are such a list. */
	const char * const *bits_keys;
	const char * const *list_keys;
	bool (*is_list)(const char *key, const char *words);
	/* The key whose value may hold a '#' without that starting a comment, or NULL. */
	const char *free_text_key;
};

/* Reads the file at the path in @mistakes. Returns whether it has been read to its end. */
bool linefile_read(const char *path, const struct linefile_format *format, void *context,
		   struct mistakes *mistakes);

#endif /* ASITOOLS_FILES_LINEFILE_H */
