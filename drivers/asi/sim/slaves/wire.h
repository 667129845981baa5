/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire, which connects a card to the simulated slaves and supplies them. Plain C. */
#ifndef ASI_SIM_SLAVES_WIRE_H
#define ASI_SIM_SLAVES_WIRE_H

#include "../line.h"
#include "slave.h"

void sim_line_init(struct sim_line *line);
void sim_line_plug(struct sim_line *line, struct sim_slave *slave);
void sim_line_unplug(struct sim_slave *slave);
void sim_line_tick(struct sim_line *line);
int sim_line_exchange(struct sim_line *line, u16 request, unsigned int *responders);
u8 sim_line_call(struct sim_line *line, u16 call);

u32 sim_random(u32 *seed);
bool sim_chance(u32 *seed, u32 ppm);

/*
 * The wire calls this for every request, with the response or SIM_NO_REPLY. In the kernel,
 * trace.c defines it. A test in user space defines its own.
 */
void sim_observe(const struct sim_line *line, u16 request, int response);

#endif /* ASI_SIM_SLAVES_WIRE_H */
