/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ASICTL_H
#define ASICTL_H

#include <json.h>
#include <libasi.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../drivers/asi/core/netlink/fields.h"
#include "command.h"
#include "names.h"
#include "netlink.h"
#include "shape.h"

extern const struct command list_command, status_command, slaves_command, counters_command,
	start_command, online_command, offline_command, pause_command, resume_command,
	acknowledge_command, mode_command, project_command, name_command, failsafe_command,
	address_command, id1_command, param_command, option_command, config_command, get_command,
	set_command, string_command, inverter_command, ctt2_command, safety_command, call_command,
	monitor_command, top_command, wait_command, commission_command, latency_command,
	attach_command, detach_command;

/* reach.c: the chosen master. Where there is no way to reach it, the program ends. */
unsigned int master(void);
struct connection *connection(void);
struct asi *open_device(unsigned int flags);
/* Run an operation; its argument is the structure of its ioctl. Returns 0 or a negative errno. */
int try_request(unsigned int command, void *argument);
/* ASI_CMD_GET_SLAVE or ASI_CMD_GET_COUNTERS, for each address. */
int dump_addresses(unsigned int command, message_handler *handle, void *context);

/* line.c: the same, where a refusal ends the program too. */
void request(unsigned int command, void *argument);
__noreturn void refused(const struct asi_op *op);
const char *refusal_text(const struct asi_op *op);
struct asi_op op_from_options(void);
const struct asi_config *line_config(void);
void refresh_config(void);
struct asi_status line_status(void);
struct asi_slave_info slave_info(unsigned int address);
/* The slaves' names, for making sense of @word. */
const struct asi_config *names_for(const char *word);
/* An ADDR or a slave's name. */
unsigned int slave_argument(const char *word);
/* As "7B (Gate)". */
const char *slave_text(unsigned int address);

/* output.c */
void print_json(json_object *object);
const char *as_utf8(const char *message);
void print_json_error(const char *reason, const char *message);
/* What a refusal in JSON is to carry besides its reason and message. */
json_object *error_details(void);
void put_text(json_object *object, const char *key, const char *value);
void put_number(json_object *object, const char *key, long long value);
void put_flag(json_object *object, const char *key, bool value);
void put_list(json_object *object, const char *key, u64 list);
void put_names(json_object *object, const char *key, const char * const *names, u64 bits);
void put_channels(json_object *object, const char *key, const s16 *value, unsigned int count,
		  bool transparent);
json_object *put_object(json_object *object, const char *key);
json_object *put_array(json_object *object, const char *key);
/* Keys have underscores where names have dashes. */
const char *json_key(const char *name);
/* The end of a command: one or the other is printed. Either may be NULL. */
void print_result(json_object *result, const char *line);

/* Shared by several commands. */
void put_status(json_object *object, const struct asi_status *status,
		const struct asi_supply *supply);
const char *safety_word(u8 bits);
const char *safety_state(const struct asi_slave_info *info);
bool has_namesake(unsigned int address, const char *name);
u8 parameter_in_force(const struct asi_slave_info *info);
void put_parameters(json_object *object, const struct asi_slave_info *info);
int channel_value(const struct asi_inputs *inputs, const struct asi_slave_info *info,
		  unsigned int channel);
long long now_ms(void);
bool point_is_valid(const struct asi_inputs *inputs, const struct point *point);
/* Ends the program unless the active slave has that input or output, and it can take @value. */
void check_point(const struct asi_slave_info *info, bool output, const struct point *point,
		 long long value);
struct asi_slave_info active_slave(unsigned int address);

/* config.c: apply a file, all or nothing. */
void load_config(const char *path, struct asi_op op);

/* start.c: the file from which a line starts at boot; NULL without a serial number. */
#define STORE	"/etc/asi"
const char *stored_path(const struct asi_info *info);

/* values.c */
const char *parse_identity(const char *word, struct asi_identity *identity);
const char *parse_name(const char *word, char *name);
bool option_is_number(unsigned int index);
const char *parse_option(unsigned int index, const char *word, u32 *value);
const char *option_text(unsigned int index, u32 value);

/* advice.c: what is wrong and what to do, in plain words. */
/* A profile, with its ID1 if that is not the usual one. */
const char *type_text(const struct asi_codes *codes);
typedef void adviser(const char *sentence, void *context);
/* Only about the line as a whole. */
void advise_on_line(const struct asi_status *status, adviser *say, void *context);
void advise(const struct asi_status *status, adviser *say, void *context);

/* advice-claims.c */
/* As "process 198". The kernel gives 0 for one that we cannot see. */
const char *process_text(unsigned int pid);
void advise_on_claims(const struct asi_status *status, adviser *say, void *context);
void advise_on_parameters(const struct asi_status *status, adviser *say, void *context);

/* People count 1, 1B, 2, 2B. This is the address at a place in that order, and back. */
static inline unsigned int address_at(unsigned int place)
{
	return place / 2 | (place % 2 ? ASI_ADDRESS_B : 0);
}

static inline unsigned int place_of(unsigned int address)
{
	return asi_number(address) * 2 + !!(address & ASI_ADDRESS_B);
}

#endif /* ASICTL_H */
