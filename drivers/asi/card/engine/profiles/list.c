// SPDX-License-Identifier: GPL-2.0-only
/* All the profiles that the engine has. */
#include <linux/asi/describe.h>

#include "list.h"

static const struct asi_profile * const profiles[ASI_PROTOCOLS] = {
	[ASI_PROTOCOL_CTT1_VALUES]	= &asi_ctt1_values,
	[ASI_PROTOCOL_CTT1_STRINGS]	= &asi_ctt1_strings,
	[ASI_PROTOCOL_CTT2]		= &asi_ctt2_profile,
	[ASI_PROTOCOL_CTT3_4BIT]	= &asi_ctt3_4bit,
	[ASI_PROTOCOL_CTT3_8BIT]	= &asi_ctt3_8bit,
	[ASI_PROTOCOL_CTT4]		= &asi_ctt4_profile,
	[ASI_PROTOCOL_CTT5]		= &asi_ctt5_profile,
	[ASI_PROTOCOL_SAFETY]		= &asi_safety_profile,
	[ASI_PROTOCOL_MONITOR]		= &asi_monitor_profile,
};

/* Returns NULL for a slave whose bits all go straight onto the wire. */
const struct asi_profile *asi_profile_for(const struct asi_codes *codes)
{
	return profiles[asi_protocol_of(codes)];
}
