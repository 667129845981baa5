/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What configuration files and the simulator's line files share: INI syntax, a [line]
 * section with the format's version, [slave ADDR] sections, and an [end].
 */
#ifndef ASI_TOOLS_LINEFILE_H
#define ASI_TOOLS_LINEFILE_H

#include "parse.h"

#define LINEFILE_FORMAT	1

/* A handler returns NULL, or what is wrong. Keys are given as indexes, each at most once. */
struct linefile_format {
	const char * const *line_keys;
	const char * const *slave_keys;
	const char *(*line_key)(void *context, unsigned int key, const char *value,
				unsigned int line);
	const char *(*slave)(void *context, unsigned int address, unsigned int line);
	const char *(*slave_key)(void *context, unsigned int address, unsigned int key,
				 const char *value, unsigned int line);
	/* The slave key whose value may hold a '#' without that starting a comment, or -1. */
	int free_text_key;
};

/* Returns NULL, or "PATH:LINE: what is wrong". */
const char *linefile_read(const char *path, const struct linefile_format *format, void *context);
const char *linefile_error(const char *path, unsigned int line, const char *wrong);

#endif /* ASI_TOOLS_LINEFILE_H */
