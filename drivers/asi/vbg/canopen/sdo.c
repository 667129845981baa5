// SPDX-License-Identifier: GPL-2.0-only
/*
 * CANopen: the SDO client. Up to four bytes travel in one expedited frame, and longer values in
 * segments of seven bytes. A transfer that a lost or garbled frame disturbs is started again.
 */
#include <linux/asi/compat.h>
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/sched.h>

#include "queue.h"
#include "sdo.h"
#include "trouble.h"

/* The fields in the first byte of an SDO frame */
#define SPECIFIER		GENMASK(7, 5)
#define TOGGLE			BIT(4)
#define UNUSED_OF_4		GENMASK(3, 2)
#define EXPEDITED		BIT(1)
#define SIZE_GIVEN		BIT(0)
#define UNUSED_OF_7		GENMASK(3, 1)
#define LAST_SEGMENT		BIT(0)

/* Values of SPECIFIER in requests, up to ABORT, and then in answers */
#define DOWNLOAD_SEGMENT	0x00
#define DOWNLOAD		0x20
#define UPLOAD			0x40
#define UPLOAD_SEGMENT		0x60
#define ABORT			0x80
#define SEGMENT_UPLOADED	0x00
#define SEGMENT_DOWNLOADED	0x20
#define UPLOADING		0x40
#define DOWNLOADING		0x60

/* The offsets of the fields in a frame that begins or aborts a transfer */
#define AT_INDEX		1
#define AT_SUBINDEX		3
#define AT_VALUE		4

#define EXPEDITED_BYTES		4
#define SEGMENT_BYTES		7
#define SLICE_MS		10
#define TRIES			3
/* The pause before a new try, so that late answers to the failed try do not disturb it */
#define SETTLE_MS		10

struct transfer {
	struct canopen *co;
	u32 object;
	struct canopen_guard *guard;
	unsigned int tries;
	u8 answer[CAN_MAX_DLEN];
};

static void fill(const struct transfer *transfer, u8 *frame, u8 command, u32 value)
{
	frame[0] = command;
	put_unaligned_le16(transfer->object >> 8, frame + AT_INDEX);
	frame[AT_SUBINDEX] = transfer->object & 0xff;
	put_unaligned_le32(value, frame + AT_VALUE);
}

static int send(struct canopen *co, const u8 *frame, struct canopen_guard *guard)
{
	return canopen_send_wait(co, CANOPEN_ID_SDO_REQUEST + co->node, frame, CAN_MAX_DLEN,
				 guard);
}

static void note_abort(struct transfer *transfer, u32 code)
{
	transfer->co->abort_object = transfer->object;
	transfer->co->abort_code = code;
}

/* Aborts the transfer with @code. Returns @error, or -EIO if the abort cannot be sent. */
static int give_up(struct transfer *transfer, u32 code, int error)
{
	u8 frame[CAN_MAX_DLEN];

	note_abort(transfer, code);
	fill(transfer, frame, ABORT, code);
	return send(transfer->co, frame, NULL) ?: error;
}

/* Stores an SDO answer from the node, and wakes the thread that waits for it. Never sleeps. */
void canopen_take_sdo_answer(struct canopen *co, const u8 *data)
{
	/* An answer proves that the request was sent, and can arrive before the request's echo. */
	canopen_note_sent(co, CANOPEN_ID_SDO_REQUEST + co->node);
	spin_lock_bh(&co->answer_lock);
	memcpy(co->answer, data, sizeof(co->answer));
	WRITE_ONCE(co->answered, true);
	spin_unlock_bh(&co->answer_lock);
	wake_up(&co->wait);
}

/*
 * Returns whether an answer came. The time-out is counted in short sleeps rather than by the clock,
 * so that a stall of the host uses up only one of them and is not blamed on the node.
 */
