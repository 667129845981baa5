// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the core's configuration and the gateway's the same. The gateway stores the projection,
 * the parameters, the mode and the switch for automatic addressing. We read all of that when we
 * connect, and write only the items that change, to spare its EEPROM.
 */
#include "../cycle/publish.h"
#include "command.h"
#include "projection.h"
#include "steering.h"

static enum asi_reason read_slave(struct vbg *gw, struct vbg_stored *stored, unsigned int address)
{
	struct vbg_command codes = VBG_COMMAND(VBG_GET_PCD, sizeof(struct vbg_codes), address);
	struct vbg_command parameter = VBG_COMMAND(VBG_GET_PP, 1, address);

	if (vbg_require(gw, &codes) || vbg_require(gw, &parameter))
		return ASI_REASON_MASTER_FAULT;
	stored->codes[address] = (struct vbg_codes){ codes.answer[0], codes.answer[1] };
	stored->parameter[address] = parameter.answer[0] & 0xf;
	return ASI_REASON_NONE;
}

/*
 * Updates the configuration of one address with what the gateway stores for it. We never write the
 * codes of an address that is not projected, so for such an address we take the gateway's codes
 * only on the first connection, and keep the host's after that.
 */
static void overlay(const struct vbg *gw, struct asi_slave_config *slave, unsigned int address)
{
	const struct vbg_stored *stored = &gw->stored;
	u8 parameter = stored->parameter[address];

	slave->projected = asi_in(stored->lps, address);
	if (!slave->projected || !vbg_same_codes(stored->codes[address], &slave->codes))
		asi_drop_failsafe(slave);
	if (slave->projected || !gw->attached)
		slave->codes = vbg_codes_decode(stored->codes[address]);
	if (!vbg_same_parameter(parameter, slave))
		slave->parameter = asi_is_ab(&slave->codes) ? parameter & 0x7 : parameter;
}

/*
 * Gives the core the configuration that we have read from the gateway. If it differs from the
 * core's, the line stays offline until someone has checked it and sets it online again.
 */
static void adopt(struct vbg *gw)
{
	struct asi_config *draft = &gw->draft;
	struct asi_line *line = gw->line;
	unsigned int address;

	asi_master_lock(gw->master);
	*draft = line->demand->config;
	draft->mode = gw->stored.flags & VBG_CONFIGURATION ? ASI_MODE_CONFIGURATION :
							     ASI_MODE_PROTECTED;
	draft->options.value[ASI_OPTION_AUTO_ADDRESS] = !!(gw->stored.flags & VBG_AUTO_ADDRESS);
	if (!gw->attached)
		draft->options.los = gw->los;
	asi_for_each(address, ASI_ALL_SLAVES)
		overlay(gw, &draft->slave[address], address);
	if (memcmp(draft, &line->demand->config, sizeof(*draft))) {
		asi_master_take_offline(gw->master);
		asi_master_set_config(gw->master, draft);
	}
	gw->attached = true;
	vbg_publish_unlock(gw);
}

static enum asi_reason write_los(struct vbg *gw, u64 los)
{
	struct vbg_command set = { .opcode = VBG_SET_LOS, .size = sizeof(los) };
	enum asi_reason reason;

	if (los == gw->los)
		return ASI_REASON_NONE;
	put_unaligned_le64(los, set.request);
	reason = vbg_ask(gw, &set);
	if (!reason)
		gw->los = los;
	return reason;
}

/*
 * Reads the gateway's configuration and adopts it. The LOS is an exception: the manual does not say
 * whether it survives a loss of power, so we adopt it only on the first connection, and later write
 * the host's LOS back.
 */
enum asi_reason vbg_read_stored(struct vbg *gw)
{
	struct vbg_stored *stored = &gw->stored;
	unsigned int address;

	if (vbg_get_flags(gw, &stored->flags) || vbg_get_list(gw, VBG_GET_LPS, &stored->lps) ||
	    vbg_get_list(gw, VBG_GET_LOS, &gw->los))
		return ASI_REASON_MASTER_FAULT;
	stored->flags &= VBG_CONFIGURATION | VBG_AUTO_ADDRESS;
	stored->lps &= ASI_ALL_SLAVES;
	gw->los &= ASI_ALL_SLAVES;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (read_slave(gw, stored, address))
			return ASI_REASON_MASTER_FAULT;
	}
	adopt(gw);
	return write_los(gw, gw->draft.options.los);
}

/* What must be written to the gateway for a new configuration */
struct changes {
	u64 lps;		/* the new LPS */
	u64 codes;		/* addresses whose projected codes change */
	u64 parameters;		/* addresses whose stored parameter changes */
	unsigned int made;	/* the number of writes that may have taken effect */
};

static struct changes compare(const struct vbg_stored *stored, const struct asi_config *config)
{
	struct changes changes = {};
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *slave = &config->slave[address];

		asi_list_assign(&changes.lps, address, slave->projected);
		asi_list_assign(&changes.codes, address, slave->projected &&
				!vbg_same_codes(stored->codes[address], &slave->codes));
		asi_list_assign(&changes.parameters, address,
				!vbg_same_parameter(stored->parameter[address], slave));
	}
	return changes;
}

static enum asi_reason write(struct vbg *gw, struct changes *changes, struct vbg_command *command)
{
	enum asi_reason reason = vbg_ask(gw, command);

