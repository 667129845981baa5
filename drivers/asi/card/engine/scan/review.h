/* SPDX-License-Identifier: GPL-2.0-only */
/* Deciding again, after a change, which of the detected slaves may be active. */
#ifndef ASI_ENGINE_SCAN_REVIEW_H
#define ASI_ENGINE_SCAN_REVIEW_H

#include "../state.h"

void asi_review(struct asi_engine *engine);

#endif /* ASI_ENGINE_SCAN_REVIEW_H */
