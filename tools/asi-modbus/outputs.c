// SPDX-License-Identifier: GPL-2.0-only
/* The claimed outputs, and which client may write them. outputs.h explains the rules. */
#include <stdio.h>

#include "cli/command.h"
#include "clock.h"
#include "text/format.h"

#include "outputs.h"

#define FAILURE		MODBUS_EXCEPTION_SLAVE_OR_SERVER_FAILURE
#define BUSY		MODBUS_EXCEPTION_SLAVE_OR_SERVER_BUSY
/* The kernel trips the claim by itself. We look this much later, only in order to report it. */
#define LOOK_LATER_MS	10

bool outputs_claim(struct outputs *outputs)
{
	asi_release(outputs->claim);
	outputs->claim = asi_claim(outputs->asi, outputs->slaves, outputs->watchdog_ms, 0);
	outputs->state = outputs->claim ? OUTPUTS_WAITING : OUTPUTS_TAKEN;
	outputs->held = 0;
	return outputs->claim;
}

static void copy_slave(struct asi_outputs *to, const struct asi_outputs *from, unsigned int address)
{
	to->digital[address] = from->digital[address];
	memcpy(to->channel[address], from->channel[address], sizeof(to->channel[address]));
}

static void put_slave(struct asi_outputs *to, unsigned int address, u8 bits, const s16 *channels)
{
	to->digital[address] = bits;
	memcpy(to->channel[address], channels, sizeof(to->channel[address]));
}

void outputs_read(const struct outputs *outputs, unsigned int address, struct asi_outputs *sent)
{
	struct asi_slave_info info;

	if (outputs->state == OUTPUTS_RUNNING &&
	    outputs->slaves & ~outputs->held & ASI_BIT(address))
		copy_slave(sent, asi_outputs(outputs->claim), address);
	else if (!asi_get_slave(outputs->asi, address, &info))
		put_slave(sent, address, info.outputs, info.channel_outputs);
}

/*
 * Starts some slaves from their fail-safe values, which they must be getting at this moment. So a
 * write changes only the outputs that it names.
 */
static void start_from_safe(struct outputs *outputs, u64 slaves)
{
	struct asi_slave_info info;
	unsigned int address;

	asi_for_each(address, slaves) {
		if (asi_get_slave(outputs->asi, address, &info))
			continue;
		if (info.flags & ASI_SLAVE_ACTIVE)
			put_slave(&outputs->safe, address, info.outputs, info.channel_outputs);
		else
			put_slave(&outputs->safe, address, info.config.failsafe_digital,
				  info.config.failsafe_channel);
		outputs->keeping &= ~ASI_BIT(address);
		outputs->keeping |= (u64)(info.config.failsafe == ASI_FAILSAFE_HOLD) << address;
		copy_slave(asi_outputs(outputs->claim), &outputs->safe, address);
		memset(outputs->orphan_due_us[address], 0, sizeof(outputs->orphan_due_us[address]));
	}
}

/* An old sequence number tells the kernel that the card need not wait for our next commit. */
static int send_now(struct outputs *outputs)
{
	struct asi_inputs inputs;

	asi_read(outputs->asi, &inputs);
	inputs.sequence--;
	return asi_exchange(outputs->claim, &inputs, 0) ? FAILURE : 0;
}

static void trip(struct outputs *outputs, const char *why)
{
	note("%s %s, so the outputs are safe until a client writes 0 and then 1 to coil %d",
	     outputs->writer_peer, why, ACKNOWLEDGE);
	if (outputs->writer)
		outputs->writer->must_acknowledge = true;
	outputs->writer = NULL;
	outputs->first_due_us = 0;
	outputs->arming++;
	*outputs->armed_peer = 0;
	outputs->state = OUTPUTS_TRIPPED;
}

