/* SPDX-License-Identifier: GPL-2.0-only */
/* Creating, finding and removing proxies. These functions sleep. */
#ifndef ASI_USER_LIFE_H
#define ASI_USER_LIFE_H

#include "proxy.h"

enum asi_reason proxy_acquire(struct device *parent, struct asi_user_master *wanted,
			      struct proxy **proxy);
void proxy_release(struct proxy *proxy);
enum asi_reason proxy_show(struct proxy *proxy);

void proxies_init(void);
void proxies_exit(void);

#endif /* ASI_USER_LIFE_H */
