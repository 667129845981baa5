// SPDX-License-Identifier: GPL-2.0-only
/* Logging why a connection has failed, and the gateway's emergency messages. */
#include <linux/asi/compat.h>
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "log.h"

void vbg_log_trouble(struct vbg *gw)
{
	const struct canopen *co = &gw->co;
	enum canopen_trouble trouble = canopen_trouble(co);
	const char *cause = canopen_explain(trouble);

	if (!__ratelimit(&gw->log_limit))
		return;
	if (co->abort_code && (trouble == CANOPEN_ABORTED || trouble == CANOPEN_NONSENSE ||
			       trouble == CANOPEN_SILENT))
		dev_warn(gw->dev, "%s, node %u: %s (object %04x:%02x, abort code 0x%08x)\n",
			 co->interface, co->node, cause, co->abort_object >> 8,
			 co->abort_object & 0xff, co->abort_code);
	else
		dev_warn(gw->dev, "%s, node %u: %s\n", co->interface, co->node, cause);
}

/*
 * Logs an emergency message as numbers, since the manual explains none of them. These messages have
 * their own rate limit, so that they cannot suppress the cause of a fault. This is called from the
 * CAN receive path.
 */
void vbg_log_emergency(struct vbg *gw, const u8 *data)
{
	if (!__ratelimit(&gw->emergency_limit))
		return;
	dev_warn(gw->dev, "%s, node %u: emergency 0x%04x, error register 0x%02x, data %5ph\n",
		 gw->co.interface, gw->co.node, get_unaligned_le16(data), data[2], data + 3);
}
