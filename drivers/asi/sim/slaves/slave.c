// SPDX-License-Identifier: GPL-2.0-only
/*
 * What all kinds of simulated slave have in common: decoding frames, and answering the calls for
 * addresses, codes, parameters and resets.
 */
#include "../line.h"
#include "kind.h"
#include "slave.h"
#include "terminals.h"

/* How long a slave takes to store its address or ID1, and how long it is silent after a reset. */
#define STORE_US	12000
#define RESET_US	2000
/* How long a failing contact bounces before it opens. */
#define BOUNCE_US	40000
#define ACKNOWLEDGE	0x6

void sim_slave_init(struct sim_slave *slave)
{
	memset(slave, 0, sizeof(*slave));
	slave->codes = (struct asi_codes){ 0x7, 0x0, 0xf, 0xf };
	slave->echo_mask = 0xf;
	slave->layout = 0xff;
}

static bool is_ab(const struct sim_slave *slave)
{
	return slave->codes.id == 0xa;
}

static bool is_b(const struct sim_slave *slave)
{
	return is_ab(slave) && slave->id1 & 0x8 && slave->number;
}

/* Returns the slave's present address, which is its number plus 32 for a B slave. */
unsigned int sim_slave_address(const struct sim_slave *slave)
{
	return slave->number + 32 * is_b(slave);
}

static void move(struct sim_slave *slave, u8 number)
{
	slave->number = number;
	if (slave->line)
		slave->line->moved = true;
}

/* Switches the outputs off. The slave then ignores data calls until it gets a parameter. */
static void stop_exchange(struct sim_slave *slave)
{
	static const s16 zero[ASI_CHANNELS];

	slave->unlocked = false;
	slave->parameter = 0xf;
	slave->incoming.length = 0;
	memset(&slave->ctt2, 0, sizeof(slave->ctt2));
	sim_set_outputs(slave, 0, zero);
}

static void reset(struct sim_slave *slave)
{
	stop_exchange(slave);
	move(slave, slave->stored_number);
	slave->id1 = slave->codes.id1;
	slave->address_unstored = false;
	slave->id1_unstored = false;
}

void sim_slave_power_cycle(struct sim_slave *slave)
{
	sim_choose_kind(slave);
	reset(slave);
	slave->dead = false;
	slave->ready_at = 0;
}

static void reset_by_call(struct sim_slave *slave)
{
	reset(slave);
	slave->resets++;
	slave->ready_at = slave->line->now_us + RESET_US;
}

/* A loose contact: the slave is away in every other period of about flap_ms. */
static bool is_flapped_away(const struct sim_slave *slave)
{
	return slave->flap_ms && (u32)(slave->line->now_us >> 10) / slave->flap_ms & 1;
}

/* A contact that fails once: it bounces for BOUNCE_US, and is then open for break_ms. */
static void advance_break(struct sim_slave *slave)
{
	u64 now = slave->line->now_us;

	if (!slave->break_began)
		slave->break_began = now;
	if (!slave->break_ms || now - slave->break_began >= BOUNCE_US + slave->break_ms * 1000ULL) {
		slave->break_ms = 0;
		slave->break_began = 0;
		slave->bounced = false;
	} else if (slave->unlocked && now - slave->break_began >= BOUNCE_US) {
		reset_by_call(slave);
	}
}

/* While it bounces, it loses every other request, so that each call succeeds at its retry. */
static bool break_loses_request(struct sim_slave *slave)
{
	slave->bounced = !slave->bounced;
	return slave->bounced || slave->line->now_us - slave->break_began >= BOUNCE_US;
}

/*
 * Brings the slave up to the line's time. It finishes storing its address or ID1, and resets if its
 * watchdog has expired or its loose contact has opened.
 */
void sim_slave_tick(struct sim_slave *slave)
{
	u64 now = slave->line->now_us;

	if ((slave->address_unstored || slave->id1_unstored) && now >= slave->stored_at &&
	    !sim_has_fault(slave, SIM_VOLATILE)) {
		if (slave->address_unstored)
			slave->stored_number = slave->number;
		slave->codes.id1 = slave->id1;
		slave->address_unstored = false;
		slave->id1_unstored = false;
	}
	if (slave->break_ms || slave->break_began)
		advance_break(slave);
	if (slave->unlocked && (is_flapped_away(slave) ||
				(slave->watchdog_ms &&
				 now - slave->called_at > slave->watchdog_ms * 1000ULL)))
		reset_by_call(slave);
}

/*
 * Starts to store a new address or ID1. If the previous store is not finished yet, the slave loses
 * its IO and ID codes, so that a master which does not wait is found out.
 */
static void begin_store(struct sim_slave *slave, bool *unstored)
{
	if (slave->line->now_us < slave->stored_at) {
		slave->codes.io = 0xf;
		slave->codes.id = 0xf;
	}
	*unstored = true;
	slave->stored_at = slave->line->now_us + STORE_US;
}

static int assign_address(struct sim_slave *slave, u8 number)
{
	if (sim_has_fault(slave, SIM_NO_ASSIGN))
		return SIM_NO_REPLY;
	begin_store(slave, &slave->address_unstored);
	move(slave, number);
	slave->dead = sim_has_fault(slave, SIM_DIES_AFTER_ASSIGN);
	return ACKNOWLEDGE;
}

