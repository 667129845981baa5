/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rules of projection that need no running line. Plain C, so that the tools can apply the same
 * rules to a file.
 */
#ifndef _LINUX_ASI_PROJECTION_H
#define _LINUX_ASI_PROJECTION_H

#include <linux/asi/slave.h>

/* Fail-safe values are chosen for one type of slave, so they are dropped when the type changes. */
static inline void asi_drop_failsafe(struct asi_slave_config *slave)
{
	slave->failsafe = ASI_FAILSAFE_OFF;
	slave->failsafe_digital = 0;
	memset(slave->failsafe_channel, 0, sizeof(slave->failsafe_channel));
}

void asi_config_defaults(struct asi_config *config, u32 capabilities);
bool asi_codes_match(const struct asi_slave_config *config, const struct asi_codes *codes);
enum asi_reason asi_slave_mismatch(const struct asi_slave_config *config,
				   const struct asi_slave *slave);
unsigned int asi_free_address(const struct asi_config *config, u64 used, u64 standard, bool ab);

#endif /* _LINUX_ASI_PROJECTION_H */
