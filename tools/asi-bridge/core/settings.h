/* SPDX-License-Identifier: GPL-2.0-only */
/* Which device a bridge drives, and what its owner has found out about it. */
#ifndef BRIDGE_CORE_SETTINGS_H
#define BRIDGE_CORE_SETTINGS_H

#include <linux/asi/plain.h>

#include "net/endpoint.h"

#define DEFAULT_TIMEOUT_MS	500
#define UNSET			(-1)

enum polarity { ON_IS_1, ON_IS_0 };
enum without_host { OUTPUTS_OFF, OUTPUTS_STAY };

struct settings {
	const struct device *device;
	char host[HOST_SIZE];
	int port;
	int master;		/* counted from 1, as on the device */
	int offset;		/* of a terminal in its coupler's image, in registers; or UNSET */
	int timeout_ms;

	/* The answers of "asi-bridge check", each UNSET while it is not known */
	int polarity;
	int without_host;
};

#endif /* BRIDGE_CORE_SETTINGS_H */