static int write_id1(struct sim_slave *slave, u8 id1)
{
	u8 protected_bits = is_ab(slave) ? 0x7 : 0xf;

	if (slave->legacy ||
	    (sim_has_fault(slave, SIM_ID1_PROTECTED) && (id1 ^ slave->id1) & protected_bits))
		return SIM_NO_REPLY;
	begin_store(slave, &slave->id1_unstored);
	slave->id1 = id1 ^ sim_has_fault(slave, SIM_ID1_CORRUPT);
	slave->dead = sim_has_fault(slave, SIM_DIES_AFTER_ID1);
	return 0;
}

static int delete_address(struct sim_slave *slave)
{
	if (sim_has_fault(slave, SIM_NO_DELETE))
		return SIM_NO_REPLY;
	stop_exchange(slave);
	move(slave, 0);
	slave->dead = sim_has_fault(slave, SIM_DIES_AFTER_DELETE);
	return 0;
}

/* Bit 0 of the status means that the address or ID1 is not stored, and bit 1 a peripheral fault. */
static int read_status(const struct sim_slave *slave)
{
	bool unstored = slave->number != slave->stored_number || slave->address_unstored ||
			slave->id1_unstored;

	if (sim_has_fault(slave, SIM_NO_STATUS))
		return SIM_NO_REPLY;
	return unstored | sim_has_fault(slave, SIM_PERIPHERAL) << 1;
}

/* Handles a call whose control bit is set. Returns the reply's nibble, or SIM_NO_REPLY. */
static int command(struct sim_slave *slave, u8 info)
{
	if (!slave->number && info < 0x10)
		return write_id1(slave, info);

	/* Commands for a B slave have bit I3 inverted. */
	switch (is_b(slave) ? info ^ 0x08 : info) {
	case 0x00:
		return delete_address(slave);
	case 0x10:
		return slave->codes.io;
	case 0x11:
		return slave->codes.id;
	case 0x12:
		return slave->legacy || sim_has_fault(slave, SIM_NO_ID1_READ) ? SIM_NO_REPLY :
										slave->id1;
	case 0x13:
		return slave->legacy ? SIM_NO_REPLY : slave->codes.id2;
	case 0x1c:
		reset_by_call(slave);
		return ACKNOWLEDGE;
	case 0x1e:
		return read_status(slave);
	default:
		return SIM_NO_REPLY;
	}
}

static int data_or_parameter(struct sim_slave *slave, u8 info)
{
	u8 nibble = info & 0xf;

	if (is_ab(slave))
		nibble |= 0x8;
	if (info & 0x10) {
		slave->called_at = slave->line->now_us;
		slave->unlocked = true;
		slave->parameter = is_ab(slave) ? nibble & 0x7 : nibble;
		if (slave->kind->parameter)
			return slave->kind->parameter(slave, nibble);
		return nibble & slave->echo_mask;
	}
	if (!slave->unlocked)
		return SIM_NO_REPLY;
	/* Outputs are inverted on the wire, so this is a call that switches them all off. */
	if (slave->lose_calls && (nibble & slave->output_mask) == slave->output_mask) {
		slave->lose_calls--;
		return SIM_NO_REPLY;
	}
	slave->called_at = slave->line->now_us;
	slave->data_calls++;
	return slave->kind->data(slave, nibble) & 0xf;
}

/* Builds the response frame for a nibble, with any faults that the slave has. */
static int respond(const struct sim_slave *slave, int nibble)
{
	bool parity;

	if (nibble == SIM_NO_REPLY || sim_has_fault(slave, SIM_MUTE))
		return SIM_NO_REPLY;
	parity = sim_is_odd(nibble) ^ sim_has_fault(slave, SIM_PARITY);
	return nibble << 2 | parity << 1 | (sim_has_fault(slave, SIM_FRAMING) ? 0 : 1);
}

/*
 * Gives the slave a request frame. Returns its response frame, or SIM_NO_REPLY.
 *
 * A request is ST CB A4..A0 I4..I0 PB EB: start bit, control bit, number, information, parity and
 * end bit. A response is ST I3..I0 PB EB.
 */
int sim_slave_hear(struct sim_slave *slave, u16 frame)
{
	u8 number = frame >> 7 & 0x1f, info = frame >> 2 & 0x1f;
	bool control = frame >> 12 & 1;

	/* In a data or parameter call, bit I3 selects an A/B slave: 1 for A, and 0 for B. */
	if (!control && number && is_ab(slave) && !(info & 0x8) != is_b(slave))
		return SIM_NO_REPLY;
	if (slave->dead || sim_has_fault(slave, SIM_DEAF) || is_flapped_away(slave) ||
	    slave->line->now_us < slave->ready_at ||
	    (slave->break_began && break_loses_request(slave)))
		return SIM_NO_REPLY;
	if (frame >> 13 || !(frame & 1) || sim_is_odd(frame >> 1))
		return SIM_NO_REPLY;

	/* The broadcast resets every slave, and none answers it. */
	if (control && number == 0x1f && info == 0x15) {
		reset_by_call(slave);
		return SIM_NO_REPLY;
	}
	if (number != slave->number)
		return SIM_NO_REPLY;
	if (control)
		return respond(slave, command(slave, info));
	return respond(slave,
		       number ? data_or_parameter(slave, info) : assign_address(slave, info));
}
