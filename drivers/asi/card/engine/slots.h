/* SPDX-License-Identifier: GPL-2.0-only */
/* The card's slots, through which the engine makes all calls that are not in the cyclic table. */
#ifndef ASI_ENGINE_SLOTS_H
#define ASI_ENGINE_SLOTS_H

#include "state.h"

/* The other slots are for the scan. */
#define ASI_MANAGEMENT_SLOT	0

/* How often the standard retries a management or inclusion call is unknown. This is our choice. */
#define ASI_TRIES		3
/* UNCONFIRMED: a slave needs about this long after a reset. */
#define ASI_RESET_US		3000

/* Put a call into a free slot. The card makes it once, because the slot has a new tag. */
static inline void asi_slot_post(struct asi_engine *engine, unsigned int slot, u16 call)
{
	unsigned int tag = (le16_to_cpu(engine->plan.slot[slot]) >> ASI_SLOT_TAG_SHIFT) + 1;

	engine->plan.slot[slot] = cpu_to_le16((tag % ASI_SLOT_TAGS) << ASI_SLOT_TAG_SHIFT | call);
	engine->slots_busy |= BIT(slot);
}

#endif /* ASI_ENGINE_SLOTS_H */
