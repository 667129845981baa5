// SPDX-License-Identifier: GPL-2.0-only
/* Formatting addresses, lists, profiles, bytes and channel values as text. */
#include <libasi.h>

#include "text/format.h"
#include "text/text.h"

const char *address_text(unsigned int address)
{
	/* Each address has a buffer of its own, or printing a long list would use up the ring. */
	static __thread char texts[ASI_ADDRESSES][4];

	return asi_format_address(address, texts[address % ASI_ADDRESSES]);
}

const char *list_text(u64 list)
{
	char *joined = text("%s", list ? "" : "none");
	unsigned int first, last;

	while (asi_list_pop(&list, &first)) {
		append(joined, "%s%u%s", *joined ? "," : "", ASI_ADDRESS_ARGS(first));
		if (first + 2 >= ASI_ADDRESSES || (list >> (first + 1) & 3) != 3)
			continue;
		for (last = first; last + 1 < ASI_ADDRESSES && asi_in(list, last + 1); last++)
			list &= ~ASI_BIT(last + 1);
		append(joined, "-%u%s", ASI_ADDRESS_ARGS(last));
	}
	return joined;
}

const char *profile_text(const struct asi_codes *codes)
{
	return text("S-%X.%X.%X", codes->io, codes->id, codes->id2);
}

const char *type_text(const struct asi_codes *codes)
{
	u8 usual = codes->id == ASI_ID_AB ? 0x7 : 0xf;

	return text("%s%s", profile_text(codes),
		    codes->id1 == usual ? "" : text(" with ID1 %X", codes->id1));
}

const char *hex_text(const u8 *bytes, size_t length)
{
	char *joined = text("%s", "");

	for (size_t i = 0; i < length; i++)
		append(joined, "%02x", bytes[i]);
	return joined;
}

const char *channels_text(const s16 *value, unsigned int count, bool transparent)
{
	char *joined = text("%s", "");
	/*
	 * If a user typed "1,200" back in, it could be one number with a thousands separator.
	 * "1,+200" can only be two.
	 */
	bool like_thousands = count == 2 && value[0] && value[0] > -100 && value[0] < 100 &&
			      value[1] >= 100 && value[1] <= 999;

	for (unsigned int i = 0; i < count; i++)
		append(joined, "%s%d", !i ? "" : like_thousands ? ",+" : ",",
		       transparent ? (u16)value[i] : value[i]);
	return joined;
}