static void trip_for_orphans(struct outputs *outputs)
{
	unsigned int address;

	asi_for_each(address, outputs->slaves & ~outputs->keeping)
		copy_slave(asi_outputs(outputs->claim), &outputs->safe, address);
	send_now(outputs);
	trip(outputs, "has not written the outputs again that a closed connection left on");
}

int outputs_supervise(struct outputs *outputs)
{
	struct asi_claim_status status;
	long long now, left_us;

	if (!outputs->claim)
		return -1;
	asi_claim_read(outputs->claim, &status);
	if (outputs->state == OUTPUTS_RUNNING && status.held & ~outputs->held)
		note("%s has been away, and is held until the writer acknowledges",
		     list_text(status.held & ~outputs->held));
	outputs->held = status.held;
	if (outputs->state == OUTPUTS_RUNNING && status.state >= ASI_CLAIM_TRIPPED)
		trip(outputs, "has fallen silent");
	if (status.state == ASI_CLAIM_REVOKED)
		outputs->state = OUTPUTS_TAKEN;
	if (outputs->state != OUTPUTS_RUNNING)
		return -1;
	now = now_us();
	if (outputs->first_due_us && now >= outputs->first_due_us) {
		trip_for_orphans(outputs);
		return -1;
	}
	if (outputs->first_due_us)
		return (int)((outputs->first_due_us - now) / 1000 + 1);
	left_us = outputs->fed_us + outputs->watchdog_ms * 1000LL - now;
	return (left_us > 0 ? (int)(left_us / 1000) : 0) + LOOK_LATER_MS;
}

void outputs_note_request(struct outputs *outputs, const struct client *client)
{
	if (client != outputs->writer)
		return;
	asi_commit(outputs->claim);
	outputs->fed_us = client->active_us;
}

static bool is_safe(struct outputs *outputs, unsigned int address, unsigned int point)
{
	const struct asi_outputs *now = asi_outputs(outputs->claim), *safe = &outputs->safe;
	unsigned int channel = point - ASI_POINT_OUTPUT_CHANNEL, bit = point - ASI_POINT_OUTPUT_BIT;

	if (channel < ASI_CHANNELS)
		return now->channel[address][channel] == safe->channel[address][channel];
	return bit >= ASI_BITS || !((now->digital[address] ^ safe->digital[address]) & BIT(bit));
}

static void find_first_due(struct outputs *outputs)
{
	unsigned int address;

	outputs->first_due_us = 0;
	asi_for_each(address, outputs->slaves) {
		for (unsigned int point = 0; point < ASI_POINTS; point++) {
			long long due = outputs->orphan_due_us[address][point];

			if (due && (!outputs->first_due_us || due < outputs->first_due_us))
				outputs->first_due_us = due;
		}
	}
}

static void make_orphans(struct outputs *outputs)
{
	unsigned int address;

	asi_for_each(address, outputs->slaves & ~outputs->keeping) {
		for (unsigned int point = 0; point < ASI_POINTS; point++) {
			long long *due = &outputs->orphan_due_us[address][point];

			if (!*due && !is_safe(outputs, address, point))
				*due = outputs->fed_us + outputs->watchdog_ms * 1000LL;
		}
	}
	find_first_due(outputs);
}

void outputs_note_closing(struct outputs *outputs, const struct client *client)
{
	if (client == outputs->writer)
		outputs->writer = NULL;
	if (client->armed == outputs->arming)
		snprintf(outputs->armed_peer, sizeof(outputs->armed_peer), "%s", client->peer);
}

/* The port follows the last colon. */
static bool is_same_host(const char *peer, const char *other)
{
	const char *colon = strrchr(peer, ':');

	return colon && !strncmp(peer, other, colon - peer + 1);
}

