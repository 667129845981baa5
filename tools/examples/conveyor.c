// SPDX-License-Identifier: LGPL-2.1-or-later
/* A complete controller, for the line in conveyor.line: carry each box to the end, and wait. */
#include <stdio.h>
#include <libasi.h>

enum { EYES = 1, MOTOR = 2, LAMPS = 3, GATE = ASI_B(3), HEIGHT = 4 };	/* addresses */
enum { AT_START = 1 << 0, AT_END = 1 << 1 };				/* inputs of EYES */
enum { GREEN = 1 << 0, RED = 1 << 2, TALL_MM = 300 };

int main(void)
{
	uint64_t actuators = ASI_BIT(MOTOR) | ASI_BIT(LAMPS) | ASI_BIT(GATE);
	uint64_t needed = actuators | ASI_BIT(EYES);
	struct asi *asi = asi_open(NULL, 0);
	/* ASI_OP_AUTO_RESUME is safe here, as the belt stops whenever a slave is missing. */
	struct asi_claim *claim = asi ? asi_claim(asi, actuators, 1000, ASI_OP_AUTO_RESUME) : NULL;
	struct asi_inputs in = { 0 };
	int moving = 0;

	while (claim && (!asi_exchange(claim, &in, 100) || asi_reason() == ASI_REASON_TIMEOUT)) {
		struct asi_outputs *out = asi_outputs(claim);
		int ready = (in.valid & needed) == needed;
		int measured = in.channel_status[HEIGHT] & ASI_CHANNEL_VALID(0);

		if (!ready || in.digital[EYES] & AT_END)
			moving = 0;
		else if (in.digital[EYES] & AT_START)
			moving = 1;

		out->digital[MOTOR] = moving;
		out->digital[LAMPS] = ready ? GREEN : RED;
		out->digital[GATE] = moving && measured && in.channel[HEIGHT][0] > TALL_MM;
	}
	/* However the program ends, even by kill -9, the slaves get their fail-safe values. */
	fprintf(stderr, "conveyor: %s\n", asi_error());
	return 1;
}
