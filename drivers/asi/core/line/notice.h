/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Notices: the events that netlink listeners get. They have this name to tell them from the input
 * events that programs read from /dev/asiN.
 */
#ifndef ASI_CORE_LINE_NOTICE_H
#define ASI_CORE_LINE_NOTICE_H

#include "../master.h"
#include "notice-message.h"

/**
 * struct asi_notice_sink - where notices go
 * @has_listeners: return whether anybody would get a notice; must not sleep
 * @send: send a notice; may sleep
 * @overrun: tell the listeners that they have lost notices
 */
struct asi_notice_sink {
	bool (*has_listeners)(void);
	void (*send)(const struct asi_notice *notice);
	void (*overrun)(void);
};

int asi_notices_init(const struct asi_notice_sink *sink);
void asi_notices_flush(void);
void asi_notices_exit(void);
void asi_notice(struct asi_master *master, struct asi_notice notice);

#endif /* ASI_CORE_LINE_NOTICE_H */
