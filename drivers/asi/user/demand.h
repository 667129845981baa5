/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the process what the line is to do. The master must be locked. */
#ifndef ASI_USER_DEMAND_H
#define ASI_USER_DEMAND_H

#include "proxy.h"

u64 proxy_reactions_due(const struct proxy *proxy);
void proxy_get_demand(struct proxy *proxy, struct asi_user_demand *message);

#endif /* ASI_USER_DEMAND_H */
