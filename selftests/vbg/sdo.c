// SPDX-License-Identifier: GPL-2.0-only
/* The model's SDO server and its objects. */
#include "model.h"

#define NO_OBJECT	0x06020000
#define HARDWARE_ERROR	0x06060000
#define BAD_COMMAND	0x05040001

static struct {
	enum { IDLE, DOWNLOADING, UPLOADING } state;
	uint8_t object[3];
	uint8_t toggle;
	size_t done;
	struct letter data;
	bool unsure;	/* the host may be in the middle of a transfer that we have forgotten */
} sdo;

void sdo_reset(void)
{
	sdo.state = IDLE;
	sdo.unsure = true;
}

static void respond(uint8_t head, uint32_t value)
{
	uint8_t frame[8] = { head, sdo.object[0], sdo.object[1], sdo.object[2] };

	for (int i = 0; i < 4; i++)
		frame[4 + i] = value >> 8 * i;
	send_frame(0x580, frame, sizeof(frame));
}

static void refuse(uint32_t code)
{
	sdo.state = IDLE;
	respond(0x80, code);
}

static void complain(const char *what, const uint8_t *data)
{
	if (!sdo.unsure)
		mistake("SDO: %s: %02x %02x %02x %02x %02x %02x %02x %02x", what, data[0], data[1],
			data[2], data[3], data[4], data[5], data[6], data[7]);
	refuse(BAD_COMMAND);
}

static bool is_padded(const uint8_t *data, size_t from)
{
	static const uint8_t zeros[8];

	return !memcmp(data + from, zeros, 8 - from);
}

static uint32_t number(const uint8_t *bytes, size_t size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | bytes[size];
	return value;
}

/* As index and subindex are written: 0x101700 is 1017:0. */
static uint32_t object(void)
{
	return number(sdo.object, 2) << 8 | sdo.object[2];
}

static bool fetch(struct letter *data)
{
	uint8_t consumer[4] = { memory.consumer, memory.consumer >> 8, memory.consumer >> 16 };
	uint8_t producer[2] = { memory.producer_ms, memory.producer_ms >> 8 };

	data->size = 0;
	if (object() == 0x101601)
		answer(data, consumer, sizeof(consumer));
	else if (object() == 0x101700)
		answer(data, producer, sizeof(producer));
	else if (object() == 0x200100 && !panel->foreign)
		*data = memory.response;
	else if (object() >= 0x204001 && object() <= 0x204004 && !panel->foreign)
		answer(data, memory.inputs + 8UL * (sdo.object[2] - 1), 8);
	return data->size;
}

static void store(void)
{
	sdo.state = IDLE;
	if (panel->foreign)
		mistake("object %06x of another device is written", object());
	else if (object() == 0x200000)
		mailbox_take(&sdo.data);
	else if (object() == 0x101601 && sdo.data.size == 4 && !sdo.data.byte[3])
		memory.consumer = number(sdo.data.byte, 4);
	else if (object() == 0x101700 && sdo.data.size == 2)
		memory.producer_ms = number(sdo.data.byte, 2);
	else
		mistake("object %06x is given %zu bytes", object(), sdo.data.size);
}

static void begin_upload(const uint8_t *data)
{
	if (data[0] != 0x40 || !is_padded(data, 4)) {
		complain("reserved bits in an upload", data);
	} else if (!fetch(&sdo.data)) {
		refuse(NO_OBJECT);
	} else if (sdo.data.size <= 4) {
		respond(0x43 | (4 - sdo.data.size) << 2, number(sdo.data.byte, sdo.data.size));
	} else {
		sdo.state = UPLOADING;
		respond(0x41, sdo.data.size);
	}
}

static void begin_download(const uint8_t *data)
{
	bool expedited = (data[0] & 0xf3) == 0x23;

	sdo.data.size = expedited ? 4U - (data[0] >> 2 & 3) : number(data + 4, 4);
	if (expedited ? !is_padded(data, 4 + sdo.data.size) :
			data[0] != 0x21 || sdo.data.size > MAILBOX_SIZE) {
		complain("a misshapen download", data);
		return;
	}
	respond(0x60, 0);
	sdo.state = DOWNLOADING;
	if (expedited) {
		memcpy(sdo.data.byte, data + 4, sdo.data.size);
		store();
	}
}

static void upload_segment(const uint8_t *data)
{
	size_t left = sdo.data.size - sdo.done, count = left < 7 ? left : 7;
	uint8_t frame[8] = { sdo.toggle | (7 - count) << 1 | (count == left) };

	if (sdo.state != UPLOADING || data[0] != (0x60 | sdo.toggle) || !is_padded(data, 1)) {
		complain("an unexpected upload segment", data);
		return;
	}
	memcpy(frame + 1, sdo.data.byte + sdo.done, count);
	send_frame(0x580, frame, sizeof(frame));
	sdo.done += count;
	sdo.toggle ^= 0x10;
	if (count == left)
		sdo.state = IDLE;
}

static void download_segment(const uint8_t *data)
{
	size_t left = sdo.data.size - sdo.done, count = 7 - (data[0] >> 1 & 7);
	uint8_t frame[8] = { 0x20 | sdo.toggle };

	if (sdo.state != DOWNLOADING || (data[0] & 0x10) != sdo.toggle || count > left ||
	    (data[0] & 1) != (count == left) || !is_padded(data, 1 + count)) {
		complain("an unexpected download segment", data);
		return;
	}
	memcpy(sdo.data.byte + sdo.done, data + 1, count);
	send_frame(0x580, frame, sizeof(frame));
	sdo.done += count;
	sdo.toggle ^= 0x10;
	if (count == left)
		store();
}

static void begin(const uint8_t *data)
{
	memcpy(sdo.object, data + 1, sizeof(sdo.object));
	sdo.state = IDLE;
	sdo.unsure = false;
	sdo.toggle = 0;
	sdo.done = 0;
	if (panel->sdo_aborts) {
		panel->sdo_aborts--;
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

	if (frame->len != 8)
		mistake("an SDO request of %u bytes", frame->len);
	else if (specifier == 0)
		download_segment(frame->data);
	else if (specifier == 1 || specifier == 2)
		begin(frame->data);
	else if (specifier == 3)
		upload_segment(frame->data);
	else if (frame->data[0] == 0x80)
		sdo.state = IDLE;
	else
		complain("an unknown command", frame->data);
}
