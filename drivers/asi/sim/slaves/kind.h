/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of simulated slave. A slave's profile selects its kind. Plain C. */
#ifndef ASI_SIM_SLAVES_KIND_H
#define ASI_SIM_SLAVES_KIND_H

#include "slave.h"

/**
 * struct sim_kind - how the slaves of some profiles answer data and parameter calls
 * @data: handles a data call, and returns the reply in the low four bits
 * @parameter: optional: handles a parameter call, and returns the reply. Without it, the slave
 *	echoes the parameter.
 *
 * Nibbles are as on the wire, where an output that is on is 0.
 */
struct sim_kind {
	u8 (*data)(struct sim_slave *slave, u8 nibble);
	u8 (*parameter)(struct sim_slave *slave, u8 parameter);
};

extern const struct sim_kind sim_ctt1, sim_ctt2, sim_ctt3_4bit, sim_ctt3_8bit, sim_ctt4, sim_ctt5,
			     sim_safety, sim_monitor;

void sim_choose_kind(struct sim_slave *slave);

#endif /* ASI_SIM_SLAVES_KIND_H */
