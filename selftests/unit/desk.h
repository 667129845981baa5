/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine and a simulated line in one process, with nothing of the kernel between them. */
#ifndef SELFTESTS_DESK_H
#define SELFTESTS_DESK_H

#include "../../drivers/asi/card/codec.h"
#include "../../drivers/asi/core/line/events.h"
#include "../../drivers/asi/core/line/outputs.h"
#include "../../drivers/asi/core/line/state.h"
#include "../../drivers/asi/sim/card/logic.h"
#include "../../drivers/asi/sim/slaves/wire.h"

#define DESK_SLAVES	70

struct desk {
	/* The tests play the core, and so write @demand. */
	struct asi_demand demand;
	struct asi_derived derived;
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
/* Plug in desk.slave[@index]. The four hex digits of @codes are IO code, ID code, ID1 and ID2. */
struct sim_slave *desk_plug(unsigned int index, unsigned int address, u16 codes);
/* Do what the core does after it has changed the demands. */
void desk_sync(void);
/* Run the simulated card until it makes its next report, and return that. */
struct asi_card_report desk_report(void);
/* Do what the card driver does with a new report. */
void desk_take(const struct asi_card_report *report);
/* Get one report, or @count of them, and give each to the engine. */
void desk_step(void);
void desk_steps(unsigned int count);
/* Call desk_sync(), and step until the line has settled. Returns false if it never does. */
bool desk_settle(void);
/* Plug a slave in, with its address as its index, and let the line settle online. */
struct sim_slave *desk_run(unsigned int address, u16 codes);

#endif /* SELFTESTS_DESK_H */