	/* If the connection failed, the gateway may still have carried the command out. */
	changes->made += !reason || reason == ASI_REASON_MASTER_FAULT;
	return reason;
}

/* Gives the stored @flag the value that it has in @flags, unless it has that value already. */
static enum asi_reason write_flag(struct vbg *gw, struct changes *changes, u32 flag, u32 flags)
{
	u8 opcode = flag == VBG_CONFIGURATION ? VBG_SET_OP_MODE : VBG_SET_AAE;
	enum asi_reason reason;

	if (!((gw->stored.flags ^ flags) & flag))
		return ASI_REASON_NONE;
	reason = write(gw, changes, &VBG_COMMAND(opcode, 0, !!(flags & flag)));
	if (!reason)
		gw->stored.flags ^= flag;
	return reason;
}

/*
 * Returns the draft's codes for @address in the gateway's format. If the gateway has reported a
 * slave of that type there, we use exactly the bytes that it reported.
 *
 * UNCONFIRMED: that the gateway expects bit 3 of ID1 to be set for a B address, as it is on the
 * wire. This matters only when we project a slave that the gateway has not reported.
 */
static struct vbg_codes encode(const struct vbg *gw, unsigned int address)
{
	const struct asi_codes *codes = &gw->draft.slave[address].codes;
	u8 id1 = codes->id1 | (address & ASI_ADDRESS_B ? 0x8 : 0);

	if (vbg_same_codes(gw->actual[address], codes))
		return gw->actual[address];
	return (struct vbg_codes){ codes->id2 << 4 | id1, codes->id << 4 | codes->io };
}

/* Writes the codes and the LPS, for which the gateway must be in configuration mode. */
static enum asi_reason write_projection(struct vbg *gw, struct changes *changes)
{
	struct vbg_command lps = { .opcode = VBG_SET_LPS, .size = 1 + sizeof(changes->lps) };
	enum asi_reason reason = write_flag(gw, changes, VBG_CONFIGURATION, VBG_CONFIGURATION);
	unsigned int address;

	asi_for_each(address, changes->codes) {
		struct vbg_codes raw = encode(gw, address);

		reason = reason ?: write(gw, changes, &VBG_COMMAND(VBG_SET_PCD, 0, address,
								   raw.extended, raw.basic));
		gw->stored.codes[address] = raw;
	}
	put_unaligned_le64(changes->lps, lps.request + 1);
	if (!reason && changes->lps != gw->stored.lps)
		reason = write(gw, changes, &lps);
	gw->stored.lps = changes->lps;
	return reason;
}

/*
 * The manual contradicts itself on whether parameters can be stored in protected mode. So we try
 * it, and report a refusal in that mode as ASI_REASON_WRONG_MODE.
 */
static enum asi_reason write_parameters(struct vbg *gw, struct changes *changes)
{
	unsigned int address;

	asi_for_each(address, changes->parameters) {
		u8 parameter = gw->draft.slave[address].parameter;
		enum asi_reason reason = write(gw, changes,
					       &VBG_COMMAND(VBG_SET_PP, 0, address, parameter));

		if (reason == ASI_REASON_MASTER_REFUSED && !(gw->stored.flags & VBG_CONFIGURATION))
			return ASI_REASON_WRONG_MODE;
		if (reason)
			return reason;
		gw->stored.parameter[address] = parameter;
	}
	return ASI_REASON_NONE;
}

/*
 * Writes all changes, entering configuration mode first or protected mode last. The gateway
 * restarts its line, without sending fail-safe values, when the projection changes or protected
 * mode is entered. In those cases we take the line offline properly beforehand.
 */
static enum asi_reason write_all(struct vbg *gw, struct changes *changes)
{
	bool project = changes->codes || changes->lps != gw->stored.lps;
	u32 flags = vbg_stored_flags(&gw->draft);

	if ((project || gw->stored.flags & ~flags & VBG_CONFIGURATION) && vbg_go_offline(gw))
		return ASI_REASON_MASTER_FAULT;
	return (project ? write_projection(gw, changes) : ASI_REASON_NONE) ?:
	       write_flag(gw, changes, VBG_CONFIGURATION, flags | gw->stored.flags) ?:
	       write_parameters(gw, changes) ?:
	       write_flag(gw, changes, VBG_AUTO_ADDRESS, flags) ?:
	       write_flag(gw, changes, VBG_CONFIGURATION, flags) ?:
	       write_los(gw, gw->draft.options.los);
}

/*
 * Runs the job for ASI_REQUEST_CONFIG, which stores gw->draft. If it fails after some changes were
 * made, we take the line offline and read back what the gateway now has.
 */
enum asi_reason vbg_store(struct vbg *gw)
{
	struct changes changes = compare(&gw->stored, &gw->draft);
	struct vbg_stored before = gw->stored;
	enum asi_reason reason = write_all(gw, &changes);

	if (!reason) {
		asi_master_lock(gw->master);
		asi_master_set_config(gw->master, &gw->draft);
		vbg_publish_unlock(gw);
		return ASI_REASON_NONE;
	}
	if (!changes.made) {
		gw->stored = before;
		return reason;
	}
	if (vbg_go_offline(gw) || vbg_read_stored(gw))
		canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_PARTIAL;
}
