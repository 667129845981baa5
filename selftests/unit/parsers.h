/* SPDX-License-Identifier: GPL-2.0-only */
/* The parsers of our files, fed from memory. Each returns NULL, or what is wrong. */
#ifndef SELFTESTS_PARSERS_H
#define SELFTESTS_PARSERS_H

#include <libasi.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../tools/asisim/settings.h"
#include "files/config-file.h"
#include "line/shape.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/point.h"
#include "names/settings.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

const char *read_config(const void *bytes, size_t size, struct asi_config *config);
const char *read_line_file(const void *bytes, size_t size, struct line_plan *plan);
/* All of them, also the tolerated ones, of the last read_config(). */
const struct mistakes *last_mistakes(void);
/* The text that would replace a file with @old in it, or none. It lasts until the next call. */
const char *write_config(const struct asi_config *config, const void *old, size_t size);

#endif /* SELFTESTS_PARSERS_H */
