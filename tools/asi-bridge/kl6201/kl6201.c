// SPDX-License-Identifier: GPL-2.0-only
/* Connecting to a KL6201 or KL6211, and the table of its operations. */
#include "../core/cycle.h"
#include "../core/naming.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "access.h"
#include "channels.h"
#include "commands.h"
#include "coupler.h"
#include "image.h"
#include "kl6201.h"
#include "projection.h"
#include "survey.h"

#define LARGEST_IMAGE	3
/* The reply to an access of the host before us may still be on its way for this many cycles. */
#define STALE_CYCLES	3

static const int image_registers[] = { 3, 6, 11, IMAGE_MOST_REGISTERS };

/* If the bytes were swapped or padded, the terminal would not even see this access. */
static bool check_layout(struct bridge *bridge)
{
	u32 word;

	for (int i = 0; i < STALE_CYCLES; i++)
		bridge_cycle(bridge);
	if (access_read(bridge, P_TYPE, &word) || ((u16)word != 6201 && (u16)word != 6211))
		return trouble(bridge, "there is no KL6201 or KL6211 at offset %d of the image",
			       terminal_of(bridge)->offset);
	note_fact(bridge, "layout: as expected; type %u, firmware %#06x", (u16)word, word >> 16);
	return true;
}

static bool find_size(struct bridge *bridge)
{
	u32 size;

	if (access_read(bridge, P_IMAGE_SIZE, &size) || (u16)size > LARGEST_IMAGE)
		return trouble(bridge, "the terminal does not tell the size of its image");
	if (!coupler_check_size(bridge, image_registers[(u16)size], true))
		return false;
	terminal_of(bridge)->registers = image_registers[(u16)size];
	terminal_of(bridge)->has_size = true;
	note_fact(bridge, "image: %d bytes", 2 * terminal_of(bridge)->registers);
	return true;
}

/* Slaves beyond the image are called too, with outputs from parameters. Those are switched off. */
static void clear_other_outputs(struct bridge *bridge)
{
	u64 others = ASI_ALL_SLAVES & ~slaves_in_image(terminal_of(bridge));

	for (unsigned int first = 0; first < ASI_ADDRESSES; first += 8) {
		if (others & 0xffULL << first &&
		    access_write(bridge, P_OUTPUTS + first / 8, levels_of(bridge, 0) * 0x11111111U))
			trouble(bridge, "the terminal refuses outputs for slaves beyond its image");
	}
}

/*
 * Until the layout has been checked, only the parameter block is written. Those writes would feed a
 * watchdog that a killed bridge has left running, with outputs on. So a bridge whose terminal has
 * been checked also writes the register with the command nibble at once.
 */
static void connect_terminal(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);

	if (!coupler_open(bridge))
		return;
	terminal->registers = PARAMETER_REGISTERS + is_checked(&bridge->settings);
	if (!coupler_check_size(bridge, terminal->registers, false) || !check_layout(bridge) ||
	    !find_size(bridge))
		return;
	if (terminal->registers == PARAMETER_REGISTERS) {
		trouble(bridge, "the terminal's image has no room for bits; 'asi-bridge check' can "
			"enlarge it");
		return;
	}
	set_online(bridge, false);
	coupler_arm(bridge, bridge->config.options.value[ASI_OPTION_HOST_WATCHDOG_MS]);
}

static bool exchange(struct bridge *bridge)
{
	channels_expire(bridge);
	return image_exchange(bridge);
}

static void set_running(struct bridge *bridge, bool running)
{
	if (running && bridge->drives)
		clear_other_outputs(bridge);
	set_online(bridge, running);
}

static void upkeep(struct bridge *bridge)
{
	if (!bridge->running)
		return;
	channels_upkeep(bridge);
	if (bridge->started)
		projection_write_parameters(bridge);
}

static enum asi_reason obstacle(struct bridge *bridge, unsigned int address)
{
	return asi_in(slaves_in_image(terminal_of(bridge)), address) ? ASI_REASON_NONE :
								       ASI_REASON_UNSUPPORTED;
}

/* The terminal sends a parameter only when it activates a slave, and does not keep the echo. */
static void send_parameter(struct bridge *bridge, unsigned int address)
{
	note_parameter(bridge, address, terminal_of(bridge)->in_force[address], UNSET);
}

/* The kernel then keeps the parameter as pending, until the slave is next activated. */
static enum asi_reason write_parameter(struct bridge *bridge, struct asi_parameter *write)
{
	return ASI_REASON_NOT_ACTIVE;
}

static const char *improvement(struct bridge *bridge)
{
	const struct terminal *terminal = terminal_of(bridge);

	if (!terminal->has_size || terminal->registers == IMAGE_MOST_REGISTERS)
		return NULL;
	return text("The terminal's image has room for %u of the 62 slaves. The largest image "
		    "needs a BK9100, or a BK9000 with firmware BA or later, and moves the "
		    "registers of the terminals after it. Shall I choose it, and restart the "
		    "coupler?",
		    hweight64(slaves_in_image(terminal)));
}

static void improve(struct bridge *bridge)
{
	if (access_write(bridge, P_IMAGE_SIZE, LARGEST_IMAGE))
		trouble(bridge, "the terminal refuses the largest image");
	else if (bridge_cycle(bridge))
		coupler_restart(bridge);
}

const struct device kl6201_device = {
	.name		= "kl6201",
	.title		= "Beckhoff KL6201",
	.port		= MODBUS_TCP_DEFAULT_PORT,
	.masters	= 1,
	.capabilities	= ASI_CAP_CTT1 | ASI_CAP_WAIVERS | ASI_CAP_HOST_WAIT |
			  ASI_CAP_LATE_PARAMETERS | ASI_CAP_NO_LPF,
	.traits		= ASI_USER_TRANSFERS_BLOCK | ASI_USER_MODE_RESTARTS,
	.driver_size	= sizeof(struct terminal),
	.is_terminal	= true,
	.connect	= connect_terminal,
	.disconnect	= coupler_close,
	.read_config	= projection_read,
	.exchange	= exchange,
	.survey		= survey_terminal,
	.upkeep		= upkeep,
	.obstacle	= obstacle,
	.send_parameter	= send_parameter,
	.project	= projection_write,
	.is_outdated	= projection_is_outdated,
	.set_running	= set_running,
	.flush_channels	= channels_flush,
	.move		= command_move,
	.write_parameter = write_parameter,
	.string		= command_string,
	.improvement	= improvement,
	.improve	= improve,
};
