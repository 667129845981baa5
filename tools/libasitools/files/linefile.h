/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The syntax that configuration files and the simulator's line files share: INI, with one [line]
 * section and a [slave ADDR] section for each slave. A file that a program has saved also has a
 * format key and ends with [end].
 */
#ifndef ASITOOLS_FILES_LINEFILE_H
#define ASITOOLS_FILES_LINEFILE_H

#include <linux/asi/plain.h>

#include "files/mistakes.h"

#define LINEFILE_FORMAT	1
/*
 * If a slave's heading is invalid, the keys below it are still checked. They are passed with this
 * address, 0B, which no slave can have.
 */
#define NOWHERE_SLAVE	ASI_ADDRESS_B

/* One "key = value". The entry and its @value are valid only during the call of the handler. */
struct linefile_entry {
	unsigned int address;	/* of the slave, in a slave's section */
	unsigned int key;	/* an index into the table of keys; at most once in a section */
	const char *value;
	bool quoted;
	unsigned int line;
};

/*
 * Describes one kind of file. The three handlers are called for each key of [line], each slave's
 * heading and each key of a slave. They return NULL, or an error message.
 */
struct linefile_format {
	const char * const *line_keys;
	const char * const *slave_keys;
	const char *(*line_key)(void *context, const struct linefile_entry *entry);
	const char *(*slave)(void *context, unsigned int address, unsigned int line);
	const char *(*slave_key)(void *context, const struct linefile_entry *entry);
	/*
	 * For noticing ambiguous values and comments: the keys whose value is bits, those whose
	 * value is a list, and a function that returns whether @words are a valid list for @key.
	 */
	const char * const *bits_keys;
	const char * const *list_keys;
	bool (*is_list)(const char *key, const char *words);
	/* The keys whose value may contain a '#' that does not start a comment, or NULL. */
	const char * const *free_text_keys;
};

/*
 * Reads the file at @path, calls the handlers of @format with @context, and adds what is wrong to
 * @mistakes. Returns whether it found a section and read the file to its end.
 */
bool linefile_read(const char *path, const struct linefile_format *format, void *context,
		   struct mistakes *mistakes);

#endif /* ASITOOLS_FILES_LINEFILE_H */
