// SPDX-License-Identifier: GPL-2.0-only
/* The list of a file's mistakes, sorted by line. */
#include <stdio.h>

#include "files/mistakes.h"
#include "text/text.h"

#define MESSAGE_ROOM	3000

static bool add(struct mistakes *mistakes, unsigned int line, const char *cause, bool minor)
{
	struct mistake *place = mistakes->list + mistakes->count;

	if (!cause)
		return false;
	if (mistakes->count == MOST_MISTAKES)
		return true;
	for (; place > mistakes->list && place[-1].line > line; place--)
		*place = place[-1];
	place->line = line;
	place->minor = minor;
	snprintf(place->cause, sizeof(place->cause), "%s", cause);
	mistakes->count++;
	return true;
}

bool add_mistake(struct mistakes *mistakes, unsigned int line, const char *cause)
{
	return add(mistakes, line, cause, false);
}

bool add_minor(struct mistakes *mistakes, unsigned int line, const char *cause)
{
	return add(mistakes, line, cause, true);
}

const char *located(const char *path, unsigned int line, const char *cause)
{
	return line ? text("%s:%u: %s", path, line, cause) : text("%s: %s", path, cause);
}

const char *mistakes_text(const struct mistakes *mistakes)
{
	char joined[2 * MESSAGE_ROOM] = "";
	unsigned int left = 0;
	size_t used = 0;

	for (unsigned int i = 0; i < mistakes->count; i++) {
		const struct mistake *mistake = &mistakes->list[i];

		if (is_tolerated(mistakes, mistake))
			continue;
		if (used >= MESSAGE_ROOM) {
			left++;
			continue;
		}
		snprintf(joined + used, sizeof(joined) - used, "%s%s", used ? "\n" : "",
			 located(mistakes->path, mistake->line, mistake->cause));
		used = strlen(joined);
	}
	if (left)
		return text("%s\nand %u more", joined, left);
	return used ? text("%s", joined) : NULL;
}
