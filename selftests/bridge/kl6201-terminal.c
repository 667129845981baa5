// SPDX-License-Identifier: GPL-2.0-only
/* The model of the KL6201 itself: its image, the handshake of its parameter block, and its line. */
#include "kl6201.h"

#define CB0_WRITE	0x40
#define CB1_ACCESS	0x40
#define CB1_UNUSED	0xb0
#define CN_AUTO_ADDRESS	0x2
#define CN_OFFLINE	0x4
#define CN_EXCHANGE	0x8

struct terminal terminal;

static struct line *const line = lines;
static struct task steering;
/* The line runs once it has been started as often as the host has asked for. */
static unsigned int starts_wanted, starts_done;
static bool wants_online, is_online;
static bool power_failed;

static struct access {
	uint8_t block[6];
	enum { IDLE, BUSY, ANSWERED } state;
	bool failed;
	uint32_t value;
} access;

static void get_parameters(uint8_t *parameters)
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		parameters[address] = flash_nibble(0x50, address);
}

static void start_line(void *unused)
{
	static const unsigned int projected[] = { 0x40, 0x48, 0xe0, 0xe8 };
	uint8_t waived[ASI_ADDRESSES] = {}, parameters[ASI_ADDRESSES];
	uint16_t codes[ASI_ADDRESSES] = {};

	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		for (unsigned int i = 0; i < 4; i++) {
			codes[address] |= flash_nibble(projected[i], address) << 4 * i;
			waived[address] |= !has(flash_list(0x60 + 8 * i), address) << i;
		}
	}
	get_parameters(parameters);
	asi_offline(line->asi, 0);
	asi_set_option(line->asi, ASI_OPTION_AUTO_ADDRESS, 0, 0);
	asi_set_option(line->asi, ASI_OPTION_DETECT_DUPLICATES, 0, 0);
	if (project_line(line, terminal.protected, terminal.lps, codes, waived, 0) &&
	    asi_reason() != ASI_REASON_GONE)
		mistake("the terminal is started with this projection: %s", asi_error());
	give_parameters(line, ASI_ALL_SLAVES, parameters);
	asi_online(line->asi);
}

static void stop_line(void *unused)
{
	asi_offline(line->asi, 0);
}

/* A parameter reaches a slave only when that is activated. */
static void pass_parameters(void *unused)
{
	uint8_t parameters[ASI_ADDRESSES];

	get_parameters(parameters);
	give_parameters(line, ~line->in.las, parameters);
}

static bool has_new_parameters(void)
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		if (has(ASI_ALL_SLAVES & ~line->in.las, address) &&
		    line->parameter[address] != flash_nibble(0x50, address))
			return true;
	}
	return false;
}

static void steer(void)
{
	if (steering.busy || is_moving_offline())
		return;
	terminal.offline = !is_online && !wants_online;
	if (wants_online && starts_done != starts_wanted) {
		starts_done = starts_wanted;
		is_online = true;
		terminal.lps = flash_list(0x58);
		terminal.protected = terminal.lps;
		start_task(&steering, start_line, NULL);
	} else if (is_online && !wants_online) {
		is_online = false;
		start_task(&steering, stop_line, NULL);
	} else if (is_online && has_new_parameters()) {
		start_task(&steering, pass_parameters, NULL);
	}
}

void terminal_boot(void)
{
	static bool has_booted;

	if (!has_booted)
		erase_flash();
	has_booted = true;
	terminal = (struct terminal){ .offline = !is_online };
	access = (struct access){};
	power_failed = false;
	wants_online = false;
}

/*
 * The host is to see our answer to one access, and then the idle state, before it starts another.
 */
