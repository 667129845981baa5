/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine and a simulated line in one process, with nothing of the kernel between them. */
#ifndef SELFTESTS_DESK_H
#define SELFTESTS_DESK_H

#include "../../drivers/asi/hw/card-codec.h"
#include "../../drivers/asi/sim/card/logic.h"
#include "../../drivers/asi/sim/slaves/wire.h"

#define DESK_SLAVES	70

struct desk {
	struct asi_line line;
	struct asi_engine engine;
	struct asi_card_link link;
	struct sim_line wire;
	struct sim_slave slave[DESK_SLAVES];
	/* While it is set, each plan comes too late, and the card does not get it. */
	bool stalled;
	/* If set, it sees every telegram. */
	void (*observe)(u16 request, int response);
};

extern struct desk desk;

void desk_init(void);
/* @codes is 0xIDxy: IO code, ID code, ID1 and ID2. */
struct sim_slave *desk_plug(unsigned int index, unsigned int address, u16 codes);
/* What the core does after it has changed the line. */
void desk_sync(void);
/* The card's next report. */
struct asi_card_report desk_report(void);
/* What the driver does with a report that it has judged new. */
void desk_take(const struct asi_card_report *report);
/* One report, served; and as many as it takes for the line to settle. */
void desk_step(void);
bool desk_settle(void);
void desk_steps(unsigned int count);
/* Plug a slave in, with its address as its index, and let the line settle online. */
struct sim_slave *desk_run(unsigned int address, u16 codes);

#endif /* SELFTESTS_DESK_H */
