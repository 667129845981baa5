// SPDX-License-Identifier: GPL-2.0-only
/* The model of a BK9000: Modbus TCP, its registers, its table of terminals and its watchdog. */
#include "kl6201.h"

enum { BAD_FUNCTION = 1, BAD_ADDRESS, BAD_VALUE, FAULT, OTHER_WRITER = 6 };

#define IMAGE_REGISTERS	256

static uint16_t inputs[IMAGE_REGISTERS], outputs[IMAGE_REGISTERS];
static unsigned int terminal_registers;

static struct coupler {
	uint32_t writer;		/* the host that has started the watchdog, or 0 */
	bool expired;
	int hungry_ms;
	uint16_t food, last_reset;
	uint16_t table_reply;
	uint8_t terminal, table, entry;
} coupler;

static unsigned int first_register(void)
{
	return 4 * panel->terminals_before;
}

static void pass_image(const uint16_t *registers)
{
	uint8_t out[TERMINAL_BYTES] = {}, in[TERMINAL_BYTES] = {};
	unsigned int low = panel->swaps_bytes;

	for (unsigned int i = 0; i < terminal_registers; i++) {
		out[2 * i + low] = registers[first_register() + i];
		out[2 * i + !low] = registers[first_register() + i] >> 8;
	}
	terminal_cycle(out, in, 2 * (size_t)terminal_registers);
	for (unsigned int i = 0; i < terminal_registers; i++)
		inputs[first_register() + i] = in[2 * i + low] | in[2 * i + !low] << 8;
}

/* The first piece of a torn image has the control word and the bits, which does the most harm. */
static void run_k_bus(void)
{
	static uint16_t passed[IMAGE_REGISTERS];
	unsigned int first = first_register();

	if (panel->tears_image && memcmp(passed, outputs, sizeof(passed)) != 0) {
		passed[first] = outputs[first];
		memcpy(passed + first + 4, outputs + first + 4, 15 * sizeof(*passed));
		pass_image(passed);
	}
	memcpy(passed, outputs, sizeof(passed));
	pass_image(passed);
	/* A coupler that keeps its image at an expiry still has it after the reset. */
	if (panel->keeps_outputs && panel->expiries)
		return;
	if (terminal.exchanging && !coupler.expired && (!panel->watchdog_ms || !coupler.writer))
		mistake("data exchange is on while the coupler's watchdog is not running");
}

/* Table 9 of the coupler lists itself, any analog terminals, a digital one, and the AS-i one. */
static uint16_t table_entry(void)
{
	int place = coupler.entry - panel->terminals_before;

	if (!coupler.entry)
		return 9000;
	return place <= 0 ? 3062 : place == 1 ? 0x8201 : place == 2 ? 6201 : 0;
}

static void run_table_channel(uint16_t request)
{
	uint8_t code = request & 0xfe, argument = request >> 8, result = 0;
	bool failed = false;

	if ((request & 1) == (coupler.table_reply & 1))
		return;
	if (code == 0x80)
		coupler.terminal = argument;
	else if (code == 0x88)
		coupler.table = argument;
	else if (code == 0x90)
		coupler.entry = argument;
	else if (coupler.terminal || coupler.table != 9 || code > 0x28 || code < 0x18)
		failed = true;
	else
		result = table_entry() >> (code == 0x18 ? 0 : 8);
	coupler.entry += code == 0x28;
	coupler.table_reply = result << 8 | failed << 3 | (request & 1);
}

static int read_register(unsigned int address, uint16_t *value)
{
	static const char name[15] = "BK9000 model";
	unsigned int used = first_register() + terminal_registers;
	const char *pair = name + 2 * (size_t)(address & 7);

	if (address < used && coupler.expired && panel->expiry_stops_reads)
		return FAULT;
	if (address < used)
		*value = inputs[address];
	else if (address >= 0x1000 && address <= 0x1006)
		*value = pair[panel->name_high_first] | pair[!panel->name_high_first] << 8;
	else if (address == 0x100a)
		*value = coupler.table_reply;
	else if (address == 0x100c)
		*value = coupler.expired << 15;
	else if (address == 0x1010 || address == 0x1011)
		*value = 16 * used;
	else if (address == 0x1120)
		*value = panel->watchdog_ms;
	else if (address == 0x1122)
		*value = coupler.food;
	else
		return BAD_ADDRESS;
	return 0;
}

static int write_setting(unsigned int address, uint16_t value)
{
	if (address == 0x1121) {
		if (coupler.last_reset == 0xbecf && value == 0xaffe) {
			coupler.expired = false;
			coupler.writer = 0;
		}
		coupler.last_reset = value;
	} else if (coupler.expired) {
		return FAULT;
	} else if (address == 0x110a) {
		run_table_channel(value);
	} else if (address == 0x1120 && !coupler.writer) {
		panel->watchdog_ms = value;
	} else if (address == 0x1122 && value <= 1) {
		coupler.food = value;
	} else {
		return address == 0x1120 || address == 0x1122 ? BAD_VALUE : BAD_ADDRESS;
	}
	return 0;
}

