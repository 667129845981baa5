// SPDX-License-Identifier: GPL-2.0-only
/* Recording what has happened on a line, until the core tells users about it. Plain C. */
#include "derived.h"
#include "events.h"

/**
 * asi_line_changed() - report that something other than process data has changed
 * @line: the line
 *
 * The next asi_master_update() then sends events and wakes those who wait for a change. The
 * driver must call asi_line_assess() before that.
 */
void asi_line_changed(const struct asi_line *line)
{
	asi_derived_of(line)->changed = true;
	asi_derived_of(line)->assessed = false;
}
EXPORT_SYMBOL_ASI(asi_line_changed);

/**
 * asi_line_faults() - report a fault
 * @line: the line
 * @fault: its kind
 * @addresses: the list of addresses at which it has happened, which may be empty
 */
void asi_line_faults(const struct asi_line *line, enum asi_fault fault, u64 addresses)
{
	if (!addresses)
		return;
	asi_derived_of(line)->news.fault[fault] |= addresses;
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_faults);

/**
 * asi_line_had_errors() - add to the LCS
 * @line: the line
 * @addresses: where the hardware has seen a configuration error
 *
 * This is for hardware that keeps such a list itself, and so knows of errors that were too short
 * for its driver to see.
 */
void asi_line_had_errors(const struct asi_line *line, u64 addresses)
{
	asi_derived_of(line)->lcs |= addresses;
}
EXPORT_SYMBOL_ASI(asi_line_had_errors);

/**
 * asi_line_trip_los() - keep a line offline until a user acknowledges a configuration error
 * @line: the line
 *
 * asi_line_assess() does this when it finds an error at an address of the LOS. A driver calls it
 * only if its hardware has gone offline by itself for that reason.
 */
void asi_line_trip_los(const struct asi_line *line)
{
	asi_derived_of(line)->los_tripped = true;
}
EXPORT_SYMBOL_ASI(asi_line_trip_los);

void asi_line_acknowledge_los(const struct asi_line *line)
{
	asi_derived_of(line)->los_tripped = false;
}

/* The watchdog of a claim has expired. @address is the lowest of its slaves. */
void asi_line_claim_tripped(const struct asi_line *line, unsigned int address)
{
	asi_derived_of(line)->claim_trips++;
	asi_line_fault(line, ASI_FAULT_CLAIM_WATCHDOG, address);
}

/**
 * asi_line_moved() - report that a slave has been readdressed
 * @line: the line
 * @from: its old address
 * @to: its new address. If that is the old one, users are told nothing.
 */
void asi_line_moved(const struct asi_line *line, unsigned int from, unsigned int to)
{
	struct asi_news *news = &asi_derived_of(line)->news;

	news->moved_from = from;
	news->moved_to = to;
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_moved);

/**
 * asi_line_set_parameter() - change the parameter that a slave is to have from now on
 * @line: the line
 * @address: the slave
 * @parameter: the value, which the slave also gets whenever it is activated again
 */
void asi_line_set_parameter(const struct asi_line *line, unsigned int address, u8 parameter)
{
	WRITE_ONCE(asi_derived_of(line)->parameter[address], parameter);
}
EXPORT_SYMBOL_ASI(asi_line_set_parameter);

/**
 * asi_line_set_pending() - record whether a slave has yet to be sent its parameter
 * @line: the line
 * @address: the slave
 * @pending: true if the driver is to send the parameter as soon as the slave is active
 */
void asi_line_set_pending(const struct asi_line *line, unsigned int address, bool pending)
{
	asi_list_assign(&asi_derived_of(line)->pending, address, pending);
}
EXPORT_SYMBOL_ASI(asi_line_set_pending);

/**
 * asi_line_parameter_sent() - report that a slave has answered a parameter call
 * @line: the line
 * @address: the slave, whose &asi_slave.parameter_sent and &asi_slave.parameter_echo are filled in
 */
void asi_line_parameter_sent(const struct asi_line *line, unsigned int address)
{
	asi_derived_of(line)->news.parameters |= ASI_BIT(address);
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_parameter_sent);

/**
 * asi_request_end() - end a request
 * @line: the line
 * @request: the request. Its caller may free it as soon as the master is unlocked.
 * @reason: why it has failed, or ASI_REASON_NONE
 */
void asi_request_end(const struct asi_line *line, struct asi_request *request,
		     enum asi_reason reason)
{
	request->op->reason = reason;
	if (reason && request->op->culprit == ASI_ADDRESS_NONE)
		request->op->culprit = request->address;
	request->done = true;
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_request_end);

/* Users have been told of all that has happened so far. */
void asi_line_clear_news(const struct asi_line *line)
{
	struct asi_derived *derived = asi_derived_of(line);

	memset(&derived->news, 0, sizeof(derived->news));
	derived->changed = false;
}
