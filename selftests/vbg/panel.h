/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panel through which a test observes and controls the gateway's model. It is a file that both
 * processes map.
 */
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

/* The NMT states, with the values that they have in a heartbeat */
enum nmt_state { STOPPED = 0x04, OPERATIONAL = 0x05, PRE_OPERATIONAL = 0x7f };

/*
 * What the model does when it loses its host's heartbeat: become pre-operational, become stopped,
 * or stay operational. In the first two cases it refuses to start until it hears that host again.
 */
enum host_loss { FALLS_BACK, STOPS, CARRIES_ON };

/* The kinds of answer in an SDO transfer. An expedited one has only READ_DONE or WRITE_DONE. */
enum sdo_step { READ_BEGUN, READ_SEGMENT, READ_DONE, WRITE_BEGUN, WRITE_SEGMENT, WRITE_DONE };

/* The ways in which a test can spoil an SDO answer */
enum spoil {
	LOST,
	DELAYED,		/* sent only when the test sets @spoil to another value */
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

	/* Counters that the model increments */
	unsigned int rounds;			/* exchanges of data with its line */
	unsigned int eeprom_writes;
	unsigned int setting_writes;		/* writes to objects other than the mailbox */
	unsigned int commands[256];		/* commands carried out, by opcode */
	unsigned int host_losses;		/* times that the host's heartbeat was late */
	unsigned int abrupt_stops;		/* stops of the line while an output was on */
	unsigned int mistakes;			/* violations of the protocol by the host */

	/* Faults that a test sets. The model clears the first three when it has acted on them. */
	_Atomic int reboot;
	_Atomic int buttons;			/* the EEPROM was changed at the device */
	_Atomic int refusal;			/* the result for the next @refused_opcode */
	_Atomic int refused_opcode;
	/* The next four are counts, which the model decrements each time that it acts on one. */
	_Atomic int sdo_aborts;			/* SDO transfers to abort */
	_Atomic int lost_outputs;		/* output PDOs to ignore */
	_Atomic int lost_inputs;		/* input PDOs not to send */
	_Atomic int ignored_starts;		/* NMT start commands to ignore */
	_Atomic int deaf;			/* it neither receives nor sends frames */
	_Atomic int foreign;			/* it acts as some other CANopen device */
	_Atomic int offline_by_menu;		/* it has been set offline in its own menu */
	_Atomic int mailbox_stuck;		/* it finishes no command */
	_Atomic int answer_limit;		/* if not 0, cuts mailbox answers to this size */
	_Atomic int mistakes_expected;		/* mistakes do not fail the test run */

	/*
	 * The next @spoils SDO answers of the kind @spoiled_step are spoiled in the way that @spoil
	 * says. If @spoiled_opcode is not 0, that applies only while that command is being written.
	 */
	_Atomic int spoils;
	_Atomic int spoil;
	_Atomic int spoiled_step;
	_Atomic int spoiled_opcode;
	_Atomic int abort_code;

	/* Switches for behaviour that the manual and CiA 301 leave open */
	_Atomic int fussy;			/* it refuses channels for an absent slave */
	_Atomic int fixed_mailbox;		/* both mailbox objects always have 36 bytes */
	_Atomic int on_host_loss;		/* an enum host_loss */
	_Atomic int terse;			/* no extra heartbeat when its state changes */
	_Atomic int plain_pdos;			/* no PDO timers, and a fixed mapping of bytes */
	_Atomic int live_pdos;			/* PDOs can be changed while it is operational */
	_Atomic int patience_ms;		/* it tolerates a silent host at least this long */
};

/* Decrements a count, but never below 0: a test on another CPU may clear it at any moment. */
static inline void count_down(volatile _Atomic int *count)
{
	int seen = *count;

	while (seen > 0 && !atomic_compare_exchange_weak(count, &seen, seen - 1))
		;
}

#endif /* VBG_PANEL_H */
