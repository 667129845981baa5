/* SPDX-License-Identifier: GPL-2.0-only */
/* What users call the values of the ABI. Each table is by value or by bit, and ends in NULL. */
#ifndef ASI_TOOLS_NAMES_H
#define ASI_TOOLS_NAMES_H

extern const char * const phase_names[], * const mode_names[], * const flag_names[],
	* const list_names[], * const capability_names[], * const fault_names[],
	* const option_names[], * const check_names[], * const failsafe_names[],
	* const slave_flag_names[], * const counter_names[], * const call_names[],
	* const service_names[], * const notice_names[], * const claim_state_names[];

/* Whatever the case, and with _ or a space for a dash; -1 if there is none. */
int name_index(const char * const *names, const char *name);
const char *name_of(const char * const *names, unsigned int index);
/* Those whose bits are set, with a separator; valid as long as a result of text(). */
const char *names_of(const char * const *names, unsigned long long bits, const char *separator);

#endif /* ASI_TOOLS_NAMES_H */
