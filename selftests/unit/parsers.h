/* SPDX-License-Identifier: GPL-2.0-only */
/* The parsers of our files, fed from memory. Each returns NULL, or what is wrong. */
#ifndef SELFTESTS_PARSERS_H
#define SELFTESTS_PARSERS_H

#include "../../tools/asictl/config-file.h"
#include "../../tools/asisim/settings.h"

const char *read_config(const void *bytes, size_t size, struct asi_config *config);
const char *read_line_file(const void *bytes, size_t size, struct line_plan *plan);
/* All of them, also the tolerated ones, of the last read_config(). */
const struct mistakes *last_mistakes(void);
/* The text that would replace a file with @old in it, or none. It lasts until the next call. */
const char *write_config(const struct asi_config *config, const void *old, size_t size);

#endif /* SELFTESTS_PARSERS_H */
