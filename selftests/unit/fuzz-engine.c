// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer: a working line, whose card's reports are changed before the driver reads them. */
#include <stdint.h>
#include <stdlib.h>

#include "script.h"

static const u8 *next, *end;

unsigned int choose(unsigned int limit)
{
	return next < end ? *next++ % limit : 0;
}

static void spoil_report(void)
{
	struct asi_card_report report = desk_report();

	for (unsigned int changes = 1 + choose(4); changes--;)
		((u8 *)&report)[choose(sizeof(report))] ^= choose(256);
	if (asi_card_check_report(&desk.link, &report) == ASI_REPORT_NEW)
		desk_take(&report);
}

/* As the driver does, it starts again when a report makes no sense. */
static void take_report(void)
{
	struct asi_card_report report = desk_report();
	enum asi_report_verdict verdict = asi_card_check_report(&desk.link, &report);

	if (verdict == ASI_REPORT_NEW) {
		desk_take(&report);
	} else if (verdict == ASI_REPORT_BAD) {
		asi_engine_card_lost(&desk.engine);
		asi_card_begin_session(&desk.link, &desk.engine,
				       le16_to_cpu(report.session) % 100 + 1);
		desk_sync();
	}
	if (desk.derived.summary.las & ~(desk.derived.summary.lds & ASI_ALL_SLAVES))
		abort();
	script_pending();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static void (* const actions[])(void) = {
		spoil_report, spoil_report, script_command, script_command, script_plug,
			script_spoil,
	};

	next = data;
	end = data + size;
	script_begin();
	while (next < end) {
		actions[choose(ARRAY_SIZE(actions))]();
		for (unsigned int reports = choose(32); reports--;)
			take_report();
	}
	script_end();
	return 0;
}
