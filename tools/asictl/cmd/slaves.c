// SPDX-License-Identifier: GPL-2.0-only
/* asictl slaves: list the slaves of the line. */
#include <libasi.h>
#include <stdio.h>

#include "cli/command.h"
#include "line/listing.h"
#include "line/slave.h"
#include "names/point.h"
#include "text/format.h"
#include "text/text.h"
#include "text/typed.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "../output/slave.h"
#include "commands.h"

static void print_slave(const struct listing *listing, const struct asi_slave_info *info)
{
	const struct asi_codes *codes = codes_of(info);
	const char *notes = notes_of(&listing->status, info);

	puts(trim(text("%-4s %-8s %-3s %-9s %-3X %-14s %-10s %s", address_text(info->address),
		       codes ? profile_text(codes) : "-", codes ? text("%X", codes->id1) : "-",
		       state_of(&listing->status, info), parameter_in_force(info),
		       inputs_text(listing, info), outputs_text(info),
		       trim(text("%s%s", info->config.name, *notes ? text(" [%s]", notes) : "")))));
}

static void print_points(const struct listing *listing, unsigned int address)
{
	const struct asi_point_names *names = line_point_names();
	unsigned int number;

	asi_for_each(number, named_points(names, address)) {
		const char *value = point_value_text(listing, address, number);
		struct point point = point_at(address, number);
		bool output = is_output(number);

		printf("     %-26s %-14s %-10s %s\n", point_text(&point), output ? "" : value,
		       output ? value : "", names->name[address][number]);
	}
}

static void slaves(char **words)
{
	static struct listing listing;
	json_object *array = json_object_new_array();
	unsigned int address;
	struct asi *asi;
	u64 chosen = 0;

	for (; *words; words++)
		chosen |= ASI_BIT(slave_argument(*words));
	/* This fails for a user without access to the device, who then sees no input channels. */
	asi = asi_open(chosen_device, ASI_READ_ONLY);
	read_listing(&listing, asi);
	asi_close(asi);

	if (!json_wanted)
		puts("ADDR PROFILE  ID1 STATE     PAR INPUTS         OUTPUTS    NAME");
	asi_for_each(address, chosen ?: shown_addresses(&listing)) {
		if (json_wanted)
			put_slave(put_object(array, NULL), &listing, &listing.info[address]);
		else
			print_slave(&listing, &listing.info[address]);
		if (chosen && !json_wanted)
			print_points(&listing, address);
	}
	print_result(array, NULL);
}

const struct command slaves_command = {
	"slaves", slaves, 0, ANY_NUMBER, NULL, "[ADDR...]",
	"list the detected and projected slaves",
	"Bits are shown from D3 down to D0, with a dot for a bit that the slave does not\n"
	"have. A channel shows ? when it is invalid and ! when it has overflowed. PAR is\n"
	"the parameter, in hex. If you give addresses, each slave is followed by those of\n"
	"its points that have names.",
};
