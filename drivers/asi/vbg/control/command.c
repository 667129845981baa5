// SPDX-License-Identifier: GPL-2.0-only
/* Running a mailbox command, with priority for the fail-safe values of channels. */
#include "channel-outputs.h"
#include "command.h"

/*
 * Runs a command that the gateway may refuse. Any fail-safe channels that are due are written
 * first, so that they never wait for a long series of commands to end.
 */
enum asi_reason vbg_ask(struct vbg *gw, struct vbg_command *command)
{
	return vbg_write_channels(gw, true) ?: vbg_mailbox_run(&gw->mailbox, command);
}

/* Runs a command that we cannot do without. A refusal is recorded as trouble. */
enum asi_reason vbg_require(struct vbg *gw, struct vbg_command *command)
{
	if (!vbg_ask(gw, command))
		return ASI_REASON_NONE;
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

/*
 * Reads the list of addresses that @opcode selects, without the address 0B, which does not exist.
 */
enum asi_reason vbg_get_list(struct vbg *gw, u8 opcode, u64 *list)
{
	struct vbg_command get = VBG_COMMAND(opcode, sizeof(*list));
	enum asi_reason reason = vbg_require(gw, &get);

	*list = get_unaligned_le64(get.answer) & ~ASI_BIT(ASI_ADDRESS_B);
	return reason;
}

enum asi_reason vbg_get_flags(struct vbg *gw, u32 *flags)
{
	struct vbg_command get = VBG_COMMAND(VBG_GET_FLAGS, VBG_FLAG_BYTES);
	enum asi_reason reason = vbg_require(gw, &get);

	*flags = get_unaligned_le24(get.answer);
	return reason;
}
