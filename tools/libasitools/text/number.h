/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Parsing numbers as users write them, in commands and in files. Each parser returns NULL on
 * success. Otherwise it returns an error message that quotes the word, and does not store a result.
 */
#ifndef ASITOOLS_TEXT_NUMBER_H
#define ASITOOLS_TEXT_NUMBER_H

#include <linux/asi/plain.h>

/* The unit of a setting. A user may write the value with this unit or another of the same kind. */
enum unit { UNIT_NONE, UNIT_US, UNIT_MS, UNIT_MV, UNIT_PERCENT, UNIT_PPM };

/* Accepts decimal, 0x and 0b, and the notations of PLCs: 2#0100, 8#17, 16#F and W#16#00FF. */
const char *parse_number(const char *word, long long least, long long most, long long *value);
const char *parse_byte(const char *word, unsigned int most, u8 *value);
/* Parses a slave's bits or parameter: a number, one hex digit, or four or eight binary digits. */
const char *parse_bits(const char *word, unsigned int most, u8 *value);
/* Refuses a word such as 010, which could be binary or decimal. parse_bits() calls this. */
const char *judge_padding(const char *word);
/* Parses a number with an optional unit, such as "1.5 ms", into a whole number of @unit. */
const char *parse_quantity(const char *word, enum unit unit, long long least, long long most,
			   long long *value);
/* Parses a time such as "500ms", and rounds it up. A number without a unit is in seconds. */
const char *parse_time_ms(const char *word, long long *ms);
/*
 * Parses up to @most bytes, each written as two hex digits. It may change @bytes even if it fails.
 */
const char *parse_hex(const char *word, u8 *bytes, size_t most, u16 *length);

/* Returns whether the '#' at @hash, inside @value, is part of a number such as 2#0100. */
bool is_in_number(const char *value, const char *hash);

#endif /* ASITOOLS_TEXT_NUMBER_H */
