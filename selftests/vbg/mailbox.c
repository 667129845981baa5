// SPDX-License-Identifier: GPL-2.0-only
/* The model's mailbox. It checks each request, and a thread of its own carries it out later. */
#include "model.h"

#define HI_OPCODE	0x12
#define IDLE		0x00
#define SET_LPS		0x29
#define WR_74_PARAM	0x5a
#define FP_DATA		0x7e

static size_t size_of(const struct command *command, const struct letter *request)
{
	if (command->opcode == WR_74_PARAM)
		return request->size >= 6 ? 5U + request->byte[4] : 6;
	return command->opcode == FP_DATA ? 5 : command->size;
}

/* A request must have exactly @size bytes, or be padded with zeros to the size of the mailbox. */
static bool has_size(const struct letter *request, size_t size)
{
	static const uint8_t zeros[MAILBOX_SIZE];

	return request->size == size ||
	       (request->size == MAILBOX_SIZE && size < MAILBOX_SIZE &&
		!memcmp(request->byte + size, zeros, MAILBOX_SIZE - size));
}

static bool is_well_formed(const struct letter *request)
{
	const struct command *command = command_for(request->byte[0]);
	const uint8_t *byte = request->byte;

	if (request->size < 2 || byte[1] & 0x7f)
		mistake("command %#x is for another circuit or list order", byte[0]);
	else if (command && !has_size(request, size_of(command, request)))
		mistake("command %#x has %zu bytes", byte[0], request->size);
	else if (command && command->addressed && (byte[2] > 63 || byte[2] == 32))
		mistake("command %#x is for address %u", byte[0], byte[2]);
	else if (byte[0] == SET_LPS && byte[2])
		mistake("the pad byte of SET_LPS is %#x", byte[2]);
	else
		return true;
	return false;
}

/*
 * Accepts a request. One that has the old toggle, or comes while another is running, is ignored and
 * normally counts as a mistake. IDLE is excused, because a host that has lost contact starts again
 * with it and cannot know our state. So is an exact repeat of a write whose confirmation the test
 * has spoiled, and any request between a reboot and the host's first IDLE.
 */
void mailbox_take(const struct letter *request)
{
	bool repeated = panel->spoiled_step == WRITE_DONE && request->size == memory.request.size &&
			!memcmp(request->byte, memory.request.byte, request->size);
	bool forgiven = memory.forgiving || request->byte[0] == IDLE || repeated;
	bool toggled = (request->byte[1] ^ memory.request.byte[1]) & 0x80;

	if (!is_well_formed(request))
		return;
	if (memory.busy || !toggled) {
		if (!forgiven)
			mistake("command %#x %s", request->byte[0],
				memory.busy ? "overtakes the last one" : "has the old toggle");
		return;
	}
	memory.forgiving &= request->byte[0] != IDLE;
	memory.request = *request;
	memory.busy = true;
	pthread_cond_broadcast(&news);
}

static struct letter carry_out(const struct letter *request)
{
	const struct command *command = command_for(request->byte[0]);
	struct letter response = { { request->byte[0], request->byte[1] }, 2 };
	int result;

	/* If the mailbox has a fixed size, the bytes after the answer are undefined. */
	memset(response.byte + response.size, 0xee, MAILBOX_SIZE - response.size);
	panel->commands[request->byte[0]]++;
	if (panel->refusal && panel->refused_opcode == request->byte[0]) {
		result = panel->refusal;
		panel->refusal = 0;
	} else {
		result = command ? command->handle(request->byte + 2, &response) : HI_OPCODE;
	}
	response.byte[1] |= result;
	if (result)
		response.size = 2;
	if (panel->answer_limit && response.size > (size_t)panel->answer_limit)
		response.size = panel->answer_limit;
	return response;
}

void *mailbox_run(void *unused)
{
	struct letter request, response;

	pthread_mutex_lock(&lock);
	for (;;) {
		while (!memory.busy || panel->mailbox_stuck)
			pthread_cond_wait(&news, &lock);
		request = memory.request;
		pthread_mutex_unlock(&lock);
		response = carry_out(&request);
		pthread_mutex_lock(&lock);
		/* Drop the response if the model has rebooted in the meantime. */
		if (memory.busy && !memcmp(memory.request.byte, request.byte, 2)) {
			memory.response = response;
			memory.busy = false;
		}
	}
	return NULL;
}
