// SPDX-License-Identifier: GPL-2.0-only
/* The names of the ABI's values. Scripts and stored files depend on them, so they never change. */
#include <stddef.h>

#include "names/names.h"

const char * const phase_names[] = { "offline", "detection", "activation", "normal", NULL };
const char * const mode_names[] = { "configuration", "protected", NULL };

const char * const flag_names[] = {
	"config-ok", "slave-0", "auto-address-assign", "auto-address-available",
	"configuration-active", "normal-operation", "power-fail", "offline-ready",
	"peripheral-fault", "auto-address-enabled", "data-exchange-active", "offline", "paused",
	"los-tripped", "waiting-for-claim", "low-voltage", "earth-fault", "duplicate-address",
	"master-fault", "gone", "ctt-error", "identity-ok", "no-outputs", NULL
};

const char * const list_names[] = {
	"lps", "lds", "las", "lpf", "lce", "lcs", "los", "missing", "surplus", "mismatched",
	"duplicate", "claimed", "pending", "analog", "provisional", "safety", "safety-tripped",
	"warning", "unavailable", "held", "tripped", "unstored", NULL
};

const char * const capability_names[] = {
	"cycle-interrupt", "snapshot", "atomic-config", "host-watchdog", "voltage", "symmetry",
	"earth-fault", "duplicate-address", "calls", "ctt1", "ctt2-to-5", "simulated",
	"live-projection", "waivers", "call-results", "stored-config", "host-wait", "free-running",
	"late-parameters", "no-lpf", "trace", NULL
};

const char * const fault_names[] = {
	"none", "slave-lost", "missing", "surplus", "mismatched", "duplicate", "peripheral",
	"power", "earth", "host-watchdog", "master", "claim-watchdog", NULL
};

const char * const option_names[] = { OPTION_NAMES, NULL };

const char * const check_names[] = { "io", "id", "id1", "id2", "identity", NULL };
const char * const failsafe_names[] = { "off", "value", "hold", NULL };

const char * const slave_flag_names[] = {
	"detected", "active", "extended-id", "peripheral-fault", "parameter-sent",
	"parameter-pending", "provisional", "transparent-in", "transparent-out", "safety",
	"ctt-error", NULL
};

const char * const counter_names[] = {
	"good", "retried", "no-reply", "framing", "parity", "dropouts", "config-errors", "cycles",
	"power-fails", "low-voltages", "earth-faults", "missed-interrupts", "host-watchdogs",
	"master-faults", "link-errors", "claim-watchdogs", "late-tables", NULL
};

const char * const call_names[] = {
	"data", "write-parameter", "assign-address", "write-id1", "delete-address", "reset",
	"read-io", "read-id", "read-id1", "read-id2", "read-status", "broadcast-reset", NULL
};

const char * const service_names[] = {
	"read", "write", "vendor-read", "vendor-write", "group-read", "group-write",
	"vendor-selective-read", "vendor-selective-write", "group-selective-read",
	"group-selective-write", "vendor-buffer-read", "vendor-buffer-write", "group-buffer-read",
	"group-buffer-write", "vendor-exchange", "group-exchange", NULL
};

const char * const notice_names[] = {
	"added", "removed", "state", "list", "fault", "parameter", "address", "config", "counters",
	"claim", NULL
};

const char * const outcome_names[] = {
	"none", "good", "retried", "no-reply", "framing", "parity", NULL
};

const char * const trace_flag_names[] = {
	"cyclic", "search", "duplicate", "watchdog", "unsure", NULL
};

const char * const loss_names[] = { "none", "overrun", "missed", "no-contact", NULL };

const char * const claim_state_names[] = {
	"waiting", "running", "tripped", "revoked", "released", NULL
};
