// SPDX-License-Identifier: GPL-2.0-only
/* Building master calls, and taking them apart again for tracing. */
#include "calls.h"

#define COMMAND		BIT(10)
#define NUMBER_SHIFT	5
#define INFO_BITS	0x1f
#define PARAMETER	BIT(4)
#define BROADCAST	(COMMAND | 31 << NUMBER_SHIFT | 0x15)

/* I4..I0 of each command to a standard or A slave. For a B slave the select bit is inverted. */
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
 * Returns the bits of a call. @value is the nibble, in wire levels, or the new address.
 *
 * Some calls do not exist for address 0, because their bits would mean an address assignment or a
 * write of ID1 there. For those it returns -1.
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

/*
 * The reverse of asi_call_encode(). Whether bit 3 of a data or parameter call is a select bit
 * depends on the slave's type, so that bit is left in @value, and @address is only the number.
 */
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
