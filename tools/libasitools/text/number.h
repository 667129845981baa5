/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Numbers as users write them, in commands and in files. Each parser returns NULL, or what is
 * wrong in words that quote the value; the result is then left alone.
 */
#ifndef ASITOOLS_TEXT_NUMBER_H
#define ASITOOLS_TEXT_NUMBER_H

#include <linux/asi/plain.h>

/* What a setting is counted in. Its value may then name this unit, or another of its kind. */
enum unit { UNIT_NONE, UNIT_US, UNIT_MS, UNIT_MV, UNIT_PERCENT, UNIT_PPM };

/* Decimal, 0x or 0b, or as a PLC has it: 2#0100, 8#17, 16#F, W#16#00FF. */
const char *parse_number(const char *word, long long least, long long most, long long *value);
const char *parse_byte(const char *word, unsigned int most, u8 *value);
/* Bits or a parameter: a number, one hex digit, or four or eight bits as we print them. */
const char *parse_bits(const char *word, unsigned int most, u8 *value);
/* The part of that which refuses a word such as 010. */
const char *judge_padding(const char *word);
const char *parse_quantity(const char *word, enum unit unit, long long least, long long most,
			   long long *value);
/* A number without a unit is seconds. */
const char *parse_time_ms(const char *word, long long *ms);
const char *parse_hex(const char *word, u8 *bytes, size_t most, u16 *length);

/* Whether the '#' at @hash, somewhere in @value, is part of a number in a PLC's notation. */
bool is_in_number(const char *value, const char *hash);

#endif /* ASITOOLS_TEXT_NUMBER_H */
