/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated slave's inputs and outputs, as every kind of slave uses them. Plain C. */
#ifndef ASI_SIM_SLAVES_TERMINALS_H
#define ASI_SIM_SLAVES_TERMINALS_H

#include "slave.h"

void sim_set_outputs(struct sim_slave *slave, u8 digital, const s16 *channel);
void sim_set_channel(struct sim_slave *slave, unsigned int channel, u16 value);
void sim_transferred(struct sim_slave *slave);
u16 sim_sample(struct sim_slave *slave, unsigned int channel);
u8 sim_sample_bits(struct sim_slave *slave);
u8 sim_plain_data(struct sim_slave *slave, u8 nibble);

#endif /* ASI_SIM_SLAVES_TERMINALS_H */
