/* SPDX-License-Identifier: GPL-2.0-only */
/* What online, offline, pause, resume and acknowledge share. */
#ifndef ASICTL_CMD_HELPERS_CONTROL_H
#define ASICTL_CMD_HELPERS_CONTROL_H

/* Runs an ASI_CMD_* that has no arguments besides its flags, and prints its empty result. */
void control(unsigned int command);

#endif /* ASICTL_CMD_HELPERS_CONTROL_H */
