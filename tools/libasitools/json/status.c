// SPDX-License-Identifier: GPL-2.0-only
/* A line's status as JSON. */
#include <libasi.h>
#include <time.h>

#include "advice/advice.h"
#include "json/status.h"
#include "line/listing.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

double seconds_since(u64 time_ns)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + ((double)now.tv_nsec - (double)time_ns) / 1e9;
}

static void put_sentence(const char *sentence, void *array)
{
	put_text(array, NULL, sentence);
}

static void put_fault(json_object *object, const struct asi_status *status)
{
	json_object *fault;

	if (!status->fault) {
		put_text(object, "last_fault", NULL);
		return;
	}
	fault = put_object(object, "last_fault");
	put_text(fault, "fault", name_of(fault_names, status->fault));
	put_text(fault, "address",
		 asi_is_address(status->fault_address) ? address_text(status->fault_address) :
		 NULL);
	put_number(fault, "time_ns", (long long)status->fault_time_ns);
	put_number(fault, "age_ms", (long long)(1000 * seconds_since(status->fault_time_ns)));
}

void put_status(json_object *object, unsigned int number, const struct listing *listing,
		const struct asi_supply *supply)
{
	const struct asi_status *status = &listing->status;

	put_text(object, "device", text("asi%u", number));
	put_text(object, "phase", name_of(phase_names, status->phase));
	put_text(object, "mode", name_of(mode_names, status->mode));
	put_number(object, "cycle", (long long)status->cycle);
	put_number(object, "cycle_time_us", status->cycle_time_us);
	put_number(object, "cycle_time_min_us", status->cycle_time_min_us);
	put_number(object, "cycle_time_max_us", status->cycle_time_max_us);
	put_names(object, "flags", flag_names, status->flags);
	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++)
		put_list(object, json_key(list_names[i]), status->list[i]);
	put_text(object, "auto_address_refused",
		 status->auto_address ? asi_reason_name(status->auto_address) : NULL);
	put_fault(object, status);
	if (supply->op.fields & ASI_FIELD_VOLTAGE)
		put_number(object, "voltage_mv", supply->voltage_mv);
	if (supply->op.fields & ASI_FIELD_SYMMETRY) {
		put_number(object, "earth_mv", supply->earth_mv);
		put_number(object, "symmetry", supply->symmetry);
	}
	put_number(object, "event_sequence", status->event_sequence);
	advise(listing, put_sentence, put_array(object, "advice"));
}
