// SPDX-License-Identifier: GPL-2.0-only
/* Finding masters by their numbers. */
#include <linux/xarray.h>

#include "registry.h"

static DEFINE_XARRAY_ALLOC(masters);
static atomic_t masters_serial;

/* Give a master the lowest free number. It cannot be found before asi_registry_show(). */
int asi_registry_reserve(struct asi_master *master)
{
	return xa_alloc(&masters, &master->number, NULL, XA_LIMIT(0, ASI_MAX_MASTERS - 1),
			GFP_KERNEL);
}

/* Free a master's number, if it has got one. */
void asi_registry_release(struct asi_master *master)
{
	if (master->number < ASI_MAX_MASTERS)
		xa_erase(&masters, master->number);
}

/* A master that is not shown keeps its number, but cannot be found. */
void asi_registry_show(struct asi_master *master, bool shown)
{
	xa_store(&masters, master->number, shown ? master : NULL, GFP_KERNEL);
	atomic_inc(&masters_serial);
}

void asi_registry_exit(void)
{
	xa_destroy(&masters);
}

/* Returns NULL, or a master whose device the caller must drop with put_device(). */
struct asi_master *asi_master_get(unsigned int number)
{
	struct asi_master *master;

	xa_lock(&masters);
	master = xa_load(&masters, number);
	if (master)
		get_device(&master->dev);
	xa_unlock(&masters);
	return master;
}

/* Like asi_master_get(), for the first master from *@number on. Its number is stored there. */
struct asi_master *asi_master_get_next(unsigned long *number)
{
	struct asi_master *master;

	xa_lock(&masters);
	master = xa_find(&masters, number, ULONG_MAX, XA_PRESENT);
	if (master)
		get_device(&master->dev);
	xa_unlock(&masters);
	return master;
}

/* Returns a number that advances whenever a master comes or goes. */
unsigned int asi_masters_serial(void)
{
	return atomic_read(&masters_serial);
}

/**
 * asi_master_number() - get the N of a master's /dev/asiN
 * @master: the master
 *
 * Return: the number.
 */
unsigned int asi_master_number(const struct asi_master *master)
{
	return master->number;
}
EXPORT_SYMBOL_ASI(asi_master_number);
