// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers of strings, inverter values and a safety monitor's diagnosis. The gateway runs the
 * transfer on the line. It keeps long data in a buffer, which we read or write in pieces that fit
 * into the mailbox.
 */
#include "../cycle/publish.h"
#include "../cycle/requests.h"
#include "channel-outputs.h"
#include "command.h"
#include "transfers.h"

/* The first byte of a string's buffer is the string's length. */
#define BUFFER_BYTES	(1 + ASI_STRING_MAX)
/* A piece that we write starts with the slave's address, its offset and its length. */
#define PIECE_HEAD	3
#define PIECE_BYTES	(VBG_PAYLOAD - PIECE_HEAD)
/* A string travels in blocks of three bytes, each of which ends in two control bits. */
#define BLOCK_BYTES	3
#define VALID		BIT(0)
#define FOLLOW		BIT(1)

/* The function of VBG_FP_DATA that reads a safety monitor's record */
#define MONITOR_FUNCTION 2

struct monitor_record {
	u8 zero;
	u8 state;
	u8 circuit_state[2];
	u8 count[2];
	struct {
		u8 index;
		u8 colour;
	} device[2][ASI_MONITOR_DEVICES];
};

/*
 * Runs a command of a transfer unless its request has ended. A transfer ends, for example, when its
 * slave's claim trips, and nothing more of it may be sent after that.
 */
static enum asi_reason ask_if_wanted(struct vbg *gw, struct vbg_command *command)
{
	command->guard = &gw->job_guard;
	return vbg_job_is_wanted(command->guard) ? vbg_ask(gw, command) : ASI_REASON_INTERRUPTED;
}

/*
 * Reads the piece of the gateway's buffer at the offset *@done, and advances *@done. The offset is
 * the last byte of the request. At offset 0 the gateway first fetches all data from the slave.
 */
static enum asi_reason read_piece(struct vbg *gw, struct vbg_command *read, u8 *buffer,
				  size_t size, size_t *done)
{
	enum asi_reason reason;

	read->request[read->size - 1] = *done;
	read->lengthy = !*done;
	reason = ask_if_wanted(gw, read);
	if (reason)
		return reason;
	memcpy(buffer + *done, read->answer, min_t(size_t, read->received, size - *done));
	*done += read->received;
	return ASI_REASON_NONE;
}

static enum asi_reason read_string(struct vbg *gw, struct asi_string *string)
{
	static const u8 opcodes[] = {
		[ASI_STRING_ID]			= VBG_RD_74_ID,
		[ASI_STRING_DIAGNOSIS]		= VBG_RD_74_DIAG,
		[ASI_STRING_READ_PARAMETER]	= VBG_RD_74_PARAM,
	};
	struct vbg_command read = VBG_COMMAND(opcodes[string->type], 1, string->address, 0);
	u8 buffer[BUFFER_BYTES];
	size_t done = 0;

	do {
		enum asi_reason reason = read_piece(gw, &read, buffer, sizeof(buffer), &done);

		if (reason || buffer[0] > ASI_STRING_MAX)
			return reason ?: ASI_REASON_SEQUENCE;
	} while (done <= buffer[0]);
	string->length = buffer[0];
	memcpy(string->data, buffer + 1, string->length);
	return ASI_REASON_NONE;
}

/*
 * UNCONFIRMED: that the buffer for writing starts with the length, as that for reading does; that
 * we must set the control bits in it; and that the piece at offset 0, which starts the transfer,
 * must be written last.
 */
static enum asi_reason write_string(struct vbg *gw, const struct asi_string *string)
{
	u8 buffer[BUFFER_BYTES] = { string->length };
	size_t size = 1 + string->length;

	memcpy(buffer + 1, string->data, string->length);
	for (size_t end = BLOCK_BYTES; end < size; end += BLOCK_BYTES)
		buffer[end] |= VALID | (end < string->length ? FOLLOW : 0);

	for (int offset = rounddown(size - 1, PIECE_BYTES); offset >= 0; offset -= PIECE_BYTES) {
		u8 count = min_t(size_t, size - offset, PIECE_BYTES);
		struct vbg_command write = VBG_COMMAND(VBG_WR_74_PARAM, 0, string->address, offset,
						       count);
		enum asi_reason reason;

		memcpy(write.request + PIECE_HEAD, buffer + offset, count);
		write.size += count;
		write.lengthy = !offset;
		reason = ask_if_wanted(gw, &write);
		if (reason)
			return reason;
	}
	return ASI_REASON_NONE;
}

/* Runs the job for ASI_REQUEST_STRING. */
enum asi_reason vbg_move_string(struct vbg *gw)
{
	struct asi_string *string = &gw->job.argument.string;

	return string->type == ASI_STRING_WRITE_PARAMETER ? write_string(gw, string) :
							    read_string(gw, string);
}

/*
 * Runs the job for ASI_REQUEST_INVERTER. The manual gives two different lengths for the answer. We
 * need nothing from it, so we accept any length.
 */
enum asi_reason vbg_set_inverter(struct vbg *gw)
{
	const struct asi_inverter *inverter = &gw->job.argument.inverter;
	struct vbg_command set = VBG_COMMAND(VBG_INVERTER, 0, inverter->address,
					     inverter->parameter);
	enum asi_reason reason;

	vbg_put_channels(set.request + set.size, inverter->value);
	set.size += VBG_CHANNEL_BYTES;
	set.lengthy = true;
	reason = ask_if_wanted(gw, &set);
	if (reason)
		return reason;
	asi_master_lock(gw->master);
	asi_line_set_parameter(gw->line, inverter->address, inverter->parameter);
	gw->line->slave[inverter->address].parameter_sent = inverter->parameter;
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}

/*
 * Runs the job for ASI_REQUEST_MONITOR.
 *
 * UNCONFIRMED: the manual does not define the values of the states and colours. We assume that they
 * are the same as in struct asi_monitor.
 */
enum asi_reason vbg_read_monitor(struct vbg *gw)
{
	struct asi_monitor *monitor = &gw->job.argument.monitor;
	struct vbg_command read = VBG_COMMAND(VBG_FP_DATA, 1, MONITOR_FUNCTION,
					      monitor->address, 0);
	struct monitor_record record;

	for (size_t done = 0; done < sizeof(record);) {
		enum asi_reason reason = read_piece(gw, &read, (u8 *)&record, sizeof(record),
						    &done);

		if (reason)
			return reason;
	}
	if (max(record.count[0], record.count[1]) > ASI_MONITOR_DEVICES)
		return ASI_REASON_SEQUENCE;

	monitor->state = record.state;
	memset(monitor->circuit, 0, sizeof(monitor->circuit));
	for (unsigned int i = 0; i < ARRAY_SIZE(monitor->circuit); i++) {
		monitor->circuit[i].led = record.circuit_state[i];
		monitor->circuit[i].count = record.count[i];
		for (unsigned int n = 0; n < record.count[i]; n++) {
			monitor->circuit[i].device[n] = record.device[i][n].index;
			monitor->circuit[i].colour[n] = record.device[i][n].colour;
		}
	}
	return ASI_REASON_NONE;
}
