// SPDX-License-Identifier: GPL-2.0-only
/* The master's lock, and the driver's access to the line that it protects. */
#include "../master.h"

/**
 * asi_master_lock() - lock a master and the state of its line
 * @master: the master
 *
 * Context: may sleep.
 */
void asi_master_lock(struct asi_master *master)
{
	rt_mutex_lock(&master->lock);
}
EXPORT_SYMBOL_ASI(asi_master_lock);

/**
 * asi_master_unlock() - undo asi_master_lock()
 * @master: the master
 */
void asi_master_unlock(struct asi_master *master)
{
	rt_mutex_unlock(&master->lock);
}
EXPORT_SYMBOL_ASI(asi_master_unlock);

/**
 * asi_master_line() - get write access to the driver's part of a line's state
 * @master: the master. Once it is registered, it must be locked.
 *
 * Return: the line, or NULL once the master has been unregistered.
 */
struct asi_line *asi_master_line(struct asi_master *master)
{
	return master->ops ? &ACCESS_PRIVATE(master, observed) : NULL;
}
EXPORT_SYMBOL_ASI(asi_master_line);
