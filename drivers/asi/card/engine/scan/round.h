/* SPDX-License-Identifier: GPL-2.0-only */
/* Making the scan's calls, and going round all addresses when there is nothing else to do. */
#ifndef ASI_ENGINE_SCAN_ROUND_H
#define ASI_ENGINE_SCAN_ROUND_H

#include "../state.h"

void asi_scan_plan(struct asi_engine *engine);

#endif /* ASI_ENGINE_SCAN_ROUND_H */
