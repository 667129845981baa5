// SPDX-License-Identifier: GPL-2.0-only
/* What each address of the map means. */
#include "tables.h"

const unsigned int table_size[] = {
	[COILS] = ACKNOWLEDGE + 1,
	[DISCRETE_INPUTS] = DISCRETE_END,
	[HOLDING_REGISTERS] = HOLDING_END,
	[INPUT_REGISTERS] = INPUT_REGISTERS_END,
};

/* What one reply is made from. A slave's outputs are fetched when they are first needed. */
struct view {
	const struct outputs *outputs;
	struct asi_inputs inputs;
	struct asi_outputs sent;
	u64 fetched;
};

static bool is_bits(enum table table)
{
	return table == COILS || table == DISCRETE_INPUTS;
}

/* Returns the address whose output a coil or holding register is, or ASI_ADDRESS_NONE. */
static unsigned int slave_at(enum table table, unsigned int at)
{
	if (is_bits(table))
		return at < BITS_END ? at / ASI_BITS : ASI_ADDRESS_NONE;
	if (at >= CHANNELS_START && at < CHANNELS_END)
		return (at - CHANNELS_START) / ASI_CHANNELS;
	return at < ASI_ADDRESSES ? at : ASI_ADDRESS_NONE;
}

static bool is_among(u64 slaves, unsigned int address)
{
	return address != ASI_ADDRESS_NONE && slaves & ASI_BIT(address);
}

static u16 record_register(const struct asi_inputs *in, unsigned int address, unsigned int field)
{
	if (field == RECORD_STATUS)
		return in->channel_status[address] |
		       (in->valid & ASI_BIT(address) ? STATUS_BITS_VALID : 0) |
		       (in->lpf & ASI_BIT(address) ? STATUS_PERIPHERAL_FAULT : 0);
	if (field == RECORD_BITS)
		return in->digital[address];
	field -= RECORD_CHANNELS;
	return field < ASI_CHANNELS ? in->channel[address][field] : 0;
}

static u16 line_register(const struct view *view, unsigned int at)
{
	const struct asi_inputs *in = &view->inputs;
	const u64 lists[] = {
		in->valid, in->lps, in->lds, in->las, in->lpf, in->lce, view->outputs->held
	};

	switch (at) {
	case REGISTER_VALID ... REGISTER_FLAGS - 1:
		return lists[(at - REGISTER_VALID) / 4] >> 16 * (at % 4);
	case REGISTER_FLAGS ... REGISTER_FLAGS + 1:
		return in->flags >> 16 * (at - REGISTER_FLAGS);
	case REGISTER_PHASE:
		return in->phase;
	case REGISTER_MODE:
		return in->mode;
	case REGISTER_OUTPUTS:
		return view->outputs->state;
	case REGISTER_CYCLE:
		return in->cycle;
	case REGISTER_CYCLE_TIME:
		return in->cycle_time_us < UINT16_MAX ? in->cycle_time_us : UINT16_MAX;
	default:
		return 0;
	}
}

static u16 input_register(const struct view *view, unsigned int at)
{
	if (at < ASI_ADDRESSES)
		return view->inputs.digital[at];
	if (at < CHANNELS_START)
		return line_register(view, at);
	if (at < CHANNELS_END)
		return view->inputs.channel[slave_at(INPUT_REGISTERS, at)][at % ASI_CHANNELS];
	return record_register(&view->inputs, (at - RECORDS_START) / RECORD_SIZE, at % RECORD_SIZE);
}

static bool discrete_input(const struct view *view, unsigned int at)
{
	if (at >= DISCRETE_VALID)
		return view->inputs.valid & ASI_BIT(at - DISCRETE_VALID);
	return view->inputs.digital[at / ASI_BITS] & BIT(at % ASI_BITS);
}

static u16 output_at(struct view *view, enum table table, unsigned int at)
{
	unsigned int address = slave_at(table, at);

	if (!is_among(view->inputs.las | view->outputs->slaves, address))
		return 0;
	if (!(view->fetched & ASI_BIT(address)))
		outputs_read(view->outputs, address, &view->sent);
	view->fetched |= ASI_BIT(address);
	if (table == COILS)
		return view->sent.digital[address] >> at % ASI_BITS & 1;
	return at < ASI_ADDRESSES ? view->sent.digital[address] :
				    view->sent.channel[address][at % ASI_CHANNELS];
}

void read_span(const struct outputs *outputs, const struct span *span, modbus_mapping_t *mapping)
{
	struct view view = { .outputs = outputs };

	asi_read(outputs->asi, &view.inputs);
	for (unsigned int at = span->start; at < span->start + span->count; at++) {
		if (span->table == COILS)
			mapping->tab_bits[at] = output_at(&view, COILS, at);
		else if (span->table == DISCRETE_INPUTS)
			mapping->tab_input_bits[at] = discrete_input(&view, at);
		else if (span->table == INPUT_REGISTERS)
			mapping->tab_input_registers[at] = input_register(&view, at);
		else if (at < MIRROR_START)
			mapping->tab_registers[at] = output_at(&view, HOLDING_REGISTERS, at);
		else
			mapping->tab_registers[at] = input_register(&view, at - MIRROR_START);
	}
}

/* The addresses 0 and 0B have no slave. They take zeros, so that one block can span a line. */
static int judge_write(const struct outputs *outputs, const struct span *span, const u16 *values)
{
	for (unsigned int i = 0; i < span->count; i++) {
		if (!is_among(outputs->slaves | (values[i] ? 0 : ~ASI_ALL_SLAVES),
			      slave_at(span->table, span->start + i)))
			return MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;
	}
	for (unsigned int i = 0; i < span->count; i++) {
		if (span->start + i < ASI_ADDRESSES && values[i] > UINT8_MAX)
			return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
	}
	return 0;
}

static void write_at(struct outputs *outputs, enum table table, unsigned int at, u16 value)
{
	unsigned int address = slave_at(table, at);

	if (table == COILS)
		outputs_set_bits(outputs, address, BIT(at % ASI_BITS), value ? UINT8_MAX : 0);
	else if (at >= CHANNELS_START)
		outputs_set_channel(outputs, address, at % ASI_CHANNELS, value);
	else
		outputs_set_bits(outputs, address, UINT8_MAX, value);
}

int write_span(struct outputs *outputs, struct client *client, const struct span *span,
	       const u16 *values)
{
	int exception;

	if (outputs->state == OUTPUTS_NOT_OFFERED)
		return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;
	if (span->start == ACKNOWLEDGE && span->count == 1)
		return *values > 1 ? MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE :
				     outputs_acknowledge(outputs, client, *values);
	exception = judge_write(outputs, span, values) ?: outputs_begin(outputs, client);
	if (exception)
		return exception;
	for (unsigned int i = 0; i < span->count; i++)
		write_at(outputs, span->table, span->start + i, values[i]);
	return outputs_commit(outputs);
}
