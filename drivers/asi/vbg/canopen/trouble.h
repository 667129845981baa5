/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Trouble is any reason why the node can no longer be relied on. The first cause is recorded, and
 * all SDO transfers then fail until canopen_start_afresh() clears it.
 */
#ifndef ASI_VBG_CANOPEN_TROUBLE_H
#define ASI_VBG_CANOPEN_TROUBLE_H

#include "client.h"

enum canopen_trouble {
	CANOPEN_FINE,
	CANOPEN_NO_INTERFACE,
	CANOPEN_DOWN,
	CANOPEN_BUS_OFF,
	CANOPEN_QUEUE_FULL,
	CANOPEN_SILENT,
	CANOPEN_REBOOTED,
	CANOPEN_NOT_OPERATIONAL,
	/* Each cause from here on means that the node does answer. Callers rely on this order. */
	CANOPEN_ABORTED,
	CANOPEN_NONSENSE,
	CANOPEN_DISOBEDIENT,
	CANOPEN_NOT_STARTING,
	CANOPEN_PDO_CHANGED,
};

static inline enum canopen_trouble canopen_trouble(const struct canopen *co)
{
	return atomic_read(&co->trouble);
}

int canopen_fail(struct canopen *co, enum canopen_trouble trouble);
const char *canopen_explain(enum canopen_trouble trouble);

#endif /* ASI_VBG_CANOPEN_TROUBLE_H */
