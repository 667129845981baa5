/* SPDX-License-Identifier: GPL-2.0-only */
/* asi-bridge check: finding out, with the owner of a device, how it really behaves. */
#ifndef BRIDGE_SETUP_CHECK_H
#define BRIDGE_SETUP_CHECK_H

#include "../core/settings.h"

/*
 * Saves the answers at @path, and writes a report. It exits with status 1 unless the check passes.
 */
void run_check(const struct settings *settings, const char *path, const char *report_path);

#endif /* BRIDGE_SETUP_CHECK_H */