static bool await_answer(struct transfer *transfer)
{
	struct canopen *co = transfer->co;
	bool answered;

	for (unsigned int ms = 0; ms < co->timeout_ms; ms += SLICE_MS) {
		if (wait_event_idle_timeout(co->wait,
					    READ_ONCE(co->answered) || canopen_trouble(co),
					    msecs_to_jiffies(SLICE_MS)))
			break;
	}
	spin_lock_bh(&co->answer_lock);
	answered = co->answered;
	memcpy(transfer->answer, co->answer, sizeof(co->answer));
	spin_unlock_bh(&co->answer_lock);
	co->ever_answered |= answered;
	return answered;
}

/* Sends one request, and waits for an answer with the specifier @expected. */
static int exchange(struct transfer *transfer, const u8 *frame, u8 expected)
{
	struct canopen *co = transfer->co;
	int error;

	WRITE_ONCE(co->answered, false);
	error = canopen_trouble(co) ? -EIO : send(co, frame, transfer->guard);
	if (error == -ECANCELED)
		return give_up(transfer, CANOPEN_ABORT_GENERAL, error);
	if (error)
		return error;
	atomic_add(2, &co->sdo_frames);
	if (!await_answer(transfer))
		return canopen_trouble(co) ? -EIO :
					     give_up(transfer, CANOPEN_ABORT_TIMEOUT, -ETIMEDOUT);
	if ((transfer->answer[0] & SPECIFIER) == ABORT) {
		note_abort(transfer, get_unaligned_le32(transfer->answer + AT_VALUE));
		return -EREMOTEIO;
	}
	return (transfer->answer[0] & SPECIFIER) == expected ? 0 :
	       give_up(transfer, CANOPEN_ABORT_SPECIFIER, -EPROTO);
}

/* Makes the first exchange of a transfer, whose answer must name the same object. */
static int initiate(struct transfer *transfer, u8 command, u32 value, u8 expected)
{
	u8 frame[CAN_MAX_DLEN];
	int error;

	if (canopen_trouble(transfer->co))
		return -EIO;
	note_abort(transfer, 0);
	fill(transfer, frame, command, value);
	error = exchange(transfer, frame, expected);
	if (!error && memcmp(transfer->answer + AT_INDEX, frame + AT_INDEX, AT_VALUE - AT_INDEX))
		return give_up(transfer, CANOPEN_ABORT_GENERAL, -EPROTO);
	return error;
}

static int segment(struct transfer *transfer, const u8 *frame, u8 expected)
{
	int error = exchange(transfer, frame, expected);

	if (!error && (transfer->answer[0] ^ frame[0]) & TOGGLE)
		return give_up(transfer, CANOPEN_ABORT_TOGGLE, -EPROTO);
	return error;
}

static int upload_segments(struct transfer *transfer, u8 *data, size_t room)
{
	u8 frame[CAN_MAX_DLEN] = { UPLOAD_SEGMENT };
	size_t done = 0, count;
	bool last;

	do {
		int error = segment(transfer, frame, SEGMENT_UPLOADED);

		if (error)
			return error;
		count = SEGMENT_BYTES - FIELD_GET(UNUSED_OF_7, transfer->answer[0]);
		last = transfer->answer[0] & LAST_SEGMENT;
		if (count > room - done || (!count && !last))
			return give_up(transfer, CANOPEN_ABORT_LENGTH, -EPROTO);
		memcpy(data + done, transfer->answer + 1, count);
		done += count;
		frame[0] ^= TOGGLE;
	} while (!last);
	return done;
}

static int upload(struct transfer *transfer, u8 *data, size_t room)
{
	int length = initiate(transfer, UPLOAD, 0, UPLOADING);
	u32 value = get_unaligned_le32(transfer->answer + AT_VALUE);
	u8 head = transfer->answer[0];

	if (length < 0)
		return length;
	if (head & EXPEDITED) {
		put_unaligned_le32(value, data);
		return EXPEDITED_BYTES - (head & SIZE_GIVEN ? FIELD_GET(UNUSED_OF_4, head) : 0);
	}
	length = upload_segments(transfer, data, room);
	if (length >= 0 && head & SIZE_GIVEN && length != value)
		return give_up(transfer, CANOPEN_ABORT_LENGTH, -EPROTO);
	return length;
}

