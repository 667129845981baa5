// SPDX-License-Identifier: GPL-2.0-only
/* Comparing the gateway's form of a configuration with the core's. Nothing here uses the bus. */
#include "mailbox.h"
#include "stored.h"

struct asi_codes vbg_codes_decode(struct vbg_codes raw)
{
	struct asi_codes codes = {
		.io = raw.basic & 0xf,
		.id = raw.basic >> 4,
		.id1 = raw.extended & 0xf,
		.id2 = raw.extended >> 4,
	};

	/* In an A/B slave, the top bit of ID1 selects A or B and is not part of its type. */
	if (codes.id == ASI_ID_AB)
		codes.id1 &= 0x7;
	return codes;
}

bool vbg_same_codes(struct vbg_codes raw, const struct asi_codes *codes)
{
	struct asi_codes stored = vbg_codes_decode(raw);

	return !memcmp(&stored, codes, sizeof(stored));
}

/* Compares only the bits that count: an A/B slave's parameter has three. */
bool vbg_same_parameter(u8 stored, const struct asi_slave_config *slave)
{
	return !((stored ^ slave->parameter) & (asi_is_ab(&slave->codes) ? 0x7 : 0xf));
}

/* Returns the value that &vbg_stored.flags has when the gateway stores @config. */
u32 vbg_stored_flags(const struct asi_config *config)
{
	return (config->mode == ASI_MODE_CONFIGURATION ? VBG_CONFIGURATION : 0) |
	       (config->options.value[ASI_OPTION_AUTO_ADDRESS] ? VBG_AUTO_ADDRESS : 0);
}

/*
 * Returns whether going from @was to @config changes anything that the gateway keeps. Names,
 * fail-safe values and most options exist only in the host.
 */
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
	return vbg_stored_flags(was) != vbg_stored_flags(config) ||
	       was->options.los != config->options.los;
}
