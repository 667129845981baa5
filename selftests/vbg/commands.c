// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's handlers for the mailbox commands that a host needs. The handlers' names, the opcodes
 * and the lengths of the requests are those in the gateway's manual.
 */
#include "model.h"

#define EC_NG	0x21
#define EC_SND	0x22
#define EC_SD0	0x23

#define HANDLER(name) static int name(const uint8_t *payload, struct letter *response)

static struct asi_inputs state(void)
{
	struct asi_inputs inputs;

	asi_read(line, &inputs);
	return inputs;
}

static int answer_byte(struct letter *response, uint8_t byte)
{
	return answer(response, &byte, 1);
}

static int answer_list(struct letter *response, uint64_t list)
{
	for (int i = 0; i < 8; i++)
		answer_byte(response, list >> 8 * i);
	return 0;
}

static uint64_t list_in(const uint8_t *bytes)
{
	uint64_t list = 0;

	for (int n = 0; n < 64; n++)
		list |= (uint64_t)(bytes[n / 8] >> n % 8 & 1) << n;
	return list;
}

static int stored(void)
{
	panel->eeprom_writes++;
	return line_configure();
}

/*
 * Returns whether the gateway is in configuration mode. The commands that call this restart a real
 * gateway's line without making its outputs safe, so sending one to a running line is a mistake.
 */
static bool may_project(void)
{
	if (state().phase != ASI_PHASE_OFFLINE)
		mistake("a command restarts a running line");
	return panel->eeprom.configuration_mode;
}

HANDLER(idle)
{
	return 0;
}

HANDLER(get_pp)
{
	return answer_byte(response, panel->eeprom.parameter[payload[0]]);
}

HANDLER(set_pp)
{
	panel->eeprom.parameter[payload[0]] = payload[1];
	return stored();
}

HANDLER(write_p)
{
	int echo = state().las >> payload[0] & 1 ?
		   asi_write_parameter(line, payload[0], payload[1], 0) : ASI_PARAMETER_PENDING;

	return echo == ASI_PARAMETER_PENDING ? EC_SND : result_of(echo) ?:
	       answer_byte(response, echo);
}

HANDLER(set_pcd)
{
	if (!may_project())
		return EC_NG;
	panel->eeprom.cfg[payload[0]][0] = payload[1];
	panel->eeprom.cfg[payload[0]][1] = payload[2];
	return stored();
}

HANDLER(get_pcd)
{
	answer_byte(response, panel->eeprom.cfg[payload[0]][0]);
	return answer_byte(response, panel->eeprom.cfg[payload[0]][1]);
}

HANDLER(read_cdi)
{
	struct asi_slave_info info;

	if (asi_get_slave(line, payload[0], &info) || !(info.flags & ASI_SLAVE_DETECTED))
		return answer(response, "\xff\xff", 2);
	answer_byte(response, info.codes.id2 << 4 | info.codes.id1 | (payload[0] & 0x20 ? 8 : 0));
	return answer_byte(response, info.codes.id << 4 | info.codes.io);
}

HANDLER(set_lps)
{
	if (!may_project())
		return EC_NG;
	panel->eeprom.lps = list_in(payload + 1);
	return stored();
}

HANDLER(get_list)
{
	uint8_t opcode = response->byte[0];

	return answer_list(response, opcode == 0x44 ? panel->eeprom.lps :
				     opcode == 0x45 ? state().las :
				     opcode == 0x46 ? state().lds : state().lpf);
}

HANDLER(get_flags)
{
	static const uint32_t second[] = {
		ASI_FLAG_CONFIG_OK, ASI_FLAG_SLAVE_0, ASI_FLAG_AUTO_ADDRESS_ASSIGN,
		ASI_FLAG_AUTO_ADDRESS_AVAILABLE, ASI_FLAG_CONFIGURATION_ACTIVE,
		ASI_FLAG_NORMAL_OPERATION, ASI_FLAG_POWER_FAIL, ASI_FLAG_OFFLINE_READY,
	};
	uint32_t flags = state().flags;
	uint8_t byte = 0;

	for (int bit = 0; bit < 8; bit++)
		byte |= !!(flags & second[bit]) << bit;
	answer_byte(response, !(flags & ASI_FLAG_PERIPHERAL_FAULT));
	answer_byte(response, byte);
	return answer_byte(response, (flags & ASI_FLAG_PAUSED ? 0 : 1) |
				     (flags & ASI_FLAG_OFFLINE ? 2 : 0) |
				     panel->eeprom.auto_address << 2);
}

HANDLER(set_op_mode)
{
	if (!payload[0] && may_project() && state().lds & 1)
		return EC_SD0;
	panel->eeprom.configuration_mode = payload[0];
	return stored();
}

HANDLER(set_offline)
{
	pthread_mutex_lock(&lock);
	memory.offline_command = payload[0];
	if (payload[0])
		line_want(false);
	pthread_mutex_unlock(&lock);
	return 0;
}

HANDLER(set_data_ex)
{
	return result_of(payload[0] ? asi_resume(line) : asi_pause(line, 0));
}

HANDLER(slave_addr)
{
	return result_of(asi_set_address(line, payload[0], payload[1], 0));
}

HANDLER(set_aae)
{
	panel->eeprom.auto_address = payload[0];
	return stored();
}

HANDLER(write_xid1)
{
	return result_of(asi_write_id1(line, 0, payload[0], 0));
}

HANDLER(rd_7x_in)
{
	struct asi_inputs inputs = state();

	for (int i = 0; i < 4; i++) {
		answer_byte(response, (uint16_t)inputs.channel[payload[0]][i] >> 8);
		answer_byte(response, inputs.channel[payload[0]][i]);
	}
	return 0;
}

