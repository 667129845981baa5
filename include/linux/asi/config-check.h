/* SPDX-License-Identifier: GPL-2.0-only */
/* What makes a configuration valid. Plain C, so that the tools check a file as the kernel will. */
#ifndef _LINUX_ASI_CONFIG_CHECK_H
#define _LINUX_ASI_CONFIG_CHECK_H

#include <linux/asi/projection.h>
#include <linux/asi/request.h>

enum asi_reason asi_config_check(struct asi_config *config, u32 capabilities, struct asi_op *op);
enum asi_reason asi_point_names_check(struct asi_point_names *names, u64 *named, struct asi_op *op);
enum asi_reason asi_names_check_together(const struct asi_config *config,
					 const struct asi_point_names *names, struct asi_op *op);
enum asi_reason asi_parameter_check(const struct asi_codes *codes, u8 parameter);
bool asi_name_is_valid(const char *name);

#endif /* _LINUX_ASI_CONFIG_CHECK_H */
