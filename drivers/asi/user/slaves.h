/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning the last report into the line's slaves and inputs. The master must be locked. */
#ifndef ASI_USER_SLAVES_H
#define ASI_USER_SLAVES_H

#include "proxy.h"

void proxy_drop_slaves(struct proxy *proxy);
void proxy_forget_moved_slave(struct proxy *proxy, unsigned int address);
void proxy_detect_slaves(struct proxy *proxy);
void proxy_admit_slaves(struct proxy *proxy);
void proxy_update_inputs(struct proxy *proxy);
void proxy_note_parameter(struct proxy *proxy, unsigned int address, u8 sent, const u8 *echo);

#endif /* ASI_USER_SLAVES_H */
