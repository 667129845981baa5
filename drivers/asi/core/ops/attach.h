/* SPDX-License-Identifier: GPL-2.0-only */
/* Creating and removing the masters of gateways. */
#ifndef ASI_CORE_OPS_ATTACH_H
#define ASI_CORE_OPS_ATTACH_H

#include "../master.h"
#include "attachment.h"

enum asi_reason asi_attach(struct asi_attachment *attachment);
enum asi_reason asi_detach(struct asi_master *master, struct asi_op *op);

#endif /* ASI_CORE_OPS_ATTACH_H */
