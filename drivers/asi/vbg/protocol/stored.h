/* SPDX-License-Identifier: GPL-2.0-only */
/* The configuration that the gateway stores in its EEPROM, and how it compares with the core's. */
#ifndef ASI_VBG_PROTOCOL_STORED_H
#define ASI_VBG_PROTOCOL_STORED_H

#include <linux/asi/line.h>

/* A slave's four codes in the gateway's format */
struct vbg_codes {
	u8 extended;		/* ID2 in the high nibble, ID1 in the low one */
	u8 basic;		/* ID in the high nibble, IO in the low one */
};

struct vbg_stored {
	u64 lps;
	struct vbg_codes codes[ASI_ADDRESSES];
	u8 parameter[ASI_ADDRESSES];
	u32 flags;		/* VBG_CONFIGURATION and VBG_AUTO_ADDRESS */
};

struct asi_codes vbg_codes_decode(struct vbg_codes raw);
bool vbg_same_codes(struct vbg_codes raw, const struct asi_codes *codes);
bool vbg_same_parameter(u8 stored, const struct asi_slave_config *slave);
u32 vbg_stored_flags(const struct asi_config *config);
bool vbg_needs_storing(const struct asi_config *was, const struct asi_config *config);

#endif /* ASI_VBG_PROTOCOL_STORED_H */
