// SPDX-License-Identifier: GPL-2.0-only
/* Sending a slave its four-bit parameter, and recording the slave's echo. */
#include "../cycle/publish.h"
#include "command.h"
#include "parameters.h"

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
	if (value == line->derived->parameter[address])
		asi_line_set_pending(line, address, false);
	asi_line_parameter_sent(line, address);
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}

/*
 * Sends a slave its current parameter. The gateway sends a parameter by itself when it activates a
 * slave, but that may not be the one that we last wrote, and it does not keep the echo for us.
 */
enum asi_reason vbg_send_parameter(struct vbg *gw, unsigned int address)
{
	return write_parameter(gw, address, READ_ONCE(gw->line->derived->parameter[address]));
}

/* Runs the job for ASI_REQUEST_PARAMETER. */
enum asi_reason vbg_write_parameter(struct vbg *gw)
{
	struct asi_parameter *write = &gw->job.argument.parameter;
	struct asi_slave *slave = &gw->line->slave[write->address];
	enum asi_reason reason = write_parameter(gw, write->address, write->value);

	asi_master_lock(gw->master);
	if (!reason) {
		asi_line_set_parameter(gw->line, write->address, write->value);
		write->echo = slave->parameter_echo;
		write->op.fields |= ASI_FIELD_ECHO;
	}
	/*
	 * After a failure the slave may still have received the new value. Mark its parameter as
	 * pending, so that the next survey sends the old value again.
	 */
	asi_line_set_pending(gw->line, write->address, reason);
	vbg_publish_unlock(gw);
	return reason;
}
