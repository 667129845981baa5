// SPDX-License-Identifier: GPL-2.0-only
/* Formats and parses the values of attributes. A write that fails changes nothing. */
#include <linux/ctype.h>
#include <linux/sysfs.h>

#include "attribute.h"

ssize_t sim_show_number(struct sim_card *card, const void *member, size_t size, char *page)
{
	u64 value;

	raw_spin_lock_irq(&card->lock);
	value = size == 1 ? *(const u8 *)member : size == 2 ? *(const u16 *)member :
		size == 4 ? *(const u32 *)member : *(const u64 *)member;
	raw_spin_unlock_irq(&card->lock);
	return sprintf(page, "%llu\n", value);
}

ssize_t sim_store_number(struct sim_card *card, void *member, size_t size, u32 least, u32 most,
			 const char *page, size_t count)
{
	u32 value;
	int error = kstrtou32(page, 0, &value);

	if (error)
		return error;
	if (value < least || value > most)
		return -ERANGE;

	raw_spin_lock_irq(&card->lock);
	if (size == 1)
		*(u8 *)member = value;
	else if (size == 2)
		*(u16 *)member = value;
	else
		*(u32 *)member = value;
	raw_spin_unlock_irq(&card->lock);
	return count;
}

/* Accepts only "0" and "1". kstrtobool() would accept any word by its first letters. */
int sim_parse_switch(const char *page, bool *on)
{
	*on = sysfs_streq(page, "1");
	return *on || sysfs_streq(page, "0") ? 0 : -EINVAL;
}

ssize_t sim_show_names(u32 set, const char * const *names, size_t count, char *page)
{
	ssize_t length = 0;

	for (size_t i = 0; i < count; i++) {
		if (set & BIT(i))
			length += sprintf(page + length, "%s%s", length ? " " : "", names[i]);
	}
	return length + sprintf(page + length, "%s\n", length ? "" : "none");
}

/* Parses a list of names separated by spaces, or "none", into a bit for each name. */
int sim_parse_names(const char *page, const char * const *names, size_t count, u32 *set)
{
	*set = 0;
	if (sysfs_streq(page, "none"))
		return 0;
	while (*(page = skip_spaces(page))) {
		size_t length = strcspn(page, " \t\n"), i = 0;

		while (i < count && (strlen(names[i]) != length || strncmp(names[i], page, length)))
			i++;
		if (i == count)
			return -EINVAL;
		*set |= BIT(i);
		page += length;
	}
	return 0;
}

ssize_t sim_show_bytes(struct sim_card *card, const struct sim_bytes *member, char *page)
{
	struct sim_bytes bytes;
	char *end;

	raw_spin_lock_irq(&card->lock);
	bytes = *member;
	raw_spin_unlock_irq(&card->lock);
	end = bin2hex(page, bytes.data, bytes.length);
	*end++ = '\n';
	return end - page;
}

ssize_t sim_store_bytes(struct sim_card *card, struct sim_bytes *member, const char *page,
			size_t count)
{
	size_t digits = count - (count && page[count - 1] == '\n');
	struct sim_bytes bytes = { .length = digits / 2 };

	if (digits > 2 * SIM_BYTES)
		return -ERANGE;
	if (digits % 2 || hex2bin(bytes.data, page, bytes.length))
		return -EINVAL;

	raw_spin_lock_irq(&card->lock);
	*member = bytes;
	raw_spin_unlock_irq(&card->lock);
	return count;
}
