/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of a line's points. All of this needs the master locked. */
#ifndef ASI_CORE_LINE_NAMES_H
#define ASI_CORE_LINE_NAMES_H

#include "../master.h"

/* Returns a number that changes with the configuration, and with the name of any point. */
static inline u32 asi_names_serial(const struct asi_master *master)
{
	return master->demand.config_serial + master->names.serial;
}

void asi_names_copy(const struct asi_master *master, unsigned int address,
		    char names[ASI_POINTS][ASI_NAME_SIZE]);
void asi_names_replace(struct asi_master *master, struct asi_point_names **names, u64 named);

#endif /* ASI_CORE_LINE_NAMES_H */
