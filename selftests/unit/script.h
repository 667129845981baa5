/* SPDX-License-Identifier: GPL-2.0-only */
/* Random things to do to a line, for the property test and the fuzzer. */
#ifndef SELFTESTS_SCRIPT_H
#define SELFTESTS_SCRIPT_H

#include "desk.h"

#define SCRIPT_SLAVES	10

/* Whoever runs the script provides this: a number below @limit. */
unsigned int choose(unsigned int limit);

void script_begin(void);
void script_plug(void);
void script_spoil(void);
void script_command(void);
/* Requests that have not ended. It frees those that have, so a late use of one shows. */
unsigned int script_pending(void);
void script_end(void);

#endif /* SELFTESTS_SCRIPT_H */
