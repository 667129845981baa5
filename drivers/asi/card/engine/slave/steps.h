/* SPDX-License-Identifier: GPL-2.0-only */
/* Asking the scan to make calls to a slave. scan/ makes them, and takes their results. */
#ifndef ASI_ENGINE_SLAVE_STEPS_H
#define ASI_ENGINE_SLAVE_STEPS_H

#include "../state.h"

/**
 * enum asi_step - the call that the scan is to make next at an address
 * @ASI_STEP_RESET: reset a slave that may still have outputs on.
 * @ASI_STEP_READ_IO: read the IO code, which also shows whether a slave is there.
 * @ASI_STEP_READ_ID: read the ID code.
 * @ASI_STEP_READ_ID1: read ID1.
 * @ASI_STEP_READ_ID2: read ID2. The slave is then detected.
 * @ASI_STEP_SUSPECT_OLD: the read of ID1 got no reply, so the slave may be too old to have
 *	extended codes. Read ID2, which such a slave does not answer either.
 * @ASI_STEP_CONFIRM_OLD: read the IO code again, to tell an old slave from one that has just gone.
 * @ASI_STEP_CHECK_TWIN: before activating a slave, make sure that no undetected slave at its twin
 *	address could hear its calls.
 * @ASI_STEP_PARAMETER: send the parameter. A slave exchanges no data before it has had one.
 * @ASI_STEP_FIRST_DATA: send a data call with all outputs off. The slave then enters the table.
 * @ASI_STEP_READ_STATUS: ask an active slave whether it has a peripheral fault.
 * @ASI_STEP_SWITCH: send &asi_node.parameter for a profile, which gets the result in its @switched.
 */
enum asi_step {
	ASI_STEP_RESET,
	ASI_STEP_READ_IO,
	ASI_STEP_READ_ID,
	ASI_STEP_READ_ID1,
	ASI_STEP_READ_ID2,
	ASI_STEP_SUSPECT_OLD,
	ASI_STEP_CONFIRM_OLD,
	ASI_STEP_CHECK_TWIN,
	ASI_STEP_PARAMETER,
	ASI_STEP_FIRST_DATA,
	ASI_STEP_READ_STATUS,
	ASI_STEP_SWITCH,
};

void asi_scan_step(struct asi_engine *engine, unsigned int address, enum asi_step step);
void asi_scan_probe(struct asi_engine *engine, u64 addresses);
void asi_scan_cancel(struct asi_engine *engine, u64 addresses);

#endif /* ASI_ENGINE_SLAVE_STEPS_H */
