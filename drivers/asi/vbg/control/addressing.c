// SPDX-License-Identifier: GPL-2.0-only
/* Parameters and addresses. */
#include <linux/delay.h>

#include "../gateway.h"

/* For the gateway's scan to come by a slave's new address. */
#define APPEAR_TIMEOUTS	4
#define LOOK_MS		10

static enum asi_reason write_parameter(struct vbg *gw, unsigned int address, u8 value)
{
	struct vbg_command write = VBG_COMMAND(VBG_WRITE_P, 1, address, value);
	enum asi_reason reason = vbg_ask(gw, &write);
	struct asi_line *line = gw->line;
	struct asi_slave *slave = &line->slave[address];
	u8 bits = asi_is_ab(&slave->codes) ? 0x7 : 0xf;

	if (reason)
		return reason;
	asi_master_lock(gw->master);
	slave->parameter_sent = value & bits;
	slave->parameter_echo = write.answer[0] & bits;
	slave->flags |= ASI_SLAVE_PARAMETER_SENT;
	if (value == slave->parameter)
		line->list[ASI_LIST_PENDING] &= ~ASI_BIT(address);
	line->news.parameters |= ASI_BIT(address);
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

/* The gateway has sent one of its own, but may have forgotten ours, and keeps no echo. */
enum asi_reason vbg_send_parameter(struct vbg *gw, unsigned int address)
{
	return write_parameter(gw, address, READ_ONCE(gw->line->slave[address].parameter));
}

enum asi_reason vbg_write_parameter(struct vbg *gw)
{
	struct asi_parameter *write = &gw->job.argument.parameter;
	struct asi_slave *slave = &gw->line->slave[write->address];
	enum asi_reason reason = write_parameter(gw, write->address, write->value);

	asi_master_lock(gw->master);
	if (!reason) {
		slave->parameter = write->value;
		write->echo = slave->parameter_echo;
		write->op.fields |= ASI_FIELD_ECHO;
	}
	/* After a failure it may have heard the call all the same, so it gets the old one again. */
	asi_list_assign(&gw->line->list[ASI_LIST_PENDING], write->address, reason);
	vbg_unlock(gw);
	return reason;
}

static enum asi_reason blame(struct vbg *gw, unsigned int address, enum asi_reason reason)
{
	gw->job.argument.op.culprit = address;
	return reason;
}

static enum asi_reason check_move(struct vbg *gw, unsigned int from, unsigned int to)
{
	const struct asi_slave *slaves = gw->line->slave;
	unsigned int twin = asi_twin(to);
	bool twinned = to && twin != from && vbg_is_detected(gw, twin);

	if (!vbg_is_detected(gw, from))
		return ASI_REASON_NO_SLAVE;
	if (from && vbg_is_detected(gw, 0))
		return blame(gw, 0, ASI_REASON_SLAVE_0_PRESENT);
	if (to != from && vbg_is_detected(gw, to))
		return blame(gw, to, ASI_REASON_ADDRESS_TAKEN);
	if (!asi_is_ab(&slaves[from].codes))
		return to & ASI_ADDRESS_B ? ASI_REASON_NOT_AB :
		       twinned ? blame(gw, twin, ASI_REASON_TWIN_TAKEN) : ASI_REASON_NONE;
	if (twinned && !asi_is_ab(&slaves[twin].codes))
		return blame(gw, twin, ASI_REASON_TWIN_STANDARD);
	return ASI_REASON_NONE;
}

static bool has_started_at(struct vbg *gw, unsigned int address)
{
	bool started;

	asi_master_lock(gw->master);
	started = vbg_is_detected(gw, address) &&
		  (!address || gw->line->los_tripped || vbg_has_started(gw));
	asi_master_unlock(gw->master);
	return started;
}

/* A move can be the error that trips the LOS, after which nothing appears. */
static enum asi_reason await_slave(struct vbg *gw, unsigned int address)
{
	unsigned long end = jiffies + msecs_to_jiffies(APPEAR_TIMEOUTS * gw->co.timeout_ms);

	while (!has_started_at(gw, address) && !gw->line->los_tripped) {
		if (vbg_survey(gw))
			return ASI_REASON_MASTER_FAULT;
		if (time_after(jiffies, end))
			return vbg_is_detected(gw, address) ? ASI_REASON_NONE :
			       address ? ASI_REASON_LOST_AT_NEW : ASI_REASON_LOST_AT_0;
		msleep(LOOK_MS);
	}
	return ASI_REASON_NONE;
}

/* The gateway does not reset the slave, whose outputs would stay as they are. */
static enum asi_reason move(struct vbg *gw, unsigned int from, unsigned int to)
{
	enum asi_reason reason = vbg_drain(gw, ASI_BIT(from));
	bool moved;

