// SPDX-License-Identifier: GPL-2.0-only
/* Modbus, and the registers of the BK9000 and BK9100 couplers. */
#include <errno.h>

#include "clock.h"

#include "../core/link.h"
#include "../core/notes.h"
#include "coupler.h"

#define INPUT_IMAGE	0x0000
#define OUTPUT_IMAGE	0x0800
#define NAME		0x1000
#define NAME_REGISTERS	7
#define TABLE_REPLY	0x100a
#define STATE		0x100c
#define IMAGE_BITS	0x1010
#define TABLE_REQUEST	0x110a
#define WATCHDOG_MS	0x1120
#define WATCHDOG_RESET	0x1121
#define WATCHDOG_FOOD	0x1122

#define STATE_EXPIRED	BIT(15)
#define STATE_FAULTS	0x3
/* With this, a program that only reads from the coupler cannot keep our outputs on. */
#define FED_BY_WRITES	0

/* The table channel, through which the coupler lists its terminals in table 9 */
#define TABLE_TOGGLE	BIT(0)
#define TABLE_ERROR	BIT(3)
#define SELECT_TERMINAL	0x80
#define SELECT_TABLE	0x88
#define SELECT_REGISTER	0x90
#define READ_LOW	0x18
#define READ_HIGH_NEXT	0x28
#define TERMINAL_TABLE	9
#define MOST_TERMINALS	255
#define DIGITAL_TYPE	BIT(15)

static const char *explain(int error)
{
	switch (error) {
	case EMBXSFAIL:
		return "the coupler's watchdog has expired, or its K-bus has a fault";
	case EMBXSBUSY:
		return "another host is writing the coupler's outputs";
	case ETIMEDOUT:
		return "no whole reply has come in time";
	case ECONNRESET:
	case EPIPE:
		return "the coupler has closed the connection";
	default:
		return error > MODBUS_ENOBASE ? text("a wrong reply: %s", modbus_strerror(error)) :
						strerror(error);
	}
}

/* Takes the result of a libmodbus call that was to move @count registers. */
static bool check(struct bridge *bridge, int result, int count)
{
	return result == count ||
	       trouble(bridge, "%s", result < 0 ? explain(errno) : "a reply has the wrong length");
}

static bool get(struct bridge *bridge, int address, int count, u16 *values)
{
	return !has_trouble(bridge) &&
	       check(bridge, modbus_read_registers(terminal_of(bridge)->modbus, address, count,
						   values), count);
}

static bool put(struct bridge *bridge, int address, u16 value)
{
	return !has_trouble(bridge) &&
	       check(bridge, modbus_write_register(terminal_of(bridge)->modbus, address, value), 1);
}

bool coupler_exchange(struct bridge *bridge, const u16 *out, u16 *in)
{
	const struct terminal *terminal = terminal_of(bridge);
	int count = terminal->registers;

	return check(bridge, modbus_write_and_read_registers(terminal->modbus,
				OUTPUT_IMAGE + terminal->offset, count, out,
				INPUT_IMAGE + terminal->offset, count, in), count);
}

static bool dial(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	int timeout_ms = reply_timeout_ms(bridge);

	terminal->modbus = modbus_new_tcp_pi(bridge->settings.host,
					     text("%d", bridge->settings.port));
	if (!terminal->modbus)
		return trouble(bridge, "%s", strerror(errno));
	/* Without a time-out for each byte, the one for the reply applies to the whole of it. */
	modbus_set_byte_timeout(terminal->modbus, 0, 0);
	modbus_set_response_timeout(terminal->modbus, timeout_ms / 1000, timeout_ms % 1000 * 1000);
	if (modbus_connect(terminal->modbus))
		return trouble(bridge, "cannot connect: %s",
			       errno == EINPROGRESS ? "no answer" : strerror(errno));
	tune_socket(bridge, modbus_get_socket(terminal->modbus));
	return !has_trouble(bridge);
}

/* Drivers for these couplers disagree on which byte of a register comes first in the name. */
static bool check_name(struct bridge *bridge)
{
	char name[2][2 * NAME_REGISTERS + 1] = {};
	u16 registers[NAME_REGISTERS];

	if (!get(bridge, NAME, NAME_REGISTERS, registers))
		return false;
	for (unsigned int i = 0; i < 2 * NAME_REGISTERS; i++) {
		name[0][i] = (char)(registers[i / 2] >> (i % 2 ? 8 : 0));
		name[1][i] = (char)(registers[i / 2] >> (i % 2 ? 0 : 8));
	}
	for (unsigned int order = 0; order < 2; order++) {
		if (strncmp(name[order], "BK9", 3) != 0)
			continue;
		note_fact(bridge, "coupler: %s, %s byte first", name[order],
			  order ? "high" : "low");
		return true;
	}
	return trouble(bridge, "this is not a Beckhoff BK9000 or BK9100");
}

static bool reset_watchdog(struct bridge *bridge)
{
	return put(bridge, WATCHDOG_RESET, 0xbecf) && put(bridge, WATCHDOG_RESET, 0xaffe);
}

