/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The two contacts of a safe input slave, for a host that sees only some of its replies. This is
 * for diagnosis, and is not a safety function. Plain C.
 *
 * Such a slave sends a repeating sequence of eight codes, and zeroes the two bits of a contact that
 * is open. Those two bits can also be zero in a single code while the contact is closed. So a
 * contact counts as open only if its bits stayed zero for a window that covers the whole sequence.
 */
#ifndef _LINUX_ASI_CONTACTS_H
#define _LINUX_ASI_CONTACTS_H

#include <linux/asi/plain.h>

/* The input bits that belong to each contact */
#define ASI_CONTACT_1		0x3
#define ASI_CONTACT_2		0xc

struct asi_contacts {
	u8 seen;		/* the input bits that have been 1 in the current window */
	u8 before;		/* the contacts that were closed in the previous window */
	u8 closed;		/* the last result on which two windows in a row agreed */
	bool known;		/* two windows have agreed, so closed is valid */
};

/* The state of a slave that has just been activated. No window can agree with its "before". */
#define ASI_CONTACTS_UNKNOWN	((struct asi_contacts){ .before = 0xff })

static inline void asi_contacts_end_window(struct asi_contacts *contacts)
{
	u8 closed = (contacts->seen & ASI_CONTACT_1 ? ASI_CONTACT_1 : 0) |
		    (contacts->seen & ASI_CONTACT_2 ? ASI_CONTACT_2 : 0);

	/* A window in which a contact changed mixes both states, so two windows must agree. */
	if (closed == contacts->before) {
		contacts->closed = closed;
		contacts->known = true;
	}
	contacts->before = closed;
	contacts->seen = 0;
}

#endif /* _LINUX_ASI_CONTACTS_H */
