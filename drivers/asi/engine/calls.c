// SPDX-License-Identifier: GPL-2.0-only
/* Building master calls, and taking them apart again for tracing. */
#include "calls.h"

#define COMMAND		BIT(10)
#define NUMBER_SHIFT	5
#define INFO_BITS	0x1f
#define PARAMETER	BIT(4)
#define BROADCAST	(COMMAND | 31 << NUMBER_SHIFT | 0x15)

/* For a standard or A slave; a B slave has the select bit inverted. */
static const u8 command_info[] = {
	[ASI_CALL_DELETE_ADDRESS]	= 0x00,
	[ASI_CALL_RESET]		= 0x1c,
	[ASI_CALL_READ_IO]		= 0x10,
	[ASI_CALL_READ_ID]		= 0x11,
	[ASI_CALL_READ_ID1]		= 0x12,
	[ASI_CALL_READ_ID2]		= 0x13,
	[ASI_CALL_READ_STATUS]		= 0x1e,
};

/*
 * @value is at wire level, or the new address. Returns -1 for the calls that, at
 * address 0, have the very bits of an address assignment or a write of ID1.
 */
int asi_call_encode(enum asi_call_type type, unsigned int address, bool ab, u8 value)
{
	int number = asi_number(address) << NUMBER_SHIFT;
	u8 half = address & ASI_ADDRESS_B ? ASI_SELECT_BIT : 0;

	switch (type) {
	case ASI_CALL_DATA:
		return number ? number | asi_select(address, ab, value & 0xf) : -1;
	case ASI_CALL_WRITE_PARAMETER:
		return number ? number | (int)PARAMETER | asi_select(address, ab, value & 0xf) : -1;
	case ASI_CALL_ASSIGN_ADDRESS:
		return asi_number(value);
	case ASI_CALL_WRITE_ID1:
		return COMMAND | (value & 0xf);
	case ASI_CALL_BROADCAST_RESET:
		return BROADCAST;
	case ASI_CALL_DELETE_ADDRESS:
		if (!number)
			return -1;
		fallthrough;
	default:
		return COMMAND | number | (command_info[type] ^ half);
	}
}

/* A data or parameter call does not say whether its bit 3 selects; it stays in @value. */
enum asi_call_type asi_call_decode(u16 call, u8 *address, u8 *value)
{
	enum asi_call_type type = ASI_CALL_DELETE_ADDRESS;
	u8 info = call & INFO_BITS;

	*address = asi_number(call >> NUMBER_SHIFT);
	*value = info & 0xf;
	if (!(call & COMMAND)) {
		if (*address)
			return info & PARAMETER ? ASI_CALL_WRITE_PARAMETER : ASI_CALL_DATA;
		*value = info;
		return ASI_CALL_ASSIGN_ADDRESS;
	}
	if (!*address && !(info & PARAMETER))
		return ASI_CALL_WRITE_ID1;

	*value = 0;
	while (type < ASI_CALL_BROADCAST_RESET && (info ^ command_info[type]) & ~ASI_SELECT_BIT)
		type++;
	if (type < ASI_CALL_BROADCAST_RESET && info != command_info[type])
		*address |= ASI_ADDRESS_B;
	return type;
}
