// SPDX-License-Identifier: GPL-2.0-only
/* Looking up keywords in tables. */
#include <ctype.h>

#include "text/keywords.h"
#include "text/text.h"

int name_index(const char * const *names, const char *name)
{
	for (int i = 0; names[i]; i++) {
		const char *a = names[i], *b = name;

		while (*a && (*a == tolower((unsigned char)*b) ||
			      (*a == '-' && (*b == '_' || *b == ' ')))) {
			a++;
			b++;
		}
		if (!*a && !*b)
			return i;
	}
	return -1;
}

const char *name_of(const char * const *names, unsigned int index)
{
	for (unsigned int i = 0; names[i]; i++) {
		if (i == index)
			return names[i];
	}
	return "unknown";
}

const char *names_of(const char * const *names, unsigned long long bits, const char *separator)
{
	char *joined = text("%s", "");

	for (unsigned int i = 0; names[i]; i++) {
		if (bits >> i & 1)
			append(joined, "%s%s", *joined ? separator : "", names[i]);
	}
	return joined;
}
