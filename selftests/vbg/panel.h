/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test can see of the gateway's model, and do to it: a file that both map. */
#ifndef VBG_PANEL_H
#define VBG_PANEL_H

#include <stdint.h>

#define PANEL_PATH	"/tmp/vbg-panel"

struct eeprom {
	uint64_t lps;
	uint8_t cfg[64][2];
	uint8_t parameter[64];
	uint8_t configuration_mode;
	uint8_t auto_address;
};

struct panel {
	struct eeprom eeprom;

	/* The model counts these. */
	unsigned int rounds;			/* of exchanging data with its line */
	unsigned int eeprom_writes;
	unsigned int host_losses;		/* times that the host's heartbeat stayed away */
	unsigned int abrupt_stops;		/* times told to stop with an output on */
	unsigned int mistakes;			/* of the host */

	/* A test sets these. The model clears the first three when it has acted on them. */
	_Atomic int reboot;
	_Atomic int buttons;			/* the EEPROM was changed at the device */
	_Atomic int refusal;			/* the result for the next @refused_opcode */
	_Atomic int refused_opcode;
	_Atomic int sdo_aborts;			/* these count down */
	_Atomic int lost_outputs;
	_Atomic int lost_inputs;
	_Atomic int deaf;			/* and silent */
	_Atomic int foreign;			/* it is some other CANopen device */
	_Atomic int held_offline;		/* from its menu */
	_Atomic int fussy;			/* it refuses channels for an absent slave */
	_Atomic int mistakes_expected;
};

#endif /* VBG_PANEL_H */