static void get_channels(int16_t *value, const uint8_t *bytes)
{
	for (size_t i = 0; i < 4; i++)
		value[i] = (int16_t)(bytes[2 * i] << 8 | bytes[2 * i + 1]);
}

HANDLER(wr_7x_out)
{
	size_t count = response->byte[0] == 0x54 ? 4 : 1;

	if (!payload[0] || payload[0] + count > 32) {
		mistake("channels for %zu slaves from %u on", count, payload[0]);
		return EC_NG;
	}
	if (panel->fussy && !(state().lds >> payload[0] & 1))
		return 0x22;
	pthread_mutex_lock(&lock);
	for (size_t n = 0; n < count; n++)
		get_channels(memory.channels[payload[0] + n], payload + 1 + 8 * n);
	pthread_mutex_unlock(&lock);
	return 0;
}

/* The image in this command has no flags, so the flags of the last PDO stay in force. */
HANDLER(write_odi)
{
	pthread_mutex_lock(&lock);
	memory.outputs[0] = (memory.outputs[0] & 0xf0) | (payload[0] & 0x0f);
	memcpy(memory.outputs + 1, payload + 1, sizeof(memory.outputs) - 1);
	pthread_mutex_unlock(&lock);
	return 0;
}

HANDLER(read_odi)
{
	pthread_mutex_lock(&lock);
	answer(response, memory.outputs, sizeof(memory.outputs));
	pthread_mutex_unlock(&lock);
	response->byte[2] &= 0x0f;
	return 0;
}

/*
 * Returns how much a counter has grown since *@seen, and updates *@seen. That imitates a counter
 * which clears on reading. The result is at most 255, which stands for an overflow.
 */
static uint8_t growth(unsigned int address, enum asi_counter which, uint64_t *seen)
{
	struct asi_counters counters = {};
	uint64_t before = *seen;

	asi_get_counters(line, address, &counters);
	*seen = counters.value[which];
	return *seen < before ? 0 : *seen - before > 255 ? 255 : *seen - before;
}

/*
 * The gateway's LCS lists errors in both modes. Reading clears it, but an error that still exists
 * is listed again at once.
 */
HANDLER(get_lcs)
{
	static uint64_t power_fails;
	struct asi_status status = {};

	asi_get_status(line, &status);
	if (status.list[ASI_LIST_LCS])
		asi_reset_counters(line, status.list[ASI_LIST_LCS]);
	return answer_list(response, status.list[ASI_LIST_LCS] | status.list[ASI_LIST_LCE] |
				     !!growth(ASI_ADDRESS_NONE, ASI_COUNTER_POWER_FAILS,
					      &power_fails));
}

HANDLER(get_tec)
{
	unsigned int half = response->byte[0] == 0x64 ? 32 : 0;
	static uint64_t power_fails, retries[64];
	uint64_t active = state().las;

	answer_byte(response, growth(ASI_ADDRESS_NONE, ASI_COUNTER_POWER_FAILS, &power_fails));
	for (unsigned int address = half + 1; address < half + 32; address++)
		answer_byte(response, active >> address & 1 ?
				      growth(address, ASI_COUNTER_RETRIED, &retries[address]) : 0);
	return 0;
}

HANDLER(get_los)
{
	struct asi_options options;

	return result_of(asi_get_options(line, &options)) ?: answer_list(response, options.los);
}

HANDLER(set_los)
{
	return result_of(asi_set_los(line, list_in(payload), 0));
}

HANDLER(inverter)
{
	struct asi_inverter values = { .address = payload[0], .parameter = payload[1] };

	get_channels(values.value, payload + 2);
	return result_of(asi_transfer_inverter(line, &values));
}

const struct command *command_for(uint8_t opcode)
{
	static const struct command commands[] = {
		{ 0x00, 2, false, idle },	 { 0x01, 3, true, get_pp },
		{ 0x02, 4, true, write_p },	 { 0x0a, 3, false, set_offline },
		{ 0x0b, 3, false, set_aae },	 { 0x0c, 3, false, set_op_mode },
		{ 0x0d, 4, true, slave_addr },	 { 0x25, 5, true, set_pcd },
		{ 0x26, 3, true, get_pcd },	 { 0x28, 3, true, read_cdi },
		{ 0x29, 11, false, set_lps },	 { 0x3e, 2, false, get_list },
		{ 0x3f, 3, false, write_xid1 },	 { 0x43, 4, true, set_pp },
		{ 0x44, 2, false, get_list },	 { 0x45, 2, false, get_list },
		{ 0x46, 2, false, get_list },	 { 0x47, 2, false, get_flags },
		{ 0x48, 3, false, set_data_ex }, { 0x50, 3, true, rd_7x_in },
		{ 0x51, 11, true, wr_7x_out },	 { 0x54, 35, true, wr_7x_out },
		{ 0x56, 2, false, read_odi },	 { 0x5a, 0, true, write_string },
		{ 0x5b, 4, true, read_string },	 { 0x5c, 4, true, read_string },
		{ 0x5d, 4, true, read_string },	 { 0x60, 2, false, get_lcs },
		{ 0x61, 2, false, get_los },	 { 0x62, 10, false, set_los },
		{ 0x63, 2, false, get_tec },	 { 0x64, 2, false, get_tec },
		{ 0x7c, 12, true, inverter },	 { 0x7e, 0, false, read_function },
		{ 0x42, 34, false, write_odi },
	};

	for (size_t i = 0; i < sizeof(commands) / sizeof(*commands); i++) {
		if (commands[i].opcode == opcode)
			return &commands[i];
	}
	return NULL;
}
