/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: includes every header that a user of /dev/asiN needs. */
#ifndef _UAPI_ASI_ASI_H
#define _UAPI_ASI_ASI_H

#include <asi/config.h>
#include <asi/control.h>
#include <asi/points.h>
#include <asi/process.h>
#include <asi/reasons.h>
#include <asi/status.h>
#include <asi/trace.h>
#include <asi/transfer.h>
#include <asi/types.h>

#endif /* _UAPI_ASI_ASI_H */
