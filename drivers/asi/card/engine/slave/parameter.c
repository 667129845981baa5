// SPDX-License-Identifier: GPL-2.0-only
/* Recording what a slave has answered to a parameter, whichever procedure has sent it. */
#include "parameter.h"
#include "profile.h"

void asi_parameter_echoed(struct asi_engine *engine, unsigned int address, u8 sent, u8 echo)
{
	struct asi_line *line = engine->line;
	struct asi_slave *slave = &line->slave[address];
	u8 bits = asi_is_ab(&slave->codes) ? 0x7 : 0xf;
	u8 wanted = line->derived->parameter[address];

	slave->parameter_sent = sent & bits;
	slave->parameter_echo = echo & bits;
	slave->flags |= ASI_SLAVE_PARAMETER_SENT;
	/* A value that the profile reserves is never sent, so it must not stay pending. */
	if (sent == wanted || asi_reserves_parameter(&engine->node[address], wanted))
		asi_line_set_pending(line, address, false);
	asi_line_parameter_sent(line, address);
	asi_engine_changed(engine);
}
