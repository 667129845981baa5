// SPDX-License-Identifier: GPL-2.0-only
/* CANopen: expedited and segmented SDO transfers. */
#include <linux/asi/compat.h>
#include <linux/bitfield.h>

#include "canopen.h"

/* The first byte of a frame */
#define SPECIFIER		GENMASK(7, 5)
#define TOGGLE			BIT(4)
#define UNUSED_OF_4		GENMASK(3, 2)
#define EXPEDITED		BIT(1)
#define SIZE_GIVEN		BIT(0)
#define UNUSED_OF_7		GENMASK(3, 1)
#define LAST_SEGMENT		BIT(0)

#define DOWNLOAD_SEGMENT	0x00
#define DOWNLOAD		0x20
#define UPLOAD			0x40
#define UPLOAD_SEGMENT		0x60
#define ABORT			0x80
#define SEGMENT_UPLOADED	0x00
#define SEGMENT_DOWNLOADED	0x20
#define UPLOADING		0x40
#define DOWNLOADING		0x60

#define ABORT_TOGGLE		0x05030000
#define ABORT_TIMEOUT		0x05040000
#define ABORT_SPECIFIER		0x05040001
#define ABORT_LENGTH		0x06070010
#define ABORT_GENERAL		0x08000000

#define OBJECT_BYTES		3
#define EXPEDITED_BYTES		4
#define SEGMENT_BYTES		7
#define SLICE_MS		10

struct transfer {
	struct canopen *co;
	u8 object[OBJECT_BYTES];
	u8 answer[CAN_MAX_DLEN];
};

#define TRANSFER(co_, index, subindex) \
	{ .co = (co_), .object = { (index) & 0xff, (index) >> 8, (subindex) } }

static void fill(const struct transfer *transfer, u8 *frame, u8 command, u32 value)
{
	frame[0] = command;
	memcpy(frame + 1, transfer->object, OBJECT_BYTES);
	put_unaligned_le32(value, frame + 1 + OBJECT_BYTES);
}

static int give_up(struct transfer *transfer, u32 code)
{
	u8 frame[CAN_MAX_DLEN];

	fill(transfer, frame, ABORT, code);
	canopen_send_sdo(transfer->co, frame);
	return canopen_fail(transfer->co,
			    code == ABORT_TIMEOUT ? CANOPEN_SILENT : CANOPEN_NONSENSE);
}

/* In slices, so that a stall of the host is not blamed on the node. */
static bool await_answer(struct transfer *transfer)
{
	struct canopen *co = transfer->co;
	bool answered;

	for (unsigned int ms = 0; ms < co->timeout_ms; ms += SLICE_MS) {
		if (wait_event_idle_timeout(co->answer_wait,
					    READ_ONCE(co->answered) || canopen_trouble(co),
					    msecs_to_jiffies(SLICE_MS)))
			break;
	}
	spin_lock_bh(&co->answer_lock);
	answered = co->answered;
	memcpy(transfer->answer, co->answer, sizeof(co->answer));
	spin_unlock_bh(&co->answer_lock);
	return answered;
}

static int exchange(struct transfer *transfer, const u8 *frame, u8 expected)
{
	struct canopen *co = transfer->co;

	WRITE_ONCE(co->answered, false);
	if (canopen_trouble(co) || canopen_send_sdo(co, frame))
		return -EIO;
	if (!await_answer(transfer))
		return give_up(transfer, ABORT_TIMEOUT);
	if ((transfer->answer[0] & SPECIFIER) == ABORT)
		return canopen_fail(co, CANOPEN_ABORTED);
	return (transfer->answer[0] & SPECIFIER) == expected ? 0 :
	       give_up(transfer, ABORT_SPECIFIER);
}

static int initiate(struct transfer *transfer, u8 command, u32 value, u8 expected)
{
	u8 frame[CAN_MAX_DLEN];

	fill(transfer, frame, command, value);
	if (exchange(transfer, frame, expected))
		return -EIO;
	return memcmp(transfer->answer + 1, transfer->object, OBJECT_BYTES) ?
	       give_up(transfer, ABORT_GENERAL) : 0;
}

static int segment(struct transfer *transfer, const u8 *frame, u8 expected)
{
	if (exchange(transfer, frame, expected))
		return -EIO;
	return (transfer->answer[0] ^ frame[0]) & TOGGLE ? give_up(transfer, ABORT_TOGGLE) : 0;
}

static int upload_segments(struct transfer *transfer, u8 *data, size_t room)
{
	u8 frame[CAN_MAX_DLEN] = { UPLOAD_SEGMENT };
	size_t done = 0, count;
	bool last;

	do {
		if (segment(transfer, frame, SEGMENT_UPLOADED))
			return -EIO;
		count = SEGMENT_BYTES - FIELD_GET(UNUSED_OF_7, transfer->answer[0]);
		last = transfer->answer[0] & LAST_SEGMENT;
		if (count > room - done || (!count && !last))
			return give_up(transfer, ABORT_LENGTH);
		memcpy(data + done, transfer->answer + 1, count);
		done += count;
		frame[0] ^= TOGGLE;
	} while (!last);
	return done;
}

/* There must be room for an expedited answer. */
int canopen_upload(struct canopen *co, u16 index, u8 subindex, u8 *data, size_t room)
{
	struct transfer transfer = TRANSFER(co, index, subindex);
	u32 value;
	int length;
	u8 head;

	if (initiate(&transfer, UPLOAD, 0, UPLOADING))
		return -EIO;
	head = transfer.answer[0];
	value = get_unaligned_le32(transfer.answer + 1 + OBJECT_BYTES);
	if (head & EXPEDITED) {
		put_unaligned_le32(value, data);
		return EXPEDITED_BYTES - (head & SIZE_GIVEN ? FIELD_GET(UNUSED_OF_4, head) : 0);
	}
	length = upload_segments(&transfer, data, room);
	if (length >= 0 && head & SIZE_GIVEN && length != value)
		return canopen_fail(co, CANOPEN_NONSENSE);
	return length;
}

static int download_segments(struct transfer *transfer, const u8 *data, size_t size)
{
	for (u8 toggle = 0; size; toggle ^= TOGGLE) {
		size_t count = min_t(size_t, size, SEGMENT_BYTES);
		u8 frame[CAN_MAX_DLEN] = {
			DOWNLOAD_SEGMENT | toggle | FIELD_PREP(UNUSED_OF_7, SEGMENT_BYTES - count) |
			(count == size ? LAST_SEGMENT : 0)
		};

		memcpy(frame + 1, data, count);
		if (segment(transfer, frame, SEGMENT_DOWNLOADED))
			return -EIO;
		data += count;
		size -= count;
	}
	return 0;
}

int canopen_download(struct canopen *co, u16 index, u8 subindex, const u8 *data, size_t size)
{
	struct transfer transfer = TRANSFER(co, index, subindex);
	u8 value[EXPEDITED_BYTES] = {};

	if (size > EXPEDITED_BYTES)
		return initiate(&transfer, DOWNLOAD | SIZE_GIVEN, size, DOWNLOADING) ?:
		       download_segments(&transfer, data, size);
	memcpy(value, data, size);
	return initiate(&transfer, DOWNLOAD | EXPEDITED | SIZE_GIVEN |
			FIELD_PREP(UNUSED_OF_4, EXPEDITED_BYTES - size),
			get_unaligned_le32(value), DOWNLOADING);
}
