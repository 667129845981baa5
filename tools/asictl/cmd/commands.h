/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of asictl. Each is defined in the file of its name, and listed in main.c. */
#ifndef ASICTL_CMD_COMMANDS_H
#define ASICTL_CMD_COMMANDS_H

#include "cli/command.h"

extern const struct command acknowledge_command;
extern const struct command address_command;
extern const struct command attach_command;
extern const struct command call_command;
extern const struct command commission_command;
extern const struct command config_command;
extern const struct command counters_command;
extern const struct command ctt2_command;
extern const struct command detach_command;
extern const struct command failsafe_command;
extern const struct command get_command;
extern const struct command id1_command;
extern const struct command inverter_command;
extern const struct command latency_command;
extern const struct command list_command;
extern const struct command mode_command;
extern const struct command monitor_command;
extern const struct command name_command;
extern const struct command offline_command;
extern const struct command online_command;
extern const struct command option_command;
extern const struct command param_command;
extern const struct command pause_command;
extern const struct command project_command;
extern const struct command resume_command;
extern const struct command safety_command;
extern const struct command set_command;
extern const struct command slaves_command;
extern const struct command start_command;
extern const struct command status_command;
extern const struct command string_command;
extern const struct command top_command;
extern const struct command trace_command;
extern const struct command wait_command;

#endif /* ASICTL_CMD_COMMANDS_H */
