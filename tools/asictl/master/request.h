/* SPDX-License-Identifier: GPL-2.0-only */
/* Requests to the chosen master. If the kernel refuses one, these functions print why and exit. */
#ifndef ASICTL_MASTER_REQUEST_H
#define ASICTL_MASTER_REQUEST_H

#include <libasi.h>
#include <linux/asi/plain.h>

#include "cli/command.h"
#include "line/listing.h"

/* Runs an operation like try_request(), and calls refused() if that fails. */
void request(unsigned int command, void *argument);
/* Prints the reason in @op, and exits with status 1. */
__noreturn void refused(const struct asi_op *op);
/* Returns the reason in @op as a message, with the address that it is about and a remedy. */
const char *refusal_text(const struct asi_op *op);

/* Returns the line's configuration. The first call fetches it, and later ones return that copy. */
const struct asi_config *line_config(void);
bool config_is_cached(void);
/* Returns the names of the line's points, which are kept like the configuration. */
const struct asi_point_names *line_point_names(void);
/* Fetches the configuration again. If that fails, the old copy stays and the program goes on. */
void refresh_config(void);

struct asi_status line_status(void);
struct asi_slave_info slave_info(unsigned int address);
/* Fills in @listing. Input channels are read from @asi, and are left out if that is NULL. */
void read_listing(struct listing *listing, const struct asi *asi);
/* Returns an address with its slave's name, if it has one, such as "7B (Gate)". */
const char *slave_text(unsigned int address);

#endif /* ASICTL_MASTER_REQUEST_H */
