// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: recording why the node can no longer be relied on, and describing it for the log. */
#include <linux/sched.h>

#include "trouble.h"

const char *canopen_explain(enum canopen_trouble trouble)
{
	static const char * const causes[] = {
		[CANOPEN_FINE]		  = "all is well",
		[CANOPEN_NO_INTERFACE]	  = "the interface is gone",
		[CANOPEN_DOWN]		  = "the interface is down",
		[CANOPEN_BUS_OFF]	  = "the interface is bus-off",
		[CANOPEN_QUEUE_FULL]	  = "the transmit queue is full or stands still",
		[CANOPEN_SILENT]	  = "the node is silent",
		[CANOPEN_REBOOTED]	  = "the node has rebooted",
		[CANOPEN_NOT_OPERATIONAL] = "the node is no longer operational",
		[CANOPEN_ABORTED]	  = "the node has aborted an SDO transfer",
		[CANOPEN_NONSENSE]	  = "the node's answer makes no sense",
		[CANOPEN_DISOBEDIENT]	  = "the node does not do as it is told",
		[CANOPEN_NOT_STARTING]	  = "the node refuses to become operational",
		[CANOPEN_PDO_CHANGED]	  = "the settings of a PDO have changed",
	};

	return causes[trouble];
}

/* Records @trouble and alerts the user, unless a cause is recorded already. Returns -EIO. */
int canopen_fail(struct canopen *co, enum canopen_trouble trouble)
{
	if (atomic_cmpxchg(&co->trouble, CANOPEN_FINE, trouble) == CANOPEN_FINE) {
		wake_up(&co->wait);
		co->ops->alert(co);
	}
	return -EIO;
}
