/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The faults that can be simulated. Each entry gives a constant and its name in configfs. asisim
 * includes this file too, so that it knows the same names.
 *
 * Documentation/admin-guide/simulator.rst says what each fault does.
 */
#ifndef ASI_SIM_FAULTS_H
#define ASI_SIM_FAULTS_H

#define SIM_SLAVE_FAULTS(X) \
	X(DEAF, "deaf") \
	X(MUTE, "mute") \
	X(PARITY, "parity") \
	X(FRAMING, "framing") \
	X(PERIPHERAL, "peripheral") \
	X(NO_DELETE, "no-delete") \
	X(DIES_AFTER_DELETE, "dies-after-delete") \
	X(NO_ID1_READ, "no-id1-read") \
	X(ID1_PROTECTED, "id1-protected") \
	X(ID1_CORRUPT, "id1-corrupt") \
	X(DIES_AFTER_ID1, "dies-after-id1") \
	X(NO_ASSIGN, "no-assign") \
	X(DIES_AFTER_ASSIGN, "dies-after-assign") \
	X(NO_STATUS, "no-status") \
	X(VOLATILE, "volatile") \
	X(STALL, "stall") \
	X(INVALID, "invalid") \
	X(REFUSE, "refuse") \
	X(ABORT, "abort") \
	X(SEQUENCE, "sequence") \
	X(NO_ANSWER, "no-answer") \
	X(CUT_SHORT, "cut-short") \
	X(ENDLESS, "endless")

#define SIM_CARD_FAULTS(X) \
	X(ALL_ONES, "all-ones") \
	X(ALL_ZEROS, "all-zeros") \
	X(NONSENSE, "nonsense") \
	X(FROZEN, "frozen") \
	X(IGNORES_HOST, "ignores-host") \
	X(NO_INTERRUPT, "no-interrupt") \
	X(STUCK_INTERRUPT, "stuck-interrupt") \
	X(TORN, "torn") \
	X(STALL_BEFORE, "stall") \
	X(STALL_AFTER, "stall-after") \
	X(STALL_IN_FIFO, "stall-in-fifo") \
	X(CONTROLLER_TIMEOUT, "controller-timeout") \
	X(BUS_LOCKED, "bus-locked") \
	X(WRONG_BIT, "wrong-bit")

#define SIM_FAULT_CONSTANT(constant, name)	SIM_##constant,
#define SIM_FAULT_NAME(constant, name)		name,

enum sim_slave_fault { SIM_SLAVE_FAULTS(SIM_FAULT_CONSTANT) };
enum sim_card_fault { SIM_CARD_FAULTS(SIM_FAULT_CONSTANT) };

#endif /* ASI_SIM_FAULTS_H */
