/* SPDX-License-Identifier: GPL-2.0-only */
/* The parsers of our files, fed from memory. The read functions return NULL or a message. */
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
/* The names of points that the last read_config() found, and those that write_config() writes. */
const struct asi_point_names *last_point_names(void);
extern struct asi_point_names point_names_to_write;
/* All mistakes that the last read_config() found, including those with which a file still loads. */
const struct mistakes *last_mistakes(void);
/*
 * Returns the text that saving @config gives, valid until the next call. @old has the contents of
 * the file that is replaced, whose comments are kept, or is NULL.
 */
const char *write_config(const struct asi_config *config, const void *old, size_t size);

#endif /* SELFTESTS_PARSERS_H */
