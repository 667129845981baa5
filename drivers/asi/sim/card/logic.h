/* SPDX-License-Identifier: GPL-2.0-only */
/* The C model of the card's rules for one line. Plain C; model.c runs it in real time. */
#ifndef ASI_SIM_CARD_LOGIC_H
#define ASI_SIM_CARD_LOGIC_H

#include "../line.h"

void sim_logic_take(struct sim_line *line, const struct asi_card_setup *setup,
		    const struct asi_card_table *table, const struct asi_card_requests *requests);
bool sim_logic_awaits_host(const struct sim_line *line);
u32 sim_logic_wait_left(const struct sim_line *line);
void sim_logic_wait(struct sim_line *line, u32 time_us);
void sim_logic_sense(struct sim_line *line);
u32 sim_logic_step(struct sim_line *line, struct asi_card_report *report, bool *reported);
struct asi_card_supply sim_logic_supply(const struct sim_line *line);

#endif /* ASI_SIM_CARD_LOGIC_H */
