/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Values as users write them, in commands and in files. Each function returns NULL, or
 * what is wrong in words that quote the value; the result is then left alone.
 */
#ifndef ASI_TOOLS_PARSE_H
#define ASI_TOOLS_PARSE_H

#include "text.h"

/* A slave's bits, one of them, or one of its channels. */
struct point {
	unsigned int address;
	enum { POINT_BITS, POINT_BIT, POINT_CHANNEL } kind;
	unsigned int index;
};

typedef const char *address_parser(const char *word, unsigned int *address);

const char *parse_number(const char *word, long long least, long long most, long long *value);
const char *parse_byte(const char *word, unsigned int most, u8 *value);
const char *parse_switch(const char *word, bool *on);
const char *parse_choice(const char *word, const char * const *names, unsigned int *index);
const char *parse_choices(const char *words, const char * const *names, u32 *bits);
const char *parse_time_ms(const char *word, long long *ms);
const char *parse_hex(const char *word, u8 *bytes, size_t most, u16 *length);
const char *parse_channels(const char *words, s16 *value);
const char *parse_address(const char *word, unsigned int *address);
const char *parse_list(const char *words, address_parser *parse, u64 *list);
/* ID1 gets its default. */
const char *parse_profile(const char *word, struct asi_codes *codes);
const char *parse_id1(const char *word, struct asi_codes *codes);
const char *parse_point(const char *word, address_parser *parse, struct point *point);
const char *parse_assignment(const char *word, address_parser *parse, struct point *point,
			     long long *value);

/* Cuts the white space off both ends, in place. */
char *trim(char *word);

#endif /* ASI_TOOLS_PARSE_H */
