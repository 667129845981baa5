/* SPDX-License-Identifier: GPL-2.0-only */
/* The present state of all lines, as the JSON from which the page draws itself. */
#ifndef ASI_WEB_STATE_H
#define ASI_WEB_STATE_H

#include <stdio.h>

void print_state(FILE *out);

#endif /* ASI_WEB_STATE_H */
