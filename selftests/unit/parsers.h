/* SPDX-License-Identifier: GPL-2.0-only */
/* The parsers of our files, fed from memory. Each returns NULL, or what is wrong. */
#ifndef SELFTESTS_PARSERS_H
#define SELFTESTS_PARSERS_H

#include "../../tools/asictl/config-file.h"
#include "../../tools/asisim/settings.h"

const char *read_config(const void *bytes, size_t size, struct asi_config *config);
const char *read_line_file(const void *bytes, size_t size, struct line_plan *plan);

#endif /* SELFTESTS_PARSERS_H */
