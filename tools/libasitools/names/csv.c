// SPDX-License-Identifier: GPL-2.0-only
/* Keeping a name text in a spreadsheet. */
#include <unictype.h>
#include <unistr.h>

#include "names/csv.h"
#include "text/text.h"
#include "text/typed.h"

/* Returns whether a name begins like "Mar 3" or "december-1". Only English is known here. */
static bool is_like_a_date(const char *name)
{
	static const char * const months[] = {
		"january", "february", "march", "april", "may", "june", "july", "august",
		"september", "october", "november", "december"
	};
	size_t letters = strcspn(name, DIGITS " -./");

	for (size_t i = 0; letters >= 3 && i < ARRAY_SIZE(months); i++) {
		if (!strncasecmp(name, months[i], letters))
			return strpbrk(name, DIGITS);
	}
	return false;
}

const char *csv_text(const char *name)
{
	ucs4_t first;

	if (!u8_next(&first, (const u8 *)name))
		return name;
	if (uc_is_general_category(first, UC_LETTER) && !is_like_a_date(name) &&
	    strcasecmp(name, "true") != 0 && strcasecmp(name, "false") != 0)
		return name;
	return text("'%s", name);
}
