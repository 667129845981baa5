// SPDX-License-Identifier: GPL-2.0-only
/* The register map of a line as CSV. */
#include <stdio.h>

#include "cli/command.h"
#include "names/csv.h"
#include "names/order.h"
#include "text/format.h"

#include "print-map.h"

struct slave {
	unsigned int address;
	const char *name;
	struct asi_points points;
	bool writable;
};

static const char * const table_names[] = {
	[COILS] = "coil",
	[DISCRETE_INPUTS] = "discrete-input",
	[HOLDING_REGISTERS] = "holding-register",
	[INPUT_REGISTERS] = "input-register",
};

/*
 * A point's slave and number have columns of their own, because a spreadsheet would read 2.0 as a
 * number, and 4:0 as a time of day.
 */
static void print_row(enum table table, unsigned int at, const struct slave *slave,
		      const char *kind, int number, const char *name)
{
	bool output = table == COILS || table == HOLDING_REGISTERS;

	printf("%s,%u,%s,%s,%s,%s,%s\n", table_names[table], at,
	       output && slave->writable ? "write" : "read",
	       slave->address ? address_text(slave->address) : "", kind,
	       number < 0 ? "" : text("%d", number), csv_text(name));
}

static const char *name_of_point(const struct slave *slave, unsigned int first, int number)
{
	if (*slave->points.name[first + number] || !*slave->name)
		return slave->points.name[first + number];
	return text("%s%c%d", slave->name, first < ASI_POINT_INPUT_CHANNEL ? '.' : ':', number);
}

static void print_side(const struct slave *slave, bool output)
{
	unsigned int bits = output ? ASI_POINT_OUTPUT_BIT : ASI_POINT_INPUT_BIT;
	unsigned int channels = output ? ASI_POINT_OUTPUT_CHANNEL : ASI_POINT_INPUT_CHANNEL;
	unsigned int first_channel = CHANNELS_START + ASI_CHANNELS * slave->address;
	enum table registers = output ? HOLDING_REGISTERS : INPUT_REGISTERS;
	u32 present = slave->points.present;

	for (int bit = 0; bit < ASI_BITS; bit++) {
		if (present & BIT(bits + bit))
			print_row(output ? COILS : DISCRETE_INPUTS, ASI_BITS * slave->address + bit,
				  slave, "bit", bit, name_of_point(slave, bits, bit));
	}
	if (present >> bits & UINT8_MAX)
		print_row(registers, slave->address, slave, "bits", -1, slave->name);
	for (int channel = 0; channel < ASI_CHANNELS; channel++) {
		if (present & BIT(channels + channel))
			print_row(registers, first_channel + channel, slave,
				  slave->points.transparent & BIT(channels + channel) ?
				  "unsigned-channel" : "channel", channel,
				  name_of_point(slave, channels, channel));
	}
}

static void print_slave(const struct slave *slave)
{
	print_side(slave, false);
	print_row(DISCRETE_INPUTS, DISCRETE_VALID + slave->address, slave, "valid", -1,
		  slave->name);
	print_row(INPUT_REGISTERS, RECORDS_START + RECORD_SIZE * slave->address, slave, "status",
		  -1, slave->name);
	print_side(slave, true);
}

static void print_line(bool writable)
{
	static const struct {
		unsigned int at;
		int words;
		const char *kind;
	} rows[] = {
		{ REGISTER_VALID, 4, "list-valid" },
		{ REGISTER_LPS, 4, "list-lps" },
		{ REGISTER_LDS, 4, "list-lds" },
		{ REGISTER_LAS, 4, "list-las" },
		{ REGISTER_LPF, 4, "list-lpf" },
		{ REGISTER_LCE, 4, "list-lce" },
		{ REGISTER_HELD, 4, "list-held" },
		{ REGISTER_FLAGS, 2, "flags" },
		{ REGISTER_PHASE, 1, "phase" },
		{ REGISTER_MODE, 1, "mode" },
		{ REGISTER_OUTPUTS, 1, "outputs-state" },
		{ REGISTER_CYCLE, 1, "cycle" },
		{ REGISTER_CYCLE_TIME, 1, "cycle-time-us" },
	};
	const struct slave line = { .writable = writable };

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		for (int word = 0; word < rows[i].words; word++)
			print_row(INPUT_REGISTERS, rows[i].at + word, &line, rows[i].kind,
				  rows[i].words > 1 ? word : -1, "");
	}
	print_row(COILS, ACKNOWLEDGE, &line, "acknowledge", -1, "");
	print_row(HOLDING_REGISTERS, ACKNOWLEDGE, &line, "acknowledge", -1, "");
}

void print_map(struct asi *asi, u64 writable)
{
	struct asi_config config;
	struct asi_inputs inputs;
	u64 listed;

	if (asi_get_config(asi, &config, 0))
		fail_as_libasi();
	asi_read(asi, &inputs);
	listed = (inputs.lps | inputs.lds | writable) & ASI_ALL_SLAVES;
	puts("table,address,access,slave,kind,number,name");
	for (unsigned int place = 0; place < ASI_ADDRESSES; place++) {
		unsigned int address = address_at(place);
		struct slave slave = {
			.address = address,
			.name = config.slave[address].name,
			.writable = writable & ASI_BIT(address),
		};

		if (!(listed & ASI_BIT(address)))
			continue;
		if (asi_get_points(asi, address, &slave.points))
			fail_as_libasi();
		print_slave(&slave);
	}
	print_line(writable);
}
