/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The names by which users know the values of the ABI. Each table is indexed by the value or, for
 * flags, by the bit number. It ends with NULL, so that the functions of text/keywords.h work on it.
 */
#ifndef ASITOOLS_NAMES_NAMES_H
#define ASITOOLS_NAMES_NAMES_H

/* The names of enum asi_option. They are also the first keys of a configuration file's [line]. */
#define OPTION_NAMES \
	"auto-address", "next-free-address", "restart-on-protect", "offline-on-error", \
	"offline-unclaimed", "measure-voltage", "measure-symmetry", "detect-earth-fault", \
	"detect-duplicates", "min-cycle-us", "host-watchdog-ms", "provisional-profiles", \
	"host-wait-us"

extern const char * const phase_names[], * const mode_names[], * const flag_names[],
	* const list_names[], * const capability_names[], * const fault_names[],
	* const option_names[], * const check_names[], * const failsafe_names[],
	* const slave_flag_names[], * const counter_names[], * const call_names[],
	* const service_names[], * const notice_names[], * const claim_state_names[],
	* const outcome_names[], * const trace_flag_names[], * const loss_names[];

#endif /* ASITOOLS_NAMES_NAMES_H */
