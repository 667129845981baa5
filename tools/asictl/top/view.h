/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user has chosen to see in top, and the part of the page that a view draws in. */
#ifndef ASICTL_TOP_VIEW_H
#define ASICTL_TOP_VIEW_H

#include <linux/asi/plain.h>

struct viewer {
	bool live;		/* on a terminal, rather than printing one page */
	bool messages;		/* show advice and events instead of the slaves */
	bool grid;		/* show the slaves as a grid instead of a list */
	bool chosen;		/* the user has set @grid; until then it follows the space */
	unsigned int selected;	/* an address, or ASI_ADDRESS_NONE */
	int first_slave;	/* how many rows the list is scrolled by */
	int first_message;	/* how many rows the messages are scrolled by */
};

/* The rows from @row up to, but not including, @end. Drawing advances @row. */
struct area {
	int row;
	int end;
	int width;
};

#endif /* ASICTL_TOP_VIEW_H */
