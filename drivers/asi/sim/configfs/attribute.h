/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for the simulator's configfs attributes, most of which show or set one struct member. */
#ifndef ASI_SIM_CONFIGFS_ATTRIBUTE_H
#define ASI_SIM_CONFIGFS_ATTRIBUTE_H

#include "../card/card.h"
#include "../slaves/slave.h"

#define SIM_MILLION	1000000

ssize_t sim_show_number(struct sim_card *card, const void *member, size_t size, char *page);
ssize_t sim_store_number(struct sim_card *card, void *member, size_t size, u32 least, u32 most,
			 const char *page, size_t count);
int sim_parse_switch(const char *page, bool *on);
ssize_t sim_show_names(u32 set, const char * const *names, size_t count, char *page);
int sim_parse_names(const char *page, const char * const *names, size_t count, u32 *set);
ssize_t sim_show_bytes(struct sim_card *card, const struct sim_bytes *member, char *page);
ssize_t sim_store_bytes(struct sim_card *card, struct sim_bytes *member, const char *page,
			size_t count);

/*
 * These macros define an attribute for a numeric member. The file that uses them with a prefix P
 * must define two functions of a config_item: P##card() returns the card to lock, and P##model()
 * returns the struct that has the member.
 */
#define SIM_SHOW(prefix, name, member)							\
static ssize_t prefix##name##_show(struct config_item *item, char *page)		\
{											\
	return sim_show_number(prefix##card(item), &prefix##model(item)->member,	\
			       sizeof(prefix##model(item)->member), page);		\
}

#define SIM_NUMBER_RO(prefix, name, member)						\
SIM_SHOW(prefix, name, member)								\
CONFIGFS_ATTR_RO(prefix, name)

#define SIM_NUMBER(prefix, name, least, most)						\
SIM_SHOW(prefix, name, name)								\
static ssize_t prefix##name##_store(struct config_item *item, const char *page, size_t count) \
{											\
	return sim_store_number(prefix##card(item), &prefix##model(item)->name,		\
				sizeof(prefix##model(item)->name), least, most, page, count); \
}											\
CONFIGFS_ATTR(prefix, name)

#endif /* ASI_SIM_CONFIGFS_ATTRIBUTE_H */
