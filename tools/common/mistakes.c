// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "mistakes.h"

#define MESSAGE_ROOM	3000

static bool add(struct mistakes *mistakes, unsigned int line, const char *cause, bool tolerated)
{
	struct mistake *place = mistakes->list + mistakes->count;

	if (!cause)
		return false;
	mistakes->serious += !tolerated;
	if (mistakes->count == MOST_MISTAKES)
		return true;
	for (; place > mistakes->list && place[-1].line > line; place--)
		*place = place[-1];
	place->line = line;
	place->tolerated = tolerated;
	snprintf(place->cause, sizeof(place->cause), "%s", cause);
	mistakes->count++;
	return true;
}

bool add_mistake(struct mistakes *mistakes, unsigned int line, const char *cause)
{
	return add(mistakes, line, cause, false);
}

bool add_tolerated(struct mistakes *mistakes, unsigned int line, const char *cause)
{
	return add(mistakes, line, cause, mistakes->stored);
}

const char *located(const char *path, unsigned int line, const char *cause)
{
	return line ? text("%s:%u: %s", path, line, cause) : text("%s: %s", path, cause);
}

const char *mistakes_text(const struct mistakes *mistakes)
{
	char joined[2 * MESSAGE_ROOM] = "";
	unsigned int left = mistakes->serious;
	size_t used = 0;

	for (unsigned int i = 0; i < mistakes->count && used < MESSAGE_ROOM; i++) {
		const struct mistake *mistake = &mistakes->list[i];

		if (mistake->tolerated)
			continue;
		snprintf(joined + used, sizeof(joined) - used, "%s%s", used ? "\n" : "",
			 located(mistakes->path, mistake->line, mistake->cause));
		used = strlen(joined);
		left--;
	}
	if (left)
		return text("%s\nand %u more", joined, left);
	return used ? text("%s", joined) : NULL;
}
