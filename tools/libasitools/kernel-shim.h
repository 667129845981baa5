/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel definitions that the plain C parts of the drivers use, for user space. */
#ifndef ASI_KERNEL_SHIM_H
#define ASI_KERNEL_SHIM_H

#include <assert.h>
#include <ctype.h>
#include <endian.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define BIT(n)			(1U << (n))
#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#endif
#define sizeof_field(type, member) sizeof(((type *)0)->member)
#define EXPORT_SYMBOL_ASI(symbol) extern typeof(symbol) symbol
#define READ_ONCE(variable)	(variable)
#define WRITE_ONCE(variable, value) ((variable) = (value))
#define fallthrough		__attribute__((__fallthrough__))

#define min(a, b)	({ typeof(a) a_ = (a); typeof(b) b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)	({ typeof(a) x_ = (a); typeof(b) y_ = (b); x_ > y_ ? x_ : y_; })

#define __ffs64(word)		((unsigned int)__builtin_ctzll(word))
#define hweight32(word)		((unsigned int)__builtin_popcount(word))
#define hweight64(word)		((unsigned int)__builtin_popcountll(word))

#define cpu_to_le16(value)	htole16(value)
#define cpu_to_le32(value)	htole32(value)
#define le16_to_cpu(value)	le16toh(value)
#define le32_to_cpu(value)	le32toh(value)

static inline const void *memchr_inv(const void *start, int value, size_t size)
{
	for (const u8 *byte = start; size--; byte++) {
		if (*byte != value)
			return byte;
	}
	return NULL;
}

static inline u32 get_unaligned_le32(const void *bytes)
{
	u32 value;

	memcpy(&value, bytes, sizeof(value));
	return le32toh(value);
}

static inline u64 get_unaligned_le64(const void *bytes)
{
	u64 word;

	memcpy(&word, bytes, sizeof(word));
	return le64toh(word);
}

static inline void put_unaligned_le64(u64 value, void *bytes)
{
	value = htole64(value);
	memcpy(bytes, &value, sizeof(value));
}

#endif /* ASI_KERNEL_SHIM_H */