static int download_segments(struct transfer *transfer, const u8 *data, size_t size)
{
	int error = 0;

	for (u8 toggle = 0; size && !error; toggle ^= TOGGLE) {
		size_t count = min_t(size_t, size, SEGMENT_BYTES);
		u8 frame[CAN_MAX_DLEN] = {
			DOWNLOAD_SEGMENT | toggle | FIELD_PREP(UNUSED_OF_7, SEGMENT_BYTES - count) |
			(count == size ? LAST_SEGMENT : 0)
		};

		memcpy(frame + 1, data, count);
		error = segment(transfer, frame, SEGMENT_DOWNLOADED);
		data += count;
		size -= count;
	}
	return error;
}

static int download(struct transfer *transfer, const u8 *data, size_t size)
{
	u8 value[EXPEDITED_BYTES] = {};

	if (size > EXPEDITED_BYTES)
		return initiate(transfer, DOWNLOAD | SIZE_GIVEN, size, DOWNLOADING) ?:
		       download_segments(transfer, data, size);
	memcpy(value, data, size);
	return initiate(transfer, DOWNLOAD | EXPEDITED | SIZE_GIVEN |
			FIELD_PREP(UNUSED_OF_4, EXPEDITED_BYTES - size),
			get_unaligned_le32(value), DOWNLOADING);
}

/*
 * Returns whether a lost, late or duplicated frame can explain @result, so that another try may
 * succeed. If the node has aborted for any other reason, it would only abort again.
 */
static bool was_disturbed(const struct canopen *co, int result)
{
	if (result == -EREMOTEIO)
		return co->abort_code == CANOPEN_ABORT_TOGGLE ||
		       co->abort_code == CANOPEN_ABORT_TIMEOUT ||
		       co->abort_code == CANOPEN_ABORT_SPECIFIER;
	return result == -EPROTO || (result == -ETIMEDOUT && co->ever_answered);
}

static bool should_repeat(struct transfer *transfer, int *result)
{
	struct canopen *co = transfer->co;

	if (!was_disturbed(co, *result))
		return false;
	atomic_inc(&co->link_errors);
	if (++transfer->tries == TRIES) {
		*result = canopen_escalate(co, *result);
		return false;
	}
	fsleep(SETTLE_MS * USEC_PER_MSEC + 2 * co->frame_us);
	return true;
}

/*
 * Reads @object into @data, and returns its length. @room must be at least 4, because an expedited
 * answer is always copied whole.
 */
int canopen_upload(struct canopen *co, u32 object, u8 *data, size_t room)
{
	struct transfer transfer = { .co = co, .object = object };
	int result;

	do {
		result = upload(&transfer, data, room);
	} while (should_repeat(&transfer, &result));
	return result;
}

/*
 * Writes @data to @object. @guard may be NULL. If the node's last answer is lost, the write is
 * repeated although it has succeeded, so the node can get the data twice.
 */
int canopen_download(struct canopen *co, u32 object, const u8 *data, size_t size,
		     struct canopen_guard *guard)
{
	struct transfer transfer = { .co = co, .object = object, .guard = guard };
	int result;

	do {
		result = download(&transfer, data, size);
	} while (should_repeat(&transfer, &result));
	return result;
}

/* If the @result of a transfer is an error, records it as trouble. Returns @result or -EIO. */
int canopen_escalate(struct canopen *co, int result)
{
	if (result >= 0)
		return result;
	return canopen_fail(co, result == -EREMOTEIO ? CANOPEN_ABORTED :
				result == -ETIMEDOUT ? CANOPEN_SILENT : CANOPEN_NONSENSE);
}
