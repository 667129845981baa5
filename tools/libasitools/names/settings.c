// SPDX-License-Identifier: GPL-2.0-only
/* Parsing and formatting identities, names and options. */
#include "names/settings.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

const char *parse_identity(const char *word, struct asi_identity *identity)
{
	char *rest = text("%s", word);
	long long part[3] = {};
	const char *wrong = NULL;

	*identity = (struct asi_identity){};
	if (!strcasecmp(word, "none"))
		return NULL;
	for (unsigned int i = 0; !wrong && i < ARRAY_SIZE(part); i++) {
		char *number = strsep(&rest, ":");

		if (!number || (i == 2 && rest))
			return text("'%.80s' is not VENDOR:DEVICE:LAYOUT, or none", word);
		wrong = parse_number(trim(number), 0, i < 2 ? 0xffff : 0xff, &part[i]);
	}
	*identity = (struct asi_identity){ .vendor = part[0], .device = part[1], .layout = part[2],
					   .known = 1 };
	return wrong;
}

const char *parse_name(const char *word, char *name)
{
	if (strlen(word) >= ASI_NAME_SIZE)
		return text("a name has at most %d bytes of UTF-8", ASI_NAME_SIZE - 1);
	memset(name, 0, ASI_NAME_SIZE);
	memcpy(name, word, strlen(word) + 1);
	return NULL;
}

bool option_is_number(unsigned int index)
{
	return index == ASI_OPTION_MIN_CYCLE_US || index == ASI_OPTION_HOST_WATCHDOG_MS ||
	       index == ASI_OPTION_HOST_WAIT_US;
}

const char *parse_option(unsigned int index, const char *word, u32 *value)
{
	long long number = 0;
	const char *wrong;
	bool on = false;

	if (index == ASI_OPTION_MIN_CYCLE_US)
		wrong = parse_quantity(word, UNIT_US, ASI_MIN_CYCLE_US_LEAST, ASI_MIN_CYCLE_US_MOST,
				       &number);
	else if (index == ASI_OPTION_HOST_WATCHDOG_MS)
		wrong = parse_quantity(word, UNIT_MS, ASI_HOST_WATCHDOG_MS_LEAST,
				       ASI_HOST_WATCHDOG_MS_MOST, &number);
	else if (index == ASI_OPTION_HOST_WAIT_US)
		wrong = parse_quantity(word, UNIT_US, 0, ASI_HOST_WAIT_US_MOST, &number);
	else
		wrong = parse_switch(word, &on);
	if (!wrong)
		*value = option_is_number(index) ? number : on;
	return wrong;
}

const char *option_text(unsigned int index, u32 value)
{
	return option_is_number(index) ? text("%u", value) : value ? "on" : "off";
}
