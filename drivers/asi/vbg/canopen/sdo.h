/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * CANopen: reading (uploading) and writing (downloading) the node's objects.
 *
 * canopen_upload() and canopen_download() sleep. Besides -EIO they can fail in three ways that are
 * not recorded as trouble, since the caller may expect them. They return -EREMOTEIO if the node
 * aborts the transfer, with its reason in abort_code; -ETIMEDOUT if the node has not answered
 * anything since canopen_start_afresh(); and -ECANCELED if the guard withdraws a write. A caller
 * that cannot go on after such a failure passes the result to canopen_escalate().
 */
#ifndef ASI_VBG_CANOPEN_SDO_H
#define ASI_VBG_CANOPEN_SDO_H

#include "client.h"

int canopen_upload(struct canopen *co, u32 object, u8 *data, size_t room);
int canopen_download(struct canopen *co, u32 object, const u8 *data, size_t size,
		     struct canopen_guard *guard);
int canopen_escalate(struct canopen *co, int result);
void canopen_take_sdo_answer(struct canopen *co, const u8 *data);

#endif /* ASI_VBG_CANOPEN_SDO_H */
