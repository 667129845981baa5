/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The order in which people count slaves: 0, 1, 1B, 2, 2B and so on. A position in that order is
 * called a place. The ABI instead puts all B addresses after all A addresses.
 */
#ifndef ASITOOLS_NAMES_ORDER_H
#define ASITOOLS_NAMES_ORDER_H

#include <linux/asi/plain.h>

static inline unsigned int address_at(unsigned int place)
{
	return place / 2 | (place % 2 ? ASI_ADDRESS_B : 0);
}

static inline unsigned int place_of(unsigned int address)
{
	return asi_number(address) * 2 + !!(address & ASI_ADDRESS_B);
}

#endif /* ASITOOLS_NAMES_ORDER_H */
