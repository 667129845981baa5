// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checking what a process sends. The core uses phases, reasons, codes and lengths as indices and
 * sizes, and passes them on to programs that do the same.
 */
#include "check.h"

#define CAPABILITIES	((2 * ASI_CAP_NO_LPF - 1) & ~(ASI_CAP_CYCLE_INTERRUPT | \
			 ASI_CAP_CALL_RESULTS | ASI_CAP_SIMULATED | ASI_CAP_STORED_CONFIG))
#define TRAITS		(2 * ASI_USER_MODE_RESTARTS - 1)
#define STATES		(2 * ASI_USER_FAULT - 1)
#define CONDITIONS	(ASI_FLAG_POWER_FAIL | ASI_FLAG_LOW_VOLTAGE | ASI_FLAG_EARTH_FAULT)
#define SLAVE_FLAGS	(ASI_SLAVE_EXTENDED_ID | ASI_SLAVE_CTT_ERROR | ASI_SLAVE_PARAMETER_SENT)

/* A name ends up in file names and udev rules. This also clears what follows its NUL. */
static bool is_name(char *name, size_t size)
{
	size_t length = strnlen(name, size);

	memset(name + length, 0, size - length);
	for (size_t i = 0; i < length; i++) {
		if (!isascii(name[i]) || (!isalnum(name[i]) && name[i] != '-'))
			return false;
	}
	return length && length < size;
}

enum asi_reason proxy_check_master(struct asi_user_master *master)
{
	if (master->traits & ~TRAITS)
		return ASI_REASON_INVALID;
	if (master->capabilities & ~CAPABILITIES)
		return ASI_REASON_UNSUPPORTED;
	if (master->timeout_ms < ASI_USER_TIMEOUT_MS_LEAST ||
	    master->timeout_ms > ASI_USER_TIMEOUT_MS_MOST || master->line > U8_MAX ||
	    !is_name(master->driver, sizeof(master->driver)) ||
	    !is_name(master->serial, sizeof(master->serial)))
		return ASI_REASON_BAD_VALUE;
	return ASI_REASON_NONE;
}

/* This also clears bit 3 of an A/B slave's ID1, which is part of its address. */
static enum asi_reason check_slave(struct asi_user_slave *slave)
{
	const struct asi_identity *identity = &slave->identity;
	struct asi_codes *codes = &slave->codes;

	if (slave->flags & ~SLAVE_FLAGS ||
	    memchr_inv(slave->reserved, 0, sizeof(slave->reserved)) ||
	    memchr_inv(identity->reserved, 0, sizeof(identity->reserved)))
		return ASI_REASON_INVALID;
	if ((codes->io | codes->id | codes->id1 | codes->id2) > 0xf ||
	    (slave->parameter | slave->echo) > 0xf || slave->inactive >= ASI_REASON_COUNT ||
	    identity->known > 1 || (!identity->known && memchr_inv(identity, 0, sizeof(*identity))))
		return ASI_REASON_BAD_VALUE;
	if (asi_is_ab(codes))
		codes->id1 &= 0x7;
	return ASI_REASON_NONE;
}

/* Returns the addresses that are in a list in which they must not be. */
static u64 misplaced(const struct asi_user_report *report)
{
	u64 detectable = report->phase > ASI_PHASE_OFFLINE ? ASI_ALL_SLAVES | ASI_BIT(0) : 0;
	u64 activatable = report->phase >= ASI_PHASE_ACTIVATION ? ASI_ALL_SLAVES : 0;

	return ((report->lds | report->duplicate) & ~detectable) |
	       (report->las & ~(report->lds & activatable)) |
	       ((report->lpf | report->valid) & ~report->las) |
	       (report->parameterized & ~(report->lds & ASI_ALL_SLAVES));
}

enum asi_reason proxy_check_report(struct asi_user_report *report)
{
	unsigned int address;

	if (report->state & ~STATES)
		return ASI_REASON_INVALID;
	if (report->state & ASI_USER_FAULT)
		return ASI_REASON_NONE;
	if (report->conditions & ~CONDITIONS || report->reserved1)
		return ASI_REASON_INVALID;
	if (report->phase > ASI_PHASE_NORMAL || (report->voltage_mv | report->earth_mv) > U16_MAX)
		return ASI_REASON_BAD_VALUE;
	if (misplaced(report))
		return asi_blame(&report->op, __ffs64(misplaced(report)), ASI_REASON_BAD_ADDRESS);
	asi_for_each(address, report->lds) {
		enum asi_reason reason = check_slave(&report->slave[address]);

		if (reason)
			return asi_blame(&report->op, address, reason);
	}
	return ASI_REASON_NONE;
}

#define MONITOR_LAST_LED	3
#define MONITOR_LAST_COLOUR	6

static bool monitor_is_valid(const struct asi_monitor *monitor)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(monitor->circuit); i++) {
		const struct asi_monitor_circuit *circuit = &monitor->circuit[i];

		if (circuit->count > ASI_MONITOR_DEVICES || circuit->led > MONITOR_LAST_LED ||
		    memchr_inv(circuit->reserved, 0, sizeof(circuit->reserved)))
			return false;
		for (unsigned int n = 0; n < circuit->count; n++) {
			if (circuit->colour[n] > MONITOR_LAST_COLOUR)
				return false;
		}
	}
	return monitor->state <= ASI_MONITOR_FATAL;
}

bool proxy_answer_is_valid(const struct asi_user_request *answer, enum asi_request_type type)
{
	const union asi_user_argument *result = &answer->argument;

	if (result->op.reason >= ASI_REASON_COUNT ||
	    (result->op.culprit != ASI_ADDRESS_NONE && !asi_is_address(result->op.culprit)))
		return false;
	switch (type) {
	case ASI_REQUEST_PARAMETER:
		return result->parameter.echo <= 0xf;
	case ASI_REQUEST_CALL:
		return result->call.reply <= 0xf;
	case ASI_REQUEST_STRING:
		return result->op.reason || result->string.length <= ASI_STRING_MAX;
	case ASI_REQUEST_CTT2:
		return result->ctt2.length <= ASI_CTT2_MAX;
	case ASI_REQUEST_MONITOR:
		return result->op.reason || monitor_is_valid(&result->monitor);
	default:
		return true;
	}
}