int outputs_begin(struct outputs *outputs, struct client *client)
{
	if (client == outputs->writer)
		return 0;
	if (outputs->state > OUTPUTS_RUNNING || client->must_acknowledge)
		return FAILURE;
	if (outputs->state == OUTPUTS_WAITING) {
		/* A slave that was away while nobody drove it has nothing to restart. */
		asi_claim_acknowledge(outputs->claim);
		start_from_safe(outputs, outputs->slaves);
	} else if (!outputs->writer && is_same_host(client->peer, outputs->writer_peer)) {
		make_orphans(outputs);
	} else {
		return BUSY;
	}
	outputs->state = OUTPUTS_RUNNING;
	outputs->writer = client;
	outputs->fed_us = client->active_us;
	snprintf(outputs->writer_peer, sizeof(outputs->writer_peer), "%s", client->peer);
	return 0;
}

void outputs_set_bits(struct outputs *outputs, unsigned int address, u8 mask, u8 values)
{
	u8 *bits = &asi_outputs(outputs->claim)->digital[address];
	unsigned int bit;

	*bits = (*bits & ~mask) | (values & mask);
	asi_for_each(bit, outputs->first_due_us ? mask : 0)
		outputs->orphan_due_us[address][ASI_POINT_OUTPUT_BIT + bit] = 0;
}

void outputs_set_channel(struct outputs *outputs, unsigned int address, unsigned int channel,
			 u16 value)
{
	asi_outputs(outputs->claim)->channel[address][channel] = (s16)value;
	outputs->orphan_due_us[address][ASI_POINT_OUTPUT_CHANNEL + channel] = 0;
}

int outputs_commit(struct outputs *outputs)
{
	if (outputs->first_due_us)
		find_first_due(outputs);
	return send_now(outputs);
}

/* A slave that was away comes back with its fail-safe values, and not with its old outputs. */
static int release_held(struct outputs *outputs, struct client *client)
{
	int exception = outputs_begin(outputs, client);

	if (exception)
		return exception;
	start_from_safe(outputs, outputs->held);
	return outputs_commit(outputs) ?: asi_claim_acknowledge(outputs->claim) ? FAILURE : 0;
}

/* A new claim is as good as an acknowledged one, and it is the only way back from a revoked one. */
static int start_over(struct outputs *outputs, const struct client *client)
{
	struct asi_claim_status status = { .state = ASI_CLAIM_REVOKED };
	bool has_tripped = outputs->state != OUTPUTS_WAITING;

	if (outputs->claim)
		asi_claim_read(outputs->claim, &status);
	if (status.state == ASI_CLAIM_WAITING || status.state == ASI_CLAIM_TRIPPED ?
	    asi_claim_acknowledge(outputs->claim) : !outputs_claim(outputs)) {
		note("%s cannot have the outputs back: %s", client->peer, asi_error());
		return FAILURE;
	}
	outputs->state = OUTPUTS_WAITING;
	if (has_tripped)
		note("%s has acknowledged", client->peer);
	return 0;
}

/* Returns whether the client has written a 0 that no 1 has used up yet, and uses it up. */
static bool disarm(struct outputs *outputs, struct client *client)
{
	bool inherited = is_same_host(client->peer, outputs->armed_peer);
	bool armed = inherited || client->armed == outputs->arming;

	if (inherited)
		*outputs->armed_peer = 0;
	client->armed = 0;
	return armed;
}

/*
 * Only a 0 and then a 1 from one client acknowledge. Otherwise a PLC that keeps writing 1 would
 * restart the machine by itself when its cable is plugged in again.
 */
int outputs_acknowledge(struct outputs *outputs, struct client *client, bool level)
{
	bool had_to = client->must_acknowledge;
	int exception;

	if (!level) {
		client->armed = outputs->arming;
		return 0;
	}
	if (!disarm(outputs, client))
		return outputs->state > OUTPUTS_RUNNING || had_to ? FAILURE : 0;
	client->must_acknowledge = false;
	exception = outputs->state == OUTPUTS_RUNNING ? release_held(outputs, client) :
							start_over(outputs, client);
	client->must_acknowledge = had_to && exception;
	return exception;
}