	if (reason || from == to)
		return reason;
	reason = vbg_ask(gw, &VBG_COMMAND(VBG_SLAVE_ADDR, 0, from, to));
	moved = !reason || reason == ASI_REASON_ADDRESS_TEMPORARY ||
		reason == ASI_REASON_ID1_TEMPORARY;

	/* Its outputs have been off, and do not come back by themselves even if it has stayed. */
	asi_master_lock(gw->master);
	vbg_forget(gw, ASI_BIT(from));
	gw->line->news.moved_from = from;
	gw->line->news.moved_to = moved ? to : from;
	vbg_unlock(gw);
	if (moved)
		return await_slave(gw, to) ?: reason;
	vbg_survey(gw);
	return reason;
}

/* The lists are read anew, and the slave's type: either may be older than the request. */
static enum asi_reason look_at(struct vbg *gw, unsigned int address)
{
	if (vbg_survey(gw))
		return ASI_REASON_MASTER_FAULT;
	return vbg_is_detected(gw, address) ? vbg_identify(gw, address) : ASI_REASON_NO_SLAVE;
}

static unsigned int next_free(struct vbg *gw, unsigned int address)
{
	unsigned int free;

	asi_master_lock(gw->master);
	free = asi_line_next_free(gw->line, asi_is_ab(&gw->line->slave[address].codes));
	asi_master_unlock(gw->master);
	return free;
}

enum asi_reason vbg_readdress(struct vbg *gw)
{
	struct asi_readdress *request = &gw->job.argument.readdress;
	enum asi_reason reason = look_at(gw, request->address);

	if (!reason && request->new_address == ASI_ADDRESS_NONE) {
		request->new_address = next_free(gw, request->address) ?: ASI_ADDRESS_NONE;
		if (request->new_address == ASI_ADDRESS_NONE)
			return ASI_REASON_NO_FREE_ADDRESS;
	}
	return reason ?: check_move(gw, request->address, request->new_address) ?:
	       move(gw, request->address, request->new_address);
}

/* The gateway does not check it. */
static enum asi_reason write_id1_at_0(struct vbg *gw, u8 value)
{
	enum asi_reason reason = vbg_ask(gw, &VBG_COMMAND(VBG_WRITE_XID1, 0, value));

	if (reason == ASI_REASON_MASTER_REFUSED)
		return ASI_REASON_ID1_WRITE_FAILED;
	if (reason && reason != ASI_REASON_ID1_TEMPORARY)
		return reason;
	for (unsigned int ms = 0; ms < gw->co.timeout_ms; ms += LOOK_MS) {
		if (vbg_identify(gw, 0) == ASI_REASON_MASTER_FAULT)
			return ASI_REASON_MASTER_FAULT;
		if (gw->line->slave[0].codes.id1 == value)
			return reason;
		msleep(LOOK_MS);
	}
	return ASI_REASON_ID1_WRONG;
}

enum asi_reason vbg_write_id1(struct vbg *gw)
{
	const struct asi_id1 *write = &gw->job.argument.id1;
	unsigned int address = write->address;
	enum asi_reason reason, back;

	/* At address 0 it would be taken for its own replacement, and sent back unasked. */
	if (address && gw->stored.flags == VBG_AUTO_ADDRESS)
		return ASI_REASON_WRONG_MODE;
	reason = look_at(gw, address);
	if (!reason && asi_is_ab(&gw->line->slave[address].codes) && write->value > 0x7)
		return ASI_REASON_AB_VALUE;
	reason = reason ?: check_move(gw, address, 0) ?: move(gw, address, 0);
	if (reason && reason != ASI_REASON_ADDRESS_TEMPORARY && reason != ASI_REASON_ID1_TEMPORARY)
		return reason;
	reason = write_id1_at_0(gw, write->value);
	back = move(gw, 0, address);
	return reason ?: back;
}

/* The gateway replaces a missing slave by itself, but knows of no next free address. */
void vbg_address_newcomer(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	enum asi_reason reason;
	bool due;

	asi_master_lock(gw->master);
	due = vbg_is_detected(gw, 0) && !line->auto_address && !asi_line_why_stopped(line) &&
	      line->config.mode == ASI_MODE_CONFIGURATION;
	asi_master_unlock(gw->master);
	if (!due)
		return;

	reason = move(gw, 0, next_free(gw, 0));
	asi_master_lock(gw->master);
	if (vbg_is_detected(gw, 0))
		line->auto_address_failure = reason;
	gw->vacating = 0;
	vbg_unlock(gw);
}