static void run_access(const uint8_t *block)
{
	unsigned int number = (block[0] & 0x3f) | (block[1] & 0xf) << 6;
	enum outcome outcome;

	if (!(block[1] & CB1_ACCESS)) {
		access = (struct access){};
		return;
	}
	if (access.state != IDLE && memcmp(block, access.block, sizeof(access.block)) != 0)
		mistake("the parameter block has changed during an access, which starts a new job");
	if (access.state == ANSWERED)
		return;
	if (block[0] & 0x80 || block[1] & CB1_UNUSED)
		mistake("the control bytes %02x %02x are not modelled", block[0], block[1]);
	memcpy(access.block, block, sizeof(access.block));
	if (access.state == BUSY)
		outcome = finish_command(&access.value);
	else if (block[0] & CB0_WRITE)
		outcome = write_parameter(number, block[2] | block[3] << 8 | block[4] << 16 |
						  (uint32_t)block[5] << 24);
	else
		outcome = read_parameter(number, &access.value);
	access.state = outcome == RUNNING ? BUSY : ANSWERED;
	access.failed = outcome == REFUSED;
	if (access.failed)
		access.value = 0x0badc0de;
}

static void compose(struct asi_outputs *outputs)
{
	memset(outputs, 0, sizeof(*outputs));
	for (unsigned int address = 1; terminal.exchanging && address < ASI_ADDRESSES; address++) {
		outputs->digital[address] = (terminal.outputs[address] ^ -panel->on_is_0) & 0xf;
		for (unsigned int i = 0; address < 32 && i < 4; i++) {
			if (terminal.channels[address][i] & 0x10000)
				outputs->channel[address][i] =
					(int16_t)terminal.channels[address][i];
		}
	}
}

static bool has_outputs_on(void)
{
	struct asi_outputs outputs;

	compose(&outputs);
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		if (has(line->in.las, address) && outputs.digital[address])
			return true;
	}
	return false;
}

static void take_image(const uint8_t *out, size_t size)
{
	uint8_t command = size > 6 ? out[6] & 0xf : 0;
	bool online = !(command & CN_OFFLINE);

	if (command & (CN_AUTO_ADDRESS | 0x1))
		mistake("the command nibble %#x is not modelled", command);
	panel->abrupt_stops += wants_online && !online && has_outputs_on();
	starts_wanted += online && !wants_online;
	wants_online = online;
	terminal.exchanging = online && command & CN_EXCHANGE;
	for (unsigned int address = 1; 6 + address / 2 < size; address++)
		terminal.outputs[address] = out[6 + address / 2] >> address % 2 * 4 & 0xf;
}

static void give_status(uint8_t *in)
{
	bool running = is_online && wants_online && starts_done == starts_wanted &&
		       !(steering.busy && steering.run == start_line);
	bool normal = running && terminal.exchanging && line->in.phase == ASI_PHASE_NORMAL;
	bool config_ok = terminal.protected && (terminal.offline ? panel->config_ok_offline :
						!!(line->in.flags & ASI_FLAG_CONFIG_OK));

	power_failed = line->in.flags & ASI_FLAG_POWER_FAIL ||
		       (power_failed && panel->latches_power_fail);
	terminal.config_ok = config_ok;
	terminal.listing = running;
	in[0] = config_ok | power_failed << 1 | (running && has(line->in.lds, 0)) << 4;
	in[1] = terminal.protected << 1 | terminal.offline << 2 | normal << 3;
	if (access.state != IDLE)
		in[1] |= 0x40 | !!(access.block[0] & CB0_WRITE);
	if (access.state == ANSWERED)
		in[1] |= 0x10 | access.failed << 5;
	for (unsigned int i = 0; i < 4; i++)
		in[2 + i] = access.value >> 8 * i;
	in[6] = config_ok | power_failed << 1 | terminal.offline << 2 | normal << 3;
	for (unsigned int address = 1; normal && address < ASI_ADDRESSES; address++)
		in[6 + address / 2] |= reply_of(line, address) << address % 2 * 4;
}

void terminal_cycle(const uint8_t *out, uint8_t *in, size_t size)
{
	uint64_t active = line->in.las;
	struct asi_outputs outputs;

	take_image(out, size);
	steer();
	compose(&outputs);
	exchange_with_line(line, &outputs);
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		terminal.removals[address] += has(active & ~line->in.las, address);
	give_status(in);
	run_access(out);
	memset(in, 0, TERMINAL_BYTES);
	give_status(in);
}
