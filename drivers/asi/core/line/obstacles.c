// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why a request cannot run, judged from the state of the line alone. This is for masters with their
 * own firmware, which often do not say why they refuse. Plain C.
 */
#include <linux/asi/describe.h>
#include <linux/asi/obstacles.h>

static enum asi_protocol protocol_needed(enum asi_request_type type)
{
	if (type == ASI_REQUEST_MONITOR)
		return ASI_PROTOCOL_MONITOR;
	return type == ASI_REQUEST_CTT2 ? ASI_PROTOCOL_CTT2 : ASI_PROTOCOL_CTT1_STRINGS;
}

/**
 * asi_transfer_obstacle() - find out what keeps a transfer from starting
 * @line: the line
 * @request: the transfer
 *
 * Return: the reason, or ASI_REASON_NONE.
 */
enum asi_reason asi_transfer_obstacle(const struct asi_line *line,
				      const struct asi_request *request)
{
	if (asi_line_why_stopped(line))
		return asi_line_why_stopped(line);
	if (line->demand->paused)
		return ASI_REASON_PAUSED;
	if (!asi_in(line->lds, request->address))
		return ASI_REASON_NO_SLAVE;
	if (asi_protocol_of(&line->slave[request->address].codes) != protocol_needed(request->type))
		return ASI_REASON_WRONG_PROFILE;
	if (request->type == ASI_REQUEST_MONITOR && !line->demand->provisional_allowed)
		return ASI_REASON_PROVISIONAL;
	return asi_in(line->las, request->address) ? ASI_REASON_NONE : ASI_REASON_NOT_ACTIVE;
}
EXPORT_SYMBOL_ASI(asi_transfer_obstacle);

/**
 * asi_transfer_failure() - find out why a transfer that was accepted must end now
 * @line: the line
 * @request: the transfer
 * @driven: the &asi_demand.driven of when it was accepted
 *
 * Return: the reason, or ASI_REASON_NONE. The time limit is left to the caller.
 */
enum asi_reason asi_transfer_failure(const struct asi_line *line, const struct asi_request *request,
				     u64 driven)
{
	enum asi_reason reason = asi_transfer_obstacle(line, request);

	if (reason == ASI_REASON_NO_SLAVE || reason == ASI_REASON_NOT_ACTIVE)
		return ASI_REASON_SLAVE_LOST;
	if (!reason && asi_in(driven & ~line->demand->driven, request->address))
		return ASI_REASON_FAIL_SAFE;
	return reason;
}
EXPORT_SYMBOL_ASI(asi_transfer_failure);

/**
 * asi_move_obstacle() - find out why a slave cannot be given another address
 * @line: the line
 * @from: the slave's address
 * @to: the new address
 * @op: gets the address that is in the way, as its culprit
 *
 * Return: the reason, or ASI_REASON_NONE.
 */
enum asi_reason asi_move_obstacle(const struct asi_line *line, unsigned int from, unsigned int to,
				  struct asi_op *op)
{
	unsigned int twin = asi_twin(to);
	bool twinned = to && twin != from && asi_in(line->lds, twin);

	if (asi_in(line->duplicate, from))
		return ASI_REASON_DUPLICATE;
	if (!asi_in(line->lds, from))
		return ASI_REASON_NO_SLAVE;
	if (from && asi_in(line->lds | line->duplicate, 0))
		return asi_blame(op, 0, ASI_REASON_SLAVE_0_PRESENT);
	if (to != from && asi_in(line->lds | line->duplicate, to))
		return asi_blame(op, to, ASI_REASON_ADDRESS_TAKEN);
	if (!asi_is_ab(&line->slave[from].codes))
		return to & ASI_ADDRESS_B ? ASI_REASON_NOT_AB :
		       twinned ? asi_blame(op, twin, ASI_REASON_TWIN_TAKEN) : ASI_REASON_NONE;
	if (twinned && !asi_is_ab(&line->slave[twin].codes))
		return asi_blame(op, twin, ASI_REASON_TWIN_STANDARD);
	return ASI_REASON_NONE;
}
EXPORT_SYMBOL_ASI(asi_move_obstacle);
