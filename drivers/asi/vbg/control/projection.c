// SPDX-License-Identifier: GPL-2.0-only
/* What the gateway stores. It is read on connecting, and written only where it differs. */
#include "../gateway.h"

static bool same_codes(struct vbg_codes raw, const struct asi_codes *codes)
{
	struct asi_codes stored = vbg_codes_decode(raw);

	return !memcmp(&stored, codes, sizeof(stored));
}

static bool same_parameter(u8 stored, const struct asi_slave_config *slave)
{
	return !((stored ^ slave->parameter) & (asi_is_ab(&slave->codes) ? 0x7 : 0xf));
}

static u32 flags_for(const struct asi_config *config)
{
	return (config->mode == ASI_MODE_CONFIGURATION ? VBG_CONFIGURATION : 0) |
	       (config->options.value[ASI_OPTION_AUTO_ADDRESS] ? VBG_AUTO_ADDRESS : 0);
}

static enum asi_reason read_slave(struct vbg *gw, struct vbg_stored *stored, unsigned int address)
{
	struct vbg_command codes = VBG_COMMAND(VBG_GET_PCD, sizeof(struct vbg_codes), address);
	struct vbg_command parameter = VBG_COMMAND(VBG_GET_PP, 1, address);

	if (vbg_insist(gw, &codes) || vbg_insist(gw, &parameter))
		return ASI_REASON_MASTER_FAULT;
	stored->codes[address] = (struct vbg_codes){ codes.answer[0], codes.answer[1] };
	stored->parameter[address] = parameter.answer[0] & 0xf;
	return ASI_REASON_NONE;
}

/* The codes of an address that is not projected are the host's, once it has read them. */
static void overlay(const struct vbg *gw, struct asi_slave_config *slave, unsigned int address)
{
	const struct vbg_stored *stored = &gw->stored;
	u8 parameter = stored->parameter[address];

	slave->projected = asi_in(stored->lps, address);
	if (!slave->projected || !same_codes(stored->codes[address], &slave->codes))
		asi_drop_failsafe(slave);
	if (slave->projected || !gw->attached)
		slave->codes = vbg_codes_decode(stored->codes[address]);
	if (!same_parameter(parameter, slave))
		slave->parameter = asi_is_ab(&slave->codes) ? parameter & 0x7 : parameter;
}

/* One that turns out to have another projection or mode waits for someone to look at it. */
static void adopt(struct vbg *gw)
{
	struct asi_config *draft = &gw->draft;
	struct asi_line *line = gw->line;
	unsigned int address;

	asi_master_lock(gw->master);
	*draft = line->config;
	draft->mode = gw->stored.flags & VBG_CONFIGURATION ? ASI_MODE_CONFIGURATION :
							     ASI_MODE_PROTECTED;
	draft->options.value[ASI_OPTION_AUTO_ADDRESS] = !!(gw->stored.flags & VBG_AUTO_ADDRESS);
	if (!gw->attached)
		draft->options.los = gw->los;
	asi_for_each(address, ASI_ALL_SLAVES)
		overlay(gw, &draft->slave[address], address);
	if (memcmp(draft, &line->config, sizeof(*draft))) {
		line->online = false;
		line->paused = false;
		asi_master_set_config(gw->master, draft);
	}
	gw->attached = true;
	vbg_unlock(gw);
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

/* Whether it keeps its LOS without power is unknown, so that one it gets back from us. */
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

bool vbg_needs_storing(const struct asi_config *was, const struct asi_config *config)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *old = &was->slave[address];
		const struct asi_slave_config *slave = &config->slave[address];

		if (old->projected != slave->projected || old->parameter != slave->parameter ||
		    (slave->projected && memcmp(&old->codes, &slave->codes, sizeof(old->codes))))
			return true;
	}
	return flags_for(was) != flags_for(config) || was->options.los != config->options.los;
}

/* What a new configuration changes in the gateway. */
struct changes {
	u64 lps;
	u64 codes;
	u64 parameters;
	unsigned int made;
};

static struct changes compare(const struct vbg_stored *stored, const struct asi_config *config)
{
	struct changes changes = {};
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		const struct asi_slave_config *slave = &config->slave[address];

		asi_list_assign(&changes.lps, address, slave->projected);
		asi_list_assign(&changes.codes, address, slave->projected &&
				!same_codes(stored->codes[address], &slave->codes));
		asi_list_assign(&changes.parameters, address,
				!same_parameter(stored->parameter[address], slave));
	}
	return changes;
}

static enum asi_reason write(struct vbg *gw, struct changes *changes, struct vbg_command *command)
{
	enum asi_reason reason = vbg_ask(gw, command);

	/* One that has lost its answer may have been carried out. */
	changes->made += !reason || reason == ASI_REASON_MASTER_FAULT;
	return reason;
}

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
 * UNCONFIRMED: that it keeps the half of an A/B slave in bit 3 of ID1, as the wire has it.
 * For a slave that it has shown us, its own form is used.
 */
static struct vbg_codes encode(const struct vbg *gw, unsigned int address)
{
	const struct asi_codes *codes = &gw->draft.slave[address].codes;
	u8 id1 = codes->id1 | (address & ASI_ADDRESS_B ? 0x8 : 0);

	if (same_codes(gw->actual[address], codes))
		return gw->actual[address];
	return (struct vbg_codes){ codes->id2 << 4 | id1, codes->id << 4 | codes->io };
}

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

/* Whether protected mode allows it is disputed, so it is tried. */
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

/* A new projection and protected mode would restart it without fail-safe values. */
static enum asi_reason write_all(struct vbg *gw, struct changes *changes)
{
	bool project = changes->codes || changes->lps != gw->stored.lps;
	u32 flags = flags_for(&gw->draft);

	if ((project || gw->stored.flags & ~flags & VBG_CONFIGURATION) && vbg_go_offline(gw))
		return ASI_REASON_MASTER_FAULT;
	return (project ? write_projection(gw, changes) : ASI_REASON_NONE) ?:
	       write_flag(gw, changes, VBG_CONFIGURATION, flags | gw->stored.flags) ?:
	       write_parameters(gw, changes) ?:
	       write_flag(gw, changes, VBG_AUTO_ADDRESS, flags) ?:
	       write_flag(gw, changes, VBG_CONFIGURATION, flags) ?:
	       write_los(gw, gw->draft.options.los);
}

/* Store gw->draft. After a failure the line shows what the gateway has, and is offline. */
enum asi_reason vbg_store(struct vbg *gw)
{
	struct changes changes = compare(&gw->stored, &gw->draft);
	struct vbg_stored before = gw->stored;
	enum asi_reason reason = write_all(gw, &changes);

	if (!reason) {
		asi_master_lock(gw->master);
		asi_master_set_config(gw->master, &gw->draft);
		vbg_unlock(gw);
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
