// SPDX-License-Identifier: GPL-2.0-only
/* One access to a parameter of the terminal. */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "access.h"

#define CONTROL_WRITE	BIT(6)
#define CONTROL_ACCESS	BIT(14)
#define ANSWERED	(STATUS_ACCESS | STATUS_DONE)
#define ACCESS_TIMEOUTS	4
/*
 * The terminal may answer a command only when it has run. The longest string takes a few seconds.
 */
#define COMMAND_MS	30000

static bool await_status(struct bridge *bridge, u16 mask, u16 wanted, long long patience_ms)
{
	long long end = now_ms() + patience_ms;

	while (bridge_cycle(bridge) && (terminal_of(bridge)->status & mask) != wanted) {
		if (now_ms() > end)
			return trouble(bridge, "the terminal's parameter block does not answer; "
				       "its image is not where or what it is expected to be");
	}
	return !has_trouble(bridge);
}

/*
 * Any change of the block starts a new job, and the coupler may pass the block on in pieces. So the
 * value is sent ahead, in the idle step between two accesses, and only the control word follows.
 */
static enum asi_reason run(struct bridge *bridge, unsigned int number, u16 direction, u32 value)
{
	long long patience_ms = (long long)ACCESS_TIMEOUTS * bridge->settings.timeout_ms;
	bool command = direction && (number == P_ASI_COMMAND || number == P_GENERAL_COMMAND);
	struct terminal *terminal = terminal_of(bridge);
	bool answered;

	terminal->value_out = value;
	if (!await_status(bridge, ANSWERED | STATUS_FAILED, 0, patience_ms))
		return ASI_REASON_MASTER_FAULT;
	terminal->control = CONTROL_ACCESS | direction | (number & 0x3f) | number >> 6 << 8;
	answered = await_status(bridge, ANSWERED, ANSWERED, command ? COMMAND_MS : patience_ms);
	terminal->control = 0;
	if (answered && !(terminal->status & STATUS_WRITTEN) != !direction)
		trouble(bridge, "the terminal has answered an access that is not ours");
	if (has_trouble(bridge))
		return ASI_REASON_MASTER_FAULT;
	return terminal->status & STATUS_FAILED ? ASI_REASON_MASTER_REFUSED : ASI_REASON_NONE;
}

enum asi_reason access_read(struct bridge *bridge, unsigned int number, u32 *value)
{
	enum asi_reason reason = run(bridge, number, 0, 0);

	*value = reason ? 0 : terminal_of(bridge)->value_in;
	return reason;
}

enum asi_reason access_write(struct bridge *bridge, unsigned int number, u32 value)
{
	return run(bridge, number, CONTROL_WRITE, value);
}
