// SPDX-License-Identifier: GPL-2.0-only
/* asictl safety: show Safety at Work slaves and monitors, for diagnosis only. */
#include <asi/netlink.h>
#include <stdio.h>

#include "cli/command.h"
#include "line/slave.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/transfer.h"

#define DISCLAIMER	"This is diagnosis, and not a safety function."

static void list_inputs(void)
{
	json_object *result = json_object_new_array();
	unsigned int address;

	asi_for_each(address, line_status().list[ASI_LIST_SAFETY]) {
		struct asi_slave_info info = slave_info(address);
		json_object *object = put_object(result, NULL);

		put_text(object, "address", address_text(address));
		put_text(object, "state", safety_state(&info));
		if (!json_wanted)
			printf("%s: %s\n", slave_text(address), safety_state(&info));
	}
	print_result(result, DISCLAIMER);
}

static void show_circuit(json_object *object, char *lines,
			 const struct asi_monitor_circuit *circuit)
{
	static const char * const leds[] = { "closed", "restart-interlock", "open", "fault", NULL };
	static const char * const colours[] = {
		"green", "green-flashing", "yellow", "yellow-flashing", "red", "red-flashing",
		"grey", NULL
	};
	json_object *devices;

	put_text(object, "state", name_of(leds, circuit->led));
	append(lines, "%s\n", name_of(leds, circuit->led));
	devices = put_array(object, "devices");
	for (unsigned int i = 0; i < circuit->count && i < ASI_MONITOR_DEVICES; i++) {
		json_object *device = put_object(devices, NULL);

		put_number(device, "index", circuit->device[i]);
		put_text(device, "colour", name_of(colours, circuit->colour[i]));
		append(lines, "  device %u: %s\n", circuit->device[i],
		       name_of(colours, circuit->colour[i]));
	}
}

static void read_monitor(unsigned int address)
{
	static const char * const states[] = {
		"ok", "circuit-1-off", "circuit-2-off", "both-off", "power-on", "configuration",
		"reserved", "fatal", NULL
	};
	struct asi_monitor monitor = { .op = op_from_options(), .timeout_ms = transfer_timeout(),
				       .address = address };
	json_object *result, *circuits;
	char *lines;

	if (transfer(ASI_CMD_MONITOR, &monitor, address))
		refused(&monitor.op);
	result = json_object_new_object();
	lines = text("monitor: %s\n", name_of(states, monitor.state));
	put_text(result, "state", name_of(states, monitor.state));
	circuits = put_array(result, "circuits");
	for (unsigned int i = 0; i < ARRAY_SIZE(monitor.circuit); i++) {
		append(lines, "circuit %u: ", i + 1);
		show_circuit(put_object(circuits, NULL), lines, &monitor.circuit[i]);
	}
	append(lines, DISCLAIMER);
	print_result(result, lines);
}

static void safety(char **words)
{
	if (!words[0])
		list_inputs();
	else if (!strcmp(words[0], "monitor") && words[1])
		read_monitor(slave_argument(words[1]));
	else
		usage("give no arguments, or 'monitor ADDR'");
}

const struct command safety_command = {
	"safety", safety, 0, 2, TRANSFER_OPTIONS, "[monitor ADDR]",
	"list the safe input slaves, or read a safety monitor",
	DISCLAIMER "\n"
	"\n"
	"Reading a monitor sends requests to it through its output bits. Other devices\n"
	"have the monitor's profile S-7.F.F too, and would switch their outputs, so be\n"
	"sure that ADDR is a monitor.",
};
