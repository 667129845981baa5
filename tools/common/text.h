/* SPDX-License-Identifier: GPL-2.0-only */
/* Values as text. Results lie in a ring of buffers: use them soon, and never free them. */
#ifndef ASI_TOOLS_TEXT_H
#define ASI_TOOLS_TEXT_H

#include <linux/asi/plain.h>

#define __printf(format_at, first) __attribute__((format(printf, format_at, first)))

__printf(1, 2) char *text(const char *format, ...);
/* To a result of text(). */
__printf(2, 3) void append(char *buffer, const char *format, ...);

const char *address_text(unsigned int address);
/* As "1-3,5B", or "none". */
const char *list_text(u64 list);
const char *profile_text(const struct asi_codes *codes);
const char *hex_text(const u8 *bytes, size_t length);
const char *channels_text(const s16 *value, unsigned int count, bool transparent);

#endif /* ASI_TOOLS_TEXT_H */
