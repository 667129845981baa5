/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that a file marked "plain C" may use: integer types, bit operations and memory copies. Such
 * code has no locks, clock or allocation, so it also builds in user space, for tools and tests.
 *
 * An address is a slave's number, 0 to 31, plus ASI_ADDRESS_B for a B slave. A list is a u64 with
 * one bit for each address.
 */
#ifndef _LINUX_ASI_PLAIN_H
#define _LINUX_ASI_PLAIN_H

#ifdef __KERNEL__
#include <linux/asi/compat.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>
#include <asm/byteorder.h>
#else
#include "kernel-shim.h"
#endif

#include <asi/asi.h>

/* Move the lowest address of a list to @address. Returns false if the list is empty. */
static inline bool asi_list_pop(u64 *list, unsigned int *address)
{
	if (!*list)
		return false;
	*address = __ffs64(*list);
	*list &= *list - 1;
	return true;
}

/* Visit the addresses in @list in rising order. The loop works on a copy, so @list may change. */
#define asi_for_each(address, list) \
	for (u64 address##_left = (list); asi_list_pop(&address##_left, &(address));)

static inline bool asi_in(u64 list, unsigned int address)
{
	return list >> address & 1;
}

static inline void asi_list_assign(u64 *list, unsigned int address, bool member)
{
	*list = (*list & ~ASI_BIT(address)) | (u64)member << address;
}

/* The five bits of an address that go on the wire. */
static inline unsigned int asi_number(unsigned int address)
{
	return address & (ASI_ADDRESS_B - 1);
}

/* The other address with the same number: 7B for 7A, and 7A for 7B. */
static inline unsigned int asi_twin(unsigned int address)
{
	return address ^ ASI_ADDRESS_B;
}

/* Whether a slave can have this address. That includes 0, where new slaves appear. */
static inline bool asi_is_address(unsigned int address)
{
	return address < ASI_ADDRESSES && address != ASI_ADDRESS_B;
}

/* Whether a slave can be projected and active at this address. */
static inline bool asi_is_slave(unsigned int address)
{
	return address && asi_is_address(address);
}

/* For printing an address as "%u%s". */
#define ASI_ADDRESS_ARGS(address) asi_number(address), asi_half_name(address)

static inline const char *asi_half_name(unsigned int address)
{
	return address & ASI_ADDRESS_B ? "B" : "";
}

#endif /* _LINUX_ASI_PLAIN_H */
