/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Advice in plain sentences on what is wrong with a line and what to do about it, as 'asictl
 * status' prints it. These functions ask the master nothing: they work on the data that they are
 * given.
 */
#ifndef ASITOOLS_ADVICE_ADVICE_H
#define ASITOOLS_ADVICE_ADVICE_H

#include <linux/asi/plain.h>

#include "line/listing.h"

/* Called once for each sentence. It must copy @sentence if it needs it after returning. */
typedef void adviser(const char *sentence, void *context);

/* Gives all the advice: on the line, on each address, on claims, and on unstored parameters. */
void advise(const struct listing *listing, adviser *say, void *context);
/* Gives only the advice on the line as a whole, such as that it is offline or has no power. */
void advise_on_line(const struct asi_status *status, adviser *say, void *context);

#endif /* ASITOOLS_ADVICE_ADVICE_H */
