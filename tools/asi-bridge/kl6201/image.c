// SPDX-License-Identifier: GPL-2.0-only
/*
 * One cycle with the terminal.
 *
 * UNCONFIRMED: the layout of the image in registers. Register 0 is taken to be the control or
 * status word, and registers 1 and 2 the parameter's value, low word first. Each further register
 * has the bits of four addresses, lowest first. The command or status nibble stands in place of
 * address 0.
 */
#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "coupler.h"
#include "image.h"

/* The command nibble. Its bit for automatic addressing stays 0, because the kernel does that. */
#define COMMAND_OFFLINE		BIT(2)
#define COMMAND_EXCHANGE	BIT(3)

static void put_nibble(u16 *image, unsigned int address, u8 bits)
{
	image[PARAMETER_REGISTERS + address / 4] |= bits << 4 * (address % 4);
}

/* Data exchange is the only thing that lets outputs through, so it needs the watchdog. */
static void compose(const struct bridge *bridge, u16 *image)
{
	const struct terminal *terminal = terminal_of(bridge);
	bool exchange = terminal->online && terminal->exchange && terminal->armed && bridge->drives;
	unsigned int address;

	image[0] = terminal->control;
	image[1] = terminal->value_out;
	image[2] = terminal->value_out >> 16;
	put_nibble(image, 0, (terminal->online ? 0 : COMMAND_OFFLINE) |
			     (exchange ? COMMAND_EXCHANGE : 0));
	asi_for_each(address, ASI_ALL_SLAVES)
		put_nibble(image, address,
			   levels_of(bridge, bridge->demand.outputs.digital[address]));
}

/* The line has started again without us, so the survey must begin from the start too. */
static void fall_back(struct bridge *bridge, enum asi_phase phase)
{
	struct terminal *terminal = terminal_of(bridge);

	terminal->exchange = false;
	terminal->restarts++;
	take_phase(bridge, phase);
}

/*
 * The manual does not say when the flag of a power fail clears. So a power fail begins when the
 * flag is set, and ends when it is cleared or when a survey finds slaves.
 */
static void take_status(struct bridge *bridge, u16 status)
{
	struct terminal *terminal = terminal_of(bridge);
	u16 fallen = terminal->status & ~status, risen = status & ~terminal->status;

	terminal->status = status;
	terminal->power_failed = status & STATUS_POWER_FAIL &&
				 (terminal->power_failed || risen & STATUS_POWER_FAIL);
	if (risen & STATUS_POWER_FAIL)
		fall_back(bridge, ASI_PHASE_OFFLINE);
	else if (fallen & STATUS_NORMAL && terminal->exchange)
		fall_back(bridge, ASI_PHASE_DETECTION);
	if (fallen & STATUS_SLAVE_0)
		forget_slaves(bridge, ASI_BIT(0));
	terminal->suspicious |= fallen & STATUS_CONFIG_OK;
	if ((fallen | risen) & (STATUS_CONFIG_OK | STATUS_SLAVE_0))
		bridge->survey_at_ms = 0;
	bridge->view.conditions = terminal->power_failed ? ASI_FLAG_POWER_FAIL : 0;
	bridge->view.exchanging = terminal->exchange && status & STATUS_NORMAL;
}

bool image_exchange(struct bridge *bridge)
{
	u16 out[IMAGE_MOST_REGISTERS] = {}, in[IMAGE_MOST_REGISTERS] = {};
	struct terminal *terminal = terminal_of(bridge);
	unsigned int address;

	if (!refresh_outputs(bridge))
		return false;
	compose(bridge, out);
	if (!coupler_exchange(bridge, out, in))
		return false;
	terminal->value_in = in[1] | (u32)in[2] << 16;
	asi_for_each(address, ASI_ALL_SLAVES)
		bridge->view.digital[address] =
			in[PARAMETER_REGISTERS + address / 4] >> 4 * (address % 4) & 0xf;
	take_status(bridge, in[0]);
	return true;
}
