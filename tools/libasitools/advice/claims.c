// SPDX-License-Identifier: GPL-2.0-only
/* Advice on tripped claims, held slaves, and parameters that have not been stored. */
#include "advice/advice.h"
#include "advice/claims.h"
#include "advice/process.h"
#include "line/listing.h"
#include "line/slave.h"
#include "text/format.h"
#include "text/text.h"

#define REMEDY	"acknowledge in that program, or restart it"

/* Finds the @owner of the first of @slaves, removes all its slaves, and returns those. */
static u64 take_owners_slaves(const struct listing *listing, u64 *slaves, unsigned int *owner)
{
	unsigned int address;
	u64 owned = 0;

	*owner = listing->info[__ffs64(*slaves)].owner;
	asi_for_each(address, *slaves)
		asi_list_assign(&owned, address, listing->info[address].owner == *owner);
	*slaves &= ~owned;
	return owned;
}

static const char *slaves_text(const struct listing *listing, u64 slaves)
{
	return hweight64(slaves) == 1 ? listed_name(listing, __ffs64(slaves)) : list_text(slaves);
}

void advise_on_claims(const struct listing *listing, adviser *say, void *context)
{
	const struct asi_status *status = &listing->status;
	u64 tripped = status->list[ASI_LIST_TRIPPED];
	u64 held = status->list[ASI_LIST_HELD] & status->list[ASI_LIST_LAS] & ~tripped;
	unsigned int owner;

	while (tripped) {
		u64 slaves = take_owners_slaves(listing, &tripped, &owner);

		say(text("The claim on %s has tripped: %s did not commit in time. Fail-safe values "
			 "apply until you " REMEDY ".", slaves_text(listing, slaves),
			 named_process_text(owner)),
		    context);
	}
	while (held) {
		u64 slaves = take_owners_slaves(listing, &held, &owner);

		say(text("%s came back, and %s held at fail-safe values until %s acknowledges; "
			 REMEDY ".", slaves_text(listing, slaves),
			 hweight64(slaves) == 1 ? "is" : "are", named_process_text(owner)),
		    context);
	}
}

void advise_on_parameters(const struct listing *listing, adviser *say, void *context)
{
	unsigned int address;

	asi_for_each(address, listing->status.list[ASI_LIST_UNSTORED]) {
		const struct asi_slave_info *info = &listing->info[address];

		say(text("%s has the parameter %X, which is not stored, so a boot or 'config load' "
			 "brings back %X; to keep it, 'asictl param %s %X --store' and save.",
			 listed_name(listing, address), parameter_in_force(info),
			 info->config.parameter, address_text(address), parameter_in_force(info)),
		    context);
	}
}
