/* SPDX-License-Identifier: GPL-2.0-only */
/* Passing demands and requests to a master's driver. The master must be locked. */
#ifndef ASI_CORE_LINE_DRIVER_H
#define ASI_CORE_LINE_DRIVER_H

#include "../master.h"

void asi_master_sync(struct asi_master *master);
enum asi_reason asi_master_settle(struct asi_master *master);
enum asi_reason asi_master_request(struct asi_master *master, struct asi_request *request,
				   const bool *hung_up);
void asi_master_cancel_requests(struct asi_master *master, enum asi_reason reason);

#endif /* ASI_CORE_LINE_DRIVER_H */