/* A watchdog that is still running is left alone, since it may be another host's. */
static bool clear_expiry(struct bridge *bridge)
{
	u16 state;

	if (!get(bridge, STATE, 1, &state))
		return false;
	if (state & STATE_FAULTS)
		return trouble(bridge, "the coupler has a fault on its K-bus; see its LEDs");
	return !(state & STATE_EXPIRED) || reset_watchdog(bridge);
}

/* Runs one step of the table channel. Returns the byte that it yields, or -1. */
static int table_step(struct bridge *bridge, u8 code, u8 argument)
{
	long long end = now_ms() + bridge->settings.timeout_ms;
	u16 reply, toggle;

	if (!get(bridge, TABLE_REPLY, 1, &reply))
		return -1;
	toggle = ~reply & TABLE_TOGGLE;
	put(bridge, TABLE_REQUEST, argument << 8 | code | toggle);
	while (get(bridge, TABLE_REPLY, 1, &reply) && now_ms() < end) {
		if ((reply & TABLE_TOGGLE) != toggle)
			continue;
		if (reply & TABLE_ERROR)
			break;
		return reply >> 8;
	}
	trouble(bridge, "the coupler does not list its terminals; give the place with --offset");
	return -1;
}

static int next_type(struct bridge *bridge)
{
	int low = table_step(bridge, READ_LOW, 0), high = table_step(bridge, READ_HIGH_NEXT, 0);

	return low < 0 || high < 0 ? 0 : high << 8 | low;
}

/*
 * The table has no sizes, so the offset is known only if no other terminal with a byte-oriented
 * image comes first. UNCONFIRMED: that the terminal is listed under its own number.
 */
static bool find_terminal(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	int type, others = 0, before = UNSET;

	table_step(bridge, SELECT_TERMINAL, 0);
	table_step(bridge, SELECT_TABLE, TERMINAL_TABLE);
	table_step(bridge, SELECT_REGISTER, 1);
	for (int place = 1; place <= MOST_TERMINALS; place++) {
		type = next_type(bridge);
		if (!type)
			break;
		if (before == UNSET && (type == 6201 || type == 6211)) {
			note_fact(bridge, "terminal: KL%d in place %d", type, place);
			before = others;
		} else if (!(type & DIGITAL_TYPE)) {
			others++;
		}
	}
	terminal->is_alone = !others;
	if (before == UNSET)
		return trouble(bridge, "the coupler has no KL6201 or KL6211");
	if (before)
		return trouble(bridge, "%d analog or serial terminals come before the AS-i "
			       "terminal; give the number of their registers with --offset",
			       before);
	return !has_trouble(bridge);
}

bool coupler_open(struct bridge *bridge)
{
	if (!dial(bridge) || !check_name(bridge) || !clear_expiry(bridge))
		return false;
	if (bridge->settings.offset == UNSET)
		return find_terminal(bridge);
	terminal_of(bridge)->offset = bridge->settings.offset;
	return true;
}

void coupler_close(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);

	if (!terminal->modbus)
		return;
	modbus_close(terminal->modbus);
	modbus_free(terminal->modbus);
	terminal->modbus = NULL;
}

bool coupler_check_size(struct bridge *bridge, int registers, bool exactly)
{
	const struct terminal *terminal = terminal_of(bridge);
	int needed = 16 * (terminal->offset + registers);
	u16 bits[2];

	if (!get(bridge, IMAGE_BITS, 2, bits))
		return false;
	if (min(bits[0], bits[1]) >= needed &&
	    (!terminal->is_alone || !exactly || bits[0] == needed))
		return true;
	return trouble(bridge, "an image of %d bytes at offset %d does not fit the coupler's %d; "
		       "restart the coupler, or correct --offset", 2 * registers, terminal->offset,
		       bits[0] / 8);
}

/* The settings may not survive a loss of power, but they are written only if they differ. */
bool coupler_arm(struct bridge *bridge, unsigned int watchdog_ms)
{
	u16 limit = 0, food = 0;

	for (int round = 0; round < 2; round++) {
		if (!get(bridge, WATCHDOG_MS, 1, &limit) || !get(bridge, WATCHDOG_FOOD, 1, &food))
			return false;
		terminal_of(bridge)->armed = limit == watchdog_ms && food == FED_BY_WRITES;
		if (terminal_of(bridge)->armed)
			return true;
		/* UNCONFIRMED: that this stops the watchdog, which it must for a new limit. */
		reset_watchdog(bridge);
		put(bridge, WATCHDOG_MS, watchdog_ms);
		put(bridge, WATCHDOG_FOOD, FED_BY_WRITES);
	}
	return trouble(bridge, "the coupler does not take the settings of its watchdog");
}

/* libmodbus has no call for function 8, so the reply is only waited for and not checked. */
bool coupler_restart(struct bridge *bridge)
{
	static const u8 restart[] = { MODBUS_TCP_SLAVE, 8, 0, 1, 0, 0 };
	modbus_t *modbus = terminal_of(bridge)->modbus;
	u8 reply[MODBUS_TCP_MAX_ADU_LENGTH];

	if (modbus_send_raw_request(modbus, restart, sizeof(restart)) < 0)
		return trouble(bridge, "%s", explain(errno));
	modbus_receive_confirmation(modbus, reply);
	return true;
}
