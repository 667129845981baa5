/* SPDX-License-Identifier: GPL-2.0-only */
/* The names that follow from a bridge's settings. */
#ifndef BRIDGE_CORE_NAMING_H
#define BRIDGE_CORE_NAMING_H

#include "settings.h"

#define BRIDGE_STORE	"/etc/asi/bridges"

/* These results are short-lived, as text/text.h explains. */
/* The master's serial number, which is made from the host and the port. */
const char *bridge_serial(const struct settings *settings);
/* SERIAL-LINE, which names the bridge's file and its systemd unit. */
const char *bridge_name(const struct settings *settings);
/* HOST or HOST:PORT, as a user would type it. */
const char *host_text(const struct settings *settings);
/* The words after "asi-bridge" or "asi-bridge check" that name this device. */
const char *device_words(const struct settings *settings);

/* Whether all the answers are known without which outputs could do harm. */
bool is_checked(const struct settings *settings);

#endif /* BRIDGE_CORE_NAMING_H */
