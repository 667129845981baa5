/* SPDX-License-Identifier: GPL-2.0-only */
/* The objects that a simulated CTT2 slave lets the master read and write. Plain C. */
#ifndef ASI_SIM_SLAVES_CTT2_OBJECTS_H
#define ASI_SIM_SLAVES_CTT2_OBJECTS_H

#include "slave.h"

void sim_ctt2_answer(struct sim_slave *slave, const struct sim_bytes *message, bool busy,
		     struct sim_bytes *reply);
u8 sim_ctt2_layout(const struct sim_slave *slave);

#endif /* ASI_SIM_SLAVES_CTT2_OBJECTS_H */
