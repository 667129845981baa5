/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test can see of the gateway's model, and do to it: a file that both map. */
#ifndef VBG_PANEL_H
#define VBG_PANEL_H

#include <stdatomic.h>
#include <stdint.h>

#define PANEL_PATH	"/tmp/vbg-panel"

struct eeprom {
	uint64_t lps;
	uint8_t cfg[64][2];
	uint8_t parameter[64];
	uint8_t configuration_mode;
	uint8_t auto_address;
};

/* As a heartbeat gives them */
enum nmt_state { STOPPED = 0x04, OPERATIONAL = 0x05, PRE_OPERATIONAL = 0x7f };

/* Unless it carries on, it also refuses to start until it hears the host that it has lost. */
enum host_loss { FALLS_BACK, STOPS, CARRIES_ON };

/* The answers in an SDO transfer. WRITE_DONE is the last one of any write. */
enum sdo_step { READ_BEGUN, READ_SEGMENT, READ_DONE, WRITE_BEGUN, WRITE_SEGMENT, WRITE_DONE };

enum spoil {
	LOST,
	DELAYED,		/* until the test chooses another kind */
	DOUBLED,		/* the copy comes after the host's next request */
	SHORT_FRAME,
	WRONG_TOGGLE,
	WRONG_SPECIFIER,
	WRONG_OBJECT,
	WRONG_SIZE,
	ENDED_EARLY,
	EMPTY,
	OVERLONG,
	ABORTED,		/* with @abort_code */
};

struct panel {
	struct eeprom eeprom;
	int pid;
	enum nmt_state state;

	/* The model counts these. */
	unsigned int rounds;			/* of exchanging data with its line */
	unsigned int eeprom_writes;
	unsigned int setting_writes;		/* to objects other than the mailbox */
	unsigned int commands[256];		/* that it has carried out, by opcode */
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
	_Atomic int ignored_starts;
	_Atomic int deaf;			/* and silent */
	_Atomic int foreign;			/* it is some other CANopen device */
	_Atomic int held_offline;		/* from its menu */
	_Atomic int mailbox_stuck;		/* it finishes no command */
	_Atomic int answer_limit;		/* if set, the mailbox's answers are cut to this */
	_Atomic int mistakes_expected;

	/* The next @spoils answers at that step are spoilt; with an opcode, only in its writes. */
	_Atomic int spoils;
	_Atomic int spoil;
	_Atomic int spoiled_step;
	_Atomic int spoiled_opcode;
	_Atomic int abort_code;

	/* Where the manual and CiA 301 let nodes differ */
	_Atomic int fussy;			/* it refuses channels for an absent slave */
	_Atomic int fixed_mailbox;		/* both objects always have 36 bytes */
	_Atomic int on_host_loss;
	_Atomic int terse;			/* a new state waits for the next heartbeat */
	_Atomic int plain_pdos;			/* no timers, and a fixed mapping byte by byte */
	_Atomic int live_pdos;			/* they can be changed while it is operational */
	_Atomic int patience_ms;		/* it bears a silent host for at least this long */
};

/* A test on another CPU may set the count to 0 at any moment, and it must not then go below. */
static inline void count_down(volatile _Atomic int *count)
{
	int seen = *count;

	while (seen > 0 && !atomic_compare_exchange_weak(count, &seen, seen - 1))
		;
}

#endif /* VBG_PANEL_H */
