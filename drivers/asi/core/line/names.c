// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the names of a line's points. Their table is large, so a line without any has none. */
#include "names.h"
#include "notice.h"

void asi_names_copy(const struct asi_master *master, unsigned int address,
		    char names[ASI_POINTS][ASI_NAME_SIZE])
{
	const size_t size = sizeof(master->names.points->name[0]);

	if (master->names.points)
		memcpy(names, master->names.points->name[address], size);
	else
		memset(names, 0, size);
}

/*
 * Put a checked table into force, unless *@names is NULL. @named lists the addresses at which it
 * has names. *@names is then the table that the caller must free, once the master is unlocked.
 */
void asi_names_replace(struct asi_master *master, struct asi_point_names **names, u64 named)
{
	if (!*names || (!named && !master->names.named))
		return;
	swap(master->names.points, *names);
	master->names.named = named;
	master->names.serial++;
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_CONFIG });
}
