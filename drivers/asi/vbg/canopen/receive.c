// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: passing each frame from the node to the code that handles its type. */
#include <linux/string.h>

#include "nmt.h"
#include "receive.h"
#include "sdo.h"
#include "trouble.h"

/*
 * A PDO of the wrong length is trouble only after we have started the node. Before that, it may
 * still have the mapping that an earlier CANopen master gave it.
 */
static void take_pdo(struct canopen *co, unsigned int number, const struct can_frame *frame)
{
	atomic_inc(&co->pdo_frames);
	if (frame->len == CANOPEN_PDO_BYTES)
		co->ops->pdo(co, number, frame->data);
	else if (READ_ONCE(co->supervised))
		canopen_fail(co, CANOPEN_NONSENSE);
}

/* Handles a frame whose identifier has the node's number in its low seven bits. Never sleeps. */
void canopen_receive(struct canopen *co, const struct can_frame *frame)
{
	canid_t id = frame->can_id - co->node;
	u8 data[CAN_MAX_DLEN] = {};

	memcpy(data, frame->data, min_t(size_t, frame->len, sizeof(data)));
	if (id == CANOPEN_ID_EMERGENCY)
		co->ops->emergency(co, data);
	if (id == CANOPEN_ID_HEARTBEAT && frame->len == 1)
		canopen_take_heartbeat(co, data[0]);
	if (id == CANOPEN_ID_SDO_ANSWER && frame->len == CAN_MAX_DLEN)
		canopen_take_sdo_answer(co, data);
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++) {
		if (id == CANOPEN_ID_TPDO(number))
			take_pdo(co, number, frame);
	}
}
