// SPDX-License-Identifier: GPL-2.0-only
/* The model's state as a CANopen node: NMT, heartbeats, node guarding and emergencies. */
#include "model.h"

#define GENERIC_ERROR		0x01
#define COMMUNICATION_ERROR	0x10
#define MASTER_LOST		0x8130

/*
 * The watch on one CANopen master. It starts with that master's first heartbeat or guard request.
 */
struct watch {
	bool heard, late, lost;
	unsigned int silent_ms;
};

/* One watch for each heartbeat consumer in object 1016h, and a last one for life guarding */
static struct watch watches[CONSUMERS + 1];
static unsigned int since_beat_ms;
static uint8_t guard_toggle;

static void beat(void)
{
	since_beat_ms = 0;
	send_frame(0x700, &memory.state, 1);
}

static void enter(uint8_t state)
{
	bool changed = state != memory.state;

	memory.state = state;
	panel->state = state;
	if (changed && settings.producer_ms && !panel->terse)
		beat();
}

void nmt_reset_communication(void)
{
	objects_reset();
	sdo_reset();
	memset(watches, 0, sizeof(watches));
	guard_toggle = 0;
	send_frame(0x700, (const uint8_t[]){ 0 }, 1);
	enter(PRE_OPERATIONAL);
}

static void tell_of_errors(void)
{
	uint8_t errors = 0, message[8] = {};

	for (size_t i = 0; i <= CONSUMERS; i++)
		errors |= watches[i].lost ? GENERIC_ERROR | COMMUNICATION_ERROR : 0;
	if (errors == settings.error_register)
		return;
	settings.error_register = errors;
	message[0] = errors ? MASTER_LOST & 0xff : 0;
	message[1] = errors ? MASTER_LOST >> 8 : 0;
	message[2] = errors;
	if (memory.state != STOPPED)
		send_frame(0x080, message, sizeof(message));
}

static void start(void)
{
	if (panel->ignored_starts)
		count_down(&panel->ignored_starts);
	else if (!settings.error_register || panel->on_host_loss == CARRIES_ON)
		enter(OPERATIONAL);
}

void nmt_take_command(const struct can_frame *frame)
{
	uint8_t command = frame->data[0];

	if (frame->len != 2) {
		mistake("an NMT command of %u bytes", frame->len);
		return;
	}
	if (frame->data[1] && frame->data[1] != node)
		return;
	if (panel->foreign && (command != 0x80 || memory.state != STOPPED))
		mistake("NMT command %#x for another device", command);
	else if (command == 0x01)
		start();
	else if (command == 0x02 || command == 0x80)
		enter(command == 0x02 ? STOPPED : PRE_OPERATIONAL);
	else if (command == 0x81)
		boot();
	else if (command == 0x82)
		nmt_reset_communication();
	else
		mistake("NMT command %#x", command);
}

void nmt_take_heartbeat(const struct can_frame *frame)
{
	for (size_t i = 0; i < CONSUMERS; i++) {
		if (frame->can_id != 0x700 + (settings.consumer[i] >> 16))
			continue;
		if (frame->len == 1 && frame->data[0] == OPERATIONAL)
			watches[i] = (struct watch){ .heard = true };
		else
			mistake("a heartbeat of %u bytes, with state %#x", frame->len,
				frame->data[0]);
	}
}

/*
 * A node uses either heartbeats or node guarding, and ignores guarding while it sends heartbeats.
 */
void nmt_take_guard_request(void)
{
	uint8_t state = memory.state | guard_toggle;

	if (settings.producer_ms)
		return;
	guard_toggle ^= 0x80;
	watches[CONSUMERS] = (struct watch){ .heard = true };
	send_frame(0x700, &state, 1);
}

/*
 * Checks whether a master has been silent for too long. The manual does not say what the AS-i line
 * does without a host, so the model leaves its outputs as they are.
 */
static void keep_watch(struct watch *watch, unsigned int limit_ms, unsigned int elapsed_ms)
{
	if (!limit_ms)
		*watch = (struct watch){};
	if (!watch->heard || watch->lost)
		return;
	watch->silent_ms += elapsed_ms;
	if (watch->silent_ms > limit_ms && !watch->late) {
		watch->late = true;
		panel->host_losses++;
	}
	watch->lost = watch->late && watch->silent_ms > (unsigned int)panel->patience_ms;
	if (watch->lost && memory.state == OPERATIONAL && panel->on_host_loss != CARRIES_ON)
		enter(panel->on_host_loss == STOPS ? STOPPED : PRE_OPERATIONAL);
}

void nmt_keep_time(unsigned int elapsed_ms)
{
	since_beat_ms += elapsed_ms;
	if (settings.producer_ms && since_beat_ms >= settings.producer_ms)
		beat();
	for (size_t i = 0; i < CONSUMERS; i++)
		keep_watch(&watches[i], settings.consumer[i] & 0xffff, elapsed_ms);
	keep_watch(&watches[CONSUMERS], settings.guard_ms * settings.life_factor, elapsed_ms);
	tell_of_errors();
}
