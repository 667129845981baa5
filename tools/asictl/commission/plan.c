// SPDX-License-Identifier: GPL-2.0-only
/* Deciding which slave belongs where. Types and free addresses are checked by the kernel's code. */
#include <linux/asi/projection.h>
#include <stdint.h>
#include <stdio.h>

#include "names/meaning.h"
#include "names/order.h"
#include "text/format.h"
#include "text/text.h"

#include "../master/request.h"
#include "job.h"
#include "plan.h"

const struct asi_config *plan_of(const struct job *job)
{
	return job->path ? &job->file.config : line_config();
}

const char *planned_text(const struct job *job, unsigned int address)
{
	return named_text(plan_of(job), address);
}

u64 planned(const struct job *job)
{
	unsigned int address;
	u64 list = 0;

	asi_for_each(address, ASI_ALL_SLAVES)
		asi_list_assign(&list, address, plan_of(job)->slave[address].projected);
	return list;
}

u64 absent(const struct job *job)
{
	return planned(job) & ~job->present;
}

u64 mismatched(const struct job *job)
{
	unsigned int address;
	u64 list = 0;

	asi_for_each(address, planned(job) & job->status.list[ASI_LIST_LDS]) {
		struct asi_slave_info info = slave_info(address);
		struct asi_slave slave = { .codes = info.codes, .identity = info.identity };

		asi_list_assign(&list, address,
				asi_slave_mismatch(&plan_of(job)->slave[address], &slave));
	}
	return list;
}

static unsigned int first_of(u64 list)
{
	for (unsigned int place = 0; place < ASI_ADDRESSES; place++) {
		if (asi_in(list, address_at(place)))
			return address_at(place);
	}
	return 0;
}

unsigned int wanted(const struct job *job)
{
	return job->chosen ?: first_of(absent(job) & ~job->skipped);
}

unsigned int next_free(const struct job *job, bool ab)
{
	const __u64 *list = job->status.list;
	u64 used = list[ASI_LIST_LDS] | list[ASI_LIST_LPS] | list[ASI_LIST_DUPLICATE] |
		   list[ASI_LIST_CLAIMED] | planned(job) | job->skipped;
	unsigned int number;
	u64 standard = 0;

	/* The types are needed only to know which slaves leave room for a B slave. */
	asi_for_each(number, ab ? list[ASI_LIST_LDS] & UINT32_MAX : 0) {
		struct asi_codes codes = slave_info(number).codes;

		asi_list_assign(&standard, number, !asi_is_ab(&codes));
	}
	return asi_free_address(plan_of(job), used, standard, ab);
}

/* Returns the addresses in @list whose planned type matches @codes, ignoring the @waived checks. */
static u64 fitting(const struct job *job, u64 list, const struct asi_codes *codes, u8 waived)
{
	struct asi_slave slave = { .codes = *codes };
	unsigned int address;

	asi_for_each(address, list) {
		struct asi_slave_config config = plan_of(job)->slave[address];

		config.waived |= waived;
		asi_list_assign(&list, address, !asi_slave_mismatch(&config, &slave));
	}
	return list;
}

/*
 * Returns the missing slave's address that suits @codes best, or 0. An exact match comes before one
 * that needs another ID1, and among equal matches the address that was asked for comes first.
 */
static unsigned int place_in_plan(const struct job *job, const struct asi_codes *codes)
{
	u64 asked = ASI_BIT(wanted(job)) & absent(job);
	u64 exactly = fitting(job, absent(job), codes, 0);
	u64 nearly = fitting(job, absent(job), codes, ASI_CHECK_ID1);

	return first_of(exactly & asked) ?: first_of(exactly & ~job->skipped) ?:
	       first_of(exactly) ?: first_of(nearly & asked) ?: first_of(nearly);
}

static void compare_with_plan(const struct job *job, const struct asi_codes *codes,
			      struct offer *offer, char *remarks)
{
	unsigned int asked = wanted(job);
	u64 others = fitting(job, absent(job), codes, 0) & ~ASI_BIT(offer->address);
	u64 target = ASI_BIT(offer->address) & planned(job);
	bool fits = fitting(job, target, codes, 0);

	if (asi_in(planned(job), asked) && !fitting(job, ASI_BIT(asked), codes, 0)) {
		append(remarks, " But %s is to be an %s.", planned_text(job, asked),
		       type_text(&plan_of(job)->slave[asked].codes));
		offer->doubtful = true;
	}
	offer->needs_id1 = !fits && fitting(job, target, codes, ASI_CHECK_ID1);
	if (others)
		append(remarks, " It would %sfit %s.", fits ? "also " : "", list_text(others));
	if (!offer->address)
		append(remarks, " %s", job->open_ended ? "No address is free for it." :
							 "No missing slave is of its type.");
}

/*
 * Adds warnings about what will happen once the slave has the address. That depends on the line's
 * present configuration, and not on the plan.
 */
static void foresee(const struct job *job, struct offer *offer, char *remarks)
{
	const struct asi_slave_config *config = &line_config()->slave[offer->address];

	if (config->failsafe == ASI_FAILSAFE_VALUE) {
		append(remarks, " At %s it gets fail-safe values at once, which can move an "
		       "actuator.", address_text(offer->address));
		offer->doubtful = true;
	}
	if (job->status.mode == ASI_MODE_PROTECTED && !config->projected) {
		append(remarks, " %s is not projected, so in protected mode a slave there is a "
		       "configuration error.", address_text(offer->address));
		offer->doubtful = true;
	}
}

struct offer make_offer(const struct job *job, const struct asi_codes *codes)
{
	struct offer offer = { .address = job->chosen ?: place_in_plan(job, codes) };
	char *remarks;

	if (!offer.address && job->open_ended)
		offer.address = next_free(job, asi_is_ab(codes));
	remarks = text("%s", "");
	compare_with_plan(job, codes, &offer, remarks);
	if (offer.address)
		foresee(job, &offer, remarks);
	snprintf(offer.remarks, sizeof(offer.remarks), "%s", remarks);
	return offer;
}
