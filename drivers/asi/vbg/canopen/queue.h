/* SPDX-License-Identifier: GPL-2.0-only */
/* CANopen: sending frames. -EAGAIN means that there is no room now, and a later try may work. */
#ifndef ASI_VBG_CANOPEN_QUEUE_H
#define ASI_VBG_CANOPEN_QUEUE_H

#include "client.h"

/*
 * How long a frame may wait in the interface before we call the bus stalled. This allows for a
 * round trip to a USB adapter, and for 16 other frames to win arbitration first.
 */
static inline unsigned int canopen_late_us(const struct canopen *co)
{
	return 10 * USEC_PER_MSEC + 16 * READ_ONCE(co->frame_us);
}

/*
 * How long a stall may last before it is trouble. A short stall is normal while other nodes win
 * arbitration.
 */
static inline unsigned int canopen_stall_limit_ms(const struct canopen *co)
{
	return co->timeout_ms / 5;
}

int canopen_send(struct canopen *co, canid_t id, const u8 *data, u8 length);
int canopen_send_wait(struct canopen *co, canid_t id, const u8 *data, u8 length,
		      struct canopen_guard *guard);
int canopen_send_pdo(struct canopen *co, unsigned int number, const u8 *data);
void canopen_note_sent(struct canopen *co, canid_t id);
void canopen_reset_queue(struct canopen *co);
bool canopen_is_stalled(struct canopen *co);

#endif /* ASI_VBG_CANOPEN_QUEUE_H */