static uint16_t word_at(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static int write_registers(const struct client *client, unsigned int address, unsigned int count,
			   const uint8_t *data)
{
	if (address >= 0x1000)
		return count == 1 ? write_setting(address, word_at(data)) : BAD_ADDRESS;
	if (address < 0x800 + first_register() ||
	    address + count > 0x800 + first_register() + terminal_registers)
		return BAD_ADDRESS;
	if (coupler.expired)
		return FAULT;
	if (coupler.writer && coupler.writer != client->address)
		return OTHER_WRITER;
	coupler.writer = client->address;
	coupler.hungry_ms = 0;
	for (size_t i = 0; i < count; i++)
		outputs[address - 0x800 + i] = word_at(data + 2 * i);
	note_outputs((outputs[first_register() + 3] >> 4 ^ (panel->on_is_0 ? 0xf : 0)) & 0xf);
	return 0;
}

static int read_registers(const uint8_t *request, struct frame *out, bool shorten)
{
	unsigned int address = word_at(request), count = word_at(request + 2) - shorten;
	uint16_t value;

	if (word_at(request + 2) < 1 || count > 125)
		return BAD_VALUE;
	add_byte(out, 2 * count);
	for (unsigned int i = 0; i < count; i++) {
		int error = read_register(address + i, &value);

		if (error)
			return error;
		add_byte(out, value >> 8);
		add_byte(out, value);
	}
	if (address == first_register() && count > 3)
		note_inputs(inputs[address + 3] >> 4 & 0xf);
	return 0;
}

static int exchange(struct client *client, const uint8_t *data, size_t size, bool shorten)
{
	int error;

	if (size < 9 || data[8] != 2 * word_at(data + 6) || size != 9U + data[8])
		return BAD_VALUE;
	error = write_registers(client, word_at(data + 4), word_at(data + 6), data + 9);
	if (!error && panel->writes_first)
		run_k_bus();
	return error ?: read_registers(data, &client->out, shorten);
}

static int run_function(struct client *client, uint8_t function, const uint8_t *data, size_t size,
			bool shorten)
{
	int error = 0;

	if (function == 23)
		return exchange(client, data, size, shorten);
	if (function != 3 && function != 4 && function != 6 && function != 8)
		return BAD_FUNCTION;
	if (size != 4)
		return BAD_VALUE;
	if (function == 3 || function == 4)
		return read_registers(data, &client->out, shorten);
	if (function == 6)
		error = write_registers(client, word_at(data), 1, data + 2);
	else if (word_at(data) == 1 && !word_at(data + 2))
		panel->reboot = 1;
	for (size_t i = 0; i < size; i++)
		add_byte(&client->out, data[i]);
	return error;
}

static void serve(struct client *client, const struct frame *request, bool shorten)
{
	struct frame *out = &client->out;
	uint8_t function = request->byte[7];
	int error;

	memcpy(out->byte, request->byte, 8);
	out->size = 8;
	error = request->size < 8 || word_at(request->byte + 2) ? BAD_VALUE :
		run_function(client, function, request->byte + 8, request->size - 8, shorten);
	if (error) {
		out->byte[7] |= 0x80;
		out->size = 8;
		add_byte(out, error);
	}
	if (error && error < FAULT)
		mistake("Modbus function %u at %#x ends in exception %d", function,
			word_at(request->byte + 8), error);
	out->byte[4] = 0;
	out->byte[5] = out->size - 6;
	if (coupler.food && coupler.writer == client->address)
		coupler.hungry_ms = 0;
	run_k_bus();
}

static size_t request_size(const struct frame *in)
{
	return in->size < 6 ? 0 : 6U + word_at(in->byte + 4);
}

static void pass_time(int elapsed_ms)
{
	coupler.hungry_ms += elapsed_ms;
	if (coupler.writer && panel->watchdog_ms && !coupler.expired &&
	    coupler.hungry_ms > panel->watchdog_ms + panel->patience_ms) {
		coupler.expired = true;
		panel->expiries++;
		/* The image is cleared at once, so it is not torn. */
		if (!panel->keeps_outputs) {
			memset(outputs, 0, sizeof(outputs));
			pass_image(outputs);
		}
	}
	run_k_bus();
}

/* Some couplers forget the settings of their watchdog. */
static void boot(void)
{
	static const unsigned int sizes[] = { 3, 6, 11, 19 };

	coupler = (struct coupler){ .food = 1 };
	panel->watchdog_ms = 1000;
	memset(outputs, 0, sizeof(outputs));
	terminal_registers = sizes[panel->image_size];
	terminal_boot();
}

const struct model kl6201_model = {
	.port = 502, .request_size = request_size, .serve = serve, .number_at = 1, .service_at = 7,
	.bare_size = 12, .boot = boot, .round = pass_time,
};
