/* SPDX-License-Identifier: GPL-2.0-only */
/* Asking the owner of a device questions while its line keeps running, and recording them. */
#ifndef BRIDGE_SETUP_INTERVIEW_H
#define BRIDGE_SETUP_INTERVIEW_H

#include <stdio.h>

#include "text/text.h"

#include "../core/bridge.h"

struct interview {
	struct bridge *bridge;
	FILE *record;		/* gets each question with its answer */
	bool is_silent;		/* no cycles run while a question is open */
	bool given_up;		/* the owner has left, or the bridge has trouble */
};

/* Returns the answer, or NULL if the interview has been given up. */
const char *ask_owner(struct interview *interview, const char *question);
/* Returns false also if the interview has been given up. */
__printf(2, 3) bool owner_says_yes(struct interview *interview, const char *format, ...);

#endif /* BRIDGE_SETUP_INTERVIEW_H */
