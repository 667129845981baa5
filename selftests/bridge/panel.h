/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panel of the models of the KL6201 and the AC14: a shared file through which tests set their
 * switches, cause faults and see what has happened. "bridge-model set NAME=VALUE" and
 * "bridge-model get NAME" reach it from a shell.
 */
#ifndef MODEL_PANEL_H
#define MODEL_PANEL_H

#define BRIDGE_PANEL_PATH	"/tmp/bridge-panel"

/*
 * What the manuals leave open. The default, 0, is the reading that we think more likely, and the
 * word "other" on the model's command line sets all of these to 1.
 */
#define OPEN_FACTS(X) \
	X(no_select_bit)	/* ID1 of a B slave is shown without bit 3 */ \
	X(absent_codes_are_0)	/* codes that a slave lacks read 0, and not F */ \
	/* KL6201 */ \
	X(on_is_0)		/* the terminal does not invert outputs */ \
	X(writes_first)		/* function 23 writes before it reads */ \
	X(tears_image)		/* the image reaches the terminal in two pieces */ \
	X(name_high_first)	/* the coupler's name has the high byte first */ \
	X(expiry_stops_reads)	/* reading the inputs fails after the watchdog has expired */ \
	X(latches_power_fail)	/* the flag of a power fail never clears */ \
	X(answers_early)	/* a command's access is answered before the command has run */ \
	X(window_by_offset)	/* the string window stays until it is given an offset */ \
	X(config_ok_offline)	/* being offline does not unlock the stored settings */ \
	X(refuses_absent)	/* channels for an absent slave are refused */ \
	/* AC14 */ \
	X(big_endian) \
	X(short_ds2)		/* DS2 has 35 words */ \
	X(short_response)	/* a response lacks the words that it does not use */ \
	X(parameters_at_once)	/* a write of DS14 reaches active slaves */ \
	X(counts_reply_code)	/* the byte count of a CTT2 response includes the reply code */ \
	X(refusal_fails)	/* a CTT2 slave's refusal comes with the status FAILED */

/* Open facts that change what users see, so that each has a test of its own */
#define VISIBLE_FACTS(X) \
	X(keeps_outputs)	/* KL6201: expiry of the watchdog leaves the image as it is */ \
	X(moves_only_inactive)	/* KL6201: an active slave cannot be readdressed */ \
	X(swaps_bytes)		/* KL6201: the image has the high byte of each register first */ \
	X(output_timeout_ms)	/* AC14: outputs go off if they are not written for this long */ \
	X(ignores_outputs)	/* AC14: DS5 acts only with a cyclic connection */ \
	X(restarts_to_project)	/* AC14: writing the projection always restarts the line */

#define SETTINGS(X) \
	X(port) \
	X(reply_us)		/* how long each reply takes */ \
	X(patience_ms)		/* is added to the watchdog's time, for an emulated host */ \
	X(image_size)		/* KL6201: 0 to 3, from the next reboot on */ \
	X(terminals_before)	/* KL6201: analog terminals, of four registers each */ \
	X(owner)		/* AC14: 1 is the gateway, 2 manual control and 3 the PLC */ \
	X(logs_frames)		/* all traffic goes to /tmp/frames, in the format of text2pcap */

#define FAULTS(X) \
	X(deaf)			/* the cable is cut */ \
	X(splits)		/* replies come in pieces */ \
	X(spoil)		/* an enum bad_reply for the next reply; cleared when used */ \
	X(reboot)		/* cleared when it has been done */ \
	X(mistakes_expected)	/* the test itself is about to break the rules */

#define READINGS(X) \
	X(pid) \
	X(rounds)		/* exchanges with the simulated line */ \
	X(requests) \
	X(mistakes) \
	X(flash_writes) \
	X(expiries)		/* of the coupler's watchdog */ \
	X(watchdog_ms) \
	X(abrupt_stops)		/* the terminal was stopped with an output on */ \
	X(reactions)		/* outputs of slave 1 that have followed a change of its inputs */ \
	X(reaction_requests)	/* the requests in between, for all those reactions together */ \
	X(slowest_reaction)	/* and for the slowest of them */

#define PANEL_MEMBERS(X)	OPEN_FACTS(X) VISIBLE_FACTS(X) SETTINGS(X) FAULTS(X) READINGS(X)
#define PANEL_MEMBER(name)	name,

struct bridge_panel {
	int PANEL_MEMBERS(PANEL_MEMBER) end;
};

enum bad_reply {
	SPOIL_NONE,
	SPOIL_LATE,		/* it comes after five seconds */
	SPOIL_SHORT,		/* its last bytes never come */
	SPOIL_NUMBER,		/* it has the number of another request */
	SPOIL_SERVICE,		/* it has another function or service */
	SPOIL_LENGTH,		/* it is well-formed, but has too little data */
	SPOIL_NOISE,		/* it is replaced with noise */
	SPOIL_TWICE,		/* it comes twice */
	SPOIL_CLOSE,		/* the connection is closed instead */
	SPOILS
};

#endif /* MODEL_PANEL_H */
