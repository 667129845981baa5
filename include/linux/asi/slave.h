/* SPDX-License-Identifier: GPL-2.0-only */
/* What a master knows about one slave. Plain C. */
#ifndef _LINUX_ASI_SLAVE_H
#define _LINUX_ASI_SLAVE_H

#include <linux/asi/plain.h>

/* The parameter that a slave gets unless a user has chosen another. */
#define ASI_DEFAULT_PARAMETER	0xf

/**
 * struct asi_slave - what a master's driver has learned about the slave at an address
 * @identity: the vendor and device that the slave has reported, if its profile has an identity
 * @codes: its IO code, ID code, ID1 and ID2
 * @flags: &enum asi_slave_flag, without the flags that only repeat one of the line's lists
 * @inactive: while the slave is detected but not active, the &enum asi_reason for that
 * @transfer_done: how much of the present transfer is done, in the unit of @transfer_total
 * @transfer_total: the greatest possible size of the present transfer, or 0 if there is none
 * @parameter_sent: the last parameter that was sent; valid with ASI_SLAVE_PARAMETER_SENT
 * @parameter_echo: the slave's reply to that parameter
 * @input_bits: which of its digital inputs exist
 * @output_bits: which of its digital outputs exist
 * @input_channels: how many 16-bit input channels it has
 * @output_channels: how many 16-bit output channels it has
 * @head: if it is part of a device with several addresses, the lowest of them; otherwise 0
 */
struct asi_slave {
	struct asi_identity identity;
	struct asi_codes codes;
	u32 flags;
	u16 inactive;
	u16 transfer_done;
	u16 transfer_total;
	u8 parameter_sent;
	u8 parameter_echo;
	u8 input_bits;
	u8 output_bits;
	u8 input_channels;
	u8 output_channels;
	u8 head;
};

/* Whether these are the codes of an A/B slave, which can share its number with another. */
static inline bool asi_is_ab(const struct asi_codes *codes)
{
	return codes->id == ASI_ID_AB;
}

#endif /* _LINUX_ASI_SLAVE_H */
