// SPDX-License-Identifier: GPL-2.0-only
/* The model's SDO server, for expedited and segmented transfers. */
#include "model.h"

static struct {
	enum { IDLE, DOWNLOADING, UPLOADING } state;
	uint8_t object[3];
	uint8_t toggle;
	size_t done;
	struct letter data;
	bool unsure;	/* the host may be out of step through no fault of its own */
} sdo;

void sdo_reset(void)
{
	sdo.state = IDLE;
	sdo.unsure = true;
}

/* Returns the transfer's object as one number: 0x101700 is index 1017h, subindex 0. */
static uint32_t object(void)
{
	return number(sdo.object, 2) << 8 | sdo.object[2];
}

static void send_answer(uint8_t *frame, enum sdo_step step)
{
	bool command = object() == MAILBOX_IN && step > WRITE_BEGUN;

	sdo.unsure |= spoil_and_send(frame, step, command ? sdo.data.byte[0] : -1);
}

static void fill(uint8_t *frame, uint8_t head, uint32_t value)
{
	frame[0] = head;
	memcpy(frame + 1, sdo.object, sizeof(sdo.object));
	for (int i = 0; i < 4; i++)
		frame[4 + i] = value >> 8 * i;
}

static void respond(uint8_t head, uint32_t value, enum sdo_step step)
{
	uint8_t frame[8];

	fill(frame, head, value);
	send_answer(frame, step);
}

/* Aborts the transfer with @code, unless @code is 0. Returns whether it has aborted. */
static bool refuse(uint32_t code)
{
	uint8_t frame[8];

	if (!code)
		return false;
	sdo.state = IDLE;
	fill(frame, 0x80, code);
	send_frame(0x580, frame, sizeof(frame));
	return true;
}

static void complain(const char *what, const uint8_t *data)
{
	if (!sdo.unsure)
		mistake("SDO: %s: %02x %02x %02x %02x %02x %02x %02x %02x", what, data[0], data[1],
			data[2], data[3], data[4], data[5], data[6], data[7]);
}

/* A real node ignores reserved bytes, but CANopen requires the sender to set them to zero. */
static void check_padding(const uint8_t *data, size_t from)
{
	static const uint8_t zeros[8];

	if (memcmp(data + from, zeros, 8 - from) != 0)
		complain("reserved bytes are set", data);
}

/* Returns @in_order. If that is false, it reports a mistake and aborts with @code. */
static bool expect(bool in_order, uint32_t code, const uint8_t *data)
{
	if (!in_order) {
		complain("a request is out of order or misshapen", data);
		refuse(code);
	}
	return in_order;
}

static void begin_upload(const uint8_t *data)
{
	check_padding(data, 4);
	if (!expect(data[0] == 0x40, BAD_COMMAND, data) || refuse(object_read(object(), &sdo.data)))
		return;
	if (sdo.data.size <= 4) {
		respond(0x43 | (4 - sdo.data.size) << 2, number(sdo.data.byte, sdo.data.size),
			READ_DONE);
	} else {
		sdo.state = UPLOADING;
		respond(0x41, sdo.data.size, READ_BEGUN);
	}
}

static void begin_download(const uint8_t *data)
{
	bool expedited = (data[0] & 0xf3) == 0x23;

	sdo.data.size = expedited ? 4U - (data[0] >> 2 & 3) : number(data + 4, 4);
	if (!expect(expedited || data[0] == 0x21, BAD_COMMAND, data) ||
	    refuse(object_admit(object(), sdo.data.size)))
		return;
	if (!expedited) {
		sdo.state = DOWNLOADING;
		respond(0x60, 0, WRITE_BEGUN);
		return;
	}
	check_padding(data, 4 + sdo.data.size);
	memcpy(sdo.data.byte, data + 4, sdo.data.size);
	if (!refuse(object_write(object(), &sdo.data)))
		respond(0x60, 0, WRITE_DONE);
}

static void upload_segment(const uint8_t *data)
{
	size_t left = sdo.data.size - sdo.done, count = left < 7 ? left : 7;
	uint8_t frame[8] = { sdo.toggle | (7 - count) << 1 | (count == left) };

	check_padding(data, 1);
	if (!expect(sdo.state == UPLOADING && !(data[0] & 0xf), BAD_COMMAND, data) ||
	    !expect((data[0] & 0x10) == sdo.toggle, BAD_TOGGLE, data))
		return;
	memcpy(frame + 1, sdo.data.byte + sdo.done, count);
	sdo.done += count;
	sdo.toggle ^= 0x10;
	if (count == left)
		sdo.state = IDLE;
	send_answer(frame, count == left ? READ_DONE : READ_SEGMENT);
}

static void download_segment(const uint8_t *data)
{
	size_t left = sdo.data.size - sdo.done, count = 7 - (data[0] >> 1 & 7);
	uint8_t frame[8] = { 0x20 | sdo.toggle };
	bool last = data[0] & 1;

	check_padding(data, 1 + count);
	if (!expect(sdo.state == DOWNLOADING, BAD_COMMAND, data) ||
	    !expect((data[0] & 0x10) == sdo.toggle, BAD_TOGGLE, data) ||
	    !expect(last ? count <= left : count < left, TOO_LONG, data) ||
	    !expect(!last || count == left, TOO_SHORT, data))
		return;
	memcpy(sdo.data.byte + sdo.done, data + 1, count);
	sdo.done += count;
	sdo.toggle ^= 0x10;
	if (last)
		sdo.state = IDLE;
	if (!last || !refuse(object_write(object(), &sdo.data)))
		send_answer(frame, last ? WRITE_DONE : WRITE_SEGMENT);
}

/*
 * Begins a transfer. If a host has died in the middle of one, that transfer is still open, and the
 * model refuses the next host's first try.
 */
static void begin(const uint8_t *data)
{
	if (refuse(sdo.state == IDLE ? 0 : BAD_COMMAND))
		return;
	memcpy(sdo.object, data + 1, sizeof(sdo.object));
	sdo.unsure = false;
	sdo.toggle = 0;
	sdo.done = 0;
	if (panel->sdo_aborts) {
		count_down(&panel->sdo_aborts);
		refuse(HARDWARE_ERROR);
	} else if (data[0] >> 5 == 1) {
		begin_download(data);
	} else {
		begin_upload(data);
	}
}

void sdo_take(const struct can_frame *frame)
{
	unsigned int specifier = frame->data[0] >> 5;

	spoil_note_request();
	if (frame->len != 8)
		mistake("an SDO request of %u bytes", frame->len);
	else if (specifier == 0)
		download_segment(frame->data);
	else if (specifier == 1 || specifier == 2)
		begin(frame->data);
	else if (specifier == 3)
		upload_segment(frame->data);
	else if (expect(frame->data[0] == 0x80, BAD_COMMAND, frame->data))
		sdo.state = IDLE;
}
