// SPDX-License-Identifier: GPL-2.0-only
/* Strings, inverter values and a safety monitor's diagnosis, through buffers in the gateway. */
#include "../gateway.h"

/* A string's buffer starts with its length. */
#define BUFFER_BYTES	(1 + ASI_STRING_MAX)
#define PIECE_HEAD	3
#define PIECE_BYTES	(VBG_PAYLOAD - PIECE_HEAD)
#define BLOCK_BYTES	3
#define VALID		BIT(0)
#define FOLLOW		BIT(1)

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

/* A transfer ends when its slave's claim trips, and nothing more of it may then be sent. */
static enum asi_reason ask_if_wanted(struct vbg *gw, struct vbg_command *command)
{
	command->guard = &gw->job_guard;
	return vbg_job_is_wanted(command->guard) ? vbg_ask(gw, command) : ASI_REASON_INTERRUPTED;
}

/* The offset is the last byte of the request. At 0 the gateway fetches it all from the slave. */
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
 * UNCONFIRMED: that this buffer too starts with the length and has the control bits, and
 * that its first piece, which starts the transfer, goes last.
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

enum asi_reason vbg_move_string(struct vbg *gw)
{
	struct asi_string *string = &gw->job.argument.string;

	return string->type == ASI_STRING_WRITE_PARAMETER ? write_string(gw, string) :
							    read_string(gw, string);
}

/* The length of its answer is disputed, and nothing in it is needed. */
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
	gw->line->slave[inverter->address].parameter = inverter->parameter;
	gw->line->slave[inverter->address].parameter_sent = inverter->parameter;
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

/* UNCONFIRMED: the manual does not define the states and colours; they are taken to be ours. */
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
