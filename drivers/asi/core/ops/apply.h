/* SPDX-License-Identifier: GPL-2.0-only */
/* Applying an edited configuration. */
#ifndef ASI_CORE_OPS_APPLY_H
#define ASI_CORE_OPS_APPLY_H

#include "caller.h"

enum asi_reason asi_config_apply(struct asi_caller *caller, struct asi_op *op,
				 bool provisional_denied);

#endif /* ASI_CORE_OPS_APPLY_H */
