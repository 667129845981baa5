/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The check of the Host header. Without it, any web site could point its own name at this machine,
 * and then have a visitor's browser read the lines for it.
 */
#ifndef ASI_WEB_HTTP_HOSTS_H
#define ASI_WEB_HTTP_HOSTS_H

#include <stdbool.h>

/* Accepts these hosts too, which have commas between them. Returns NULL, or an error message. */
const char *allow_hosts(const char *hosts);
/* Returns whether a Host header names this machine. @fd is the socket on which it has come. */
bool is_our_host(const char *header, int fd);

#endif /* ASI_WEB_HTTP_HOSTS_H */
