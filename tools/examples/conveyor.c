// SPDX-License-Identifier: LGPL-2.1-or-later
/* A complete controller, for the line in conveyor.conf: carry each box to the end, and wait. */
#include <stdio.h>
#include <libasi.h>

enum { TALL_MM = 300 };

static struct asi_point at_start, at_end, height, belt, green, red, divert;

/* Looks the points up, and returns the slaves that have the outputs, or 0 if a name is missing. */
static uint64_t find_points(struct asi *asi)
{
	if (asi_find_input(asi, "AtStart", &at_start) || asi_find_input(asi, "AtEnd", &at_end) ||
	    asi_find_input(asi, "BoxHeight", &height) || asi_find_output(asi, "Belt", &belt) ||
	    asi_find_output(asi, "Green", &green) || asi_find_output(asi, "Red", &red) ||
	    asi_find_output(asi, "Divert", &divert))
		return 0;
	return ASI_BIT(belt.address) | ASI_BIT(green.address) | ASI_BIT(red.address) |
	       ASI_BIT(divert.address);
}

int main(void)
{
	struct asi *asi = asi_open(NULL, 0);
	uint64_t driven = find_points(asi);
	/* ASI_OP_AUTO_RESUME is safe here, as the belt stops whenever a slave is missing. */
	struct asi_claim *claim = driven ? asi_claim(asi, driven, 1000, ASI_OP_AUTO_RESUME) : NULL;
	struct asi_inputs in = { 0 };
	int moving = 0, started = 0, arrived = 0, mm = 0;

	while (claim && (!asi_exchange(claim, &in, 100) || asi_reason() == ASI_REASON_TIMEOUT)) {
		int ready = asi_point_read(&in, &at_start, &started) &&
			    asi_point_read(&in, &at_end, &arrived) && (in.valid & driven) == driven;
		int tall = asi_point_read(&in, &height, &mm) && mm > TALL_MM;

		moving = ready && !arrived && (moving || started);
		asi_point_write(claim, &belt, moving);
		asi_point_write(claim, &green, ready);
		asi_point_write(claim, &red, !ready);
		asi_point_write(claim, &divert, moving && tall);
	}
	/* However the program ends, even by kill -9, the slaves get their fail-safe values. */
	fprintf(stderr, "conveyor: %s\n", asi_error());
	return 1;
}
