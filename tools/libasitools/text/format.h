/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Values of the ABI as text, in a form that the parsers accept again. The results are short-lived,
 * as text.h explains.
 */
#ifndef ASITOOLS_TEXT_FORMAT_H
#define ASITOOLS_TEXT_FORMAT_H

#include <linux/asi/plain.h>

/* Returns an address such as "7" or "7B". This result stays valid until the thread ends. */
const char *address_text(unsigned int address);
/* Returns a list of addresses such as "1-3,5B", or "none" for an empty one. */
const char *list_text(u64 list);
/* Returns a profile such as "S-7.A.E". */
const char *profile_text(const struct asi_codes *codes);
/* Returns the profile for use in a sentence, with "with ID1 3" added if ID1 is not the default. */
const char *type_text(const struct asi_codes *codes);
/* Returns two hex digits for each byte, without separators. */
const char *hex_text(const u8 *bytes, size_t length);
/* Returns @count values with commas between them. They are unsigned if @transparent is set. */
const char *channels_text(const s16 *value, unsigned int count, bool transparent);

#endif /* ASITOOLS_TEXT_FORMAT_H */
