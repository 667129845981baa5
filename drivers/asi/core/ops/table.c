// SPDX-License-Identifier: GPL-2.0-only
/* The table of all operations. */
#include <asi/netlink.h>
#include <linux/nospec.h>

#include "handlers.h"
#include "operation.h"

#define MODE_FLAGS	(ASI_OP_FORCE | ASI_OP_RESTART | ASI_OP_NO_RESTART)
#define OPTION_FIELDS	((ASI_FIELD_OPTION(ASI_OPTION_COUNT) - 1) | ASI_FIELD_LOS)
#define SLAVE_FIELDS	(2 * ASI_FIELD_NAME - 1)

#define OPERATION(name, handler, type, access_, flags_, fields_)	\
	[ASI_CMD_##name] = {						\
		.run = asi_op_##handler,				\
		.ioctl = ASI_IOC_##name,				\
		.flags = (flags_),					\
		.fields = (fields_),					\
		.reserved = sizeof_field(struct type, reserved),	\
		.access = (access_),					\
	}

static const struct asi_operation operations[] = {
	OPERATION(GET_INFO, get_info, asi_info, ASI_LOOKS, 0, 0),
	OPERATION(GET_STATUS, get_status, asi_status, ASI_LOOKS, 0, 0),
	OPERATION(GET_SLAVE, get_slave, asi_slave_info, ASI_LOOKS, 0, 0),
	OPERATION(GET_COUNTERS, get_counters, asi_counters, ASI_LOOKS, 0, ASI_FIELD_LINE),
	OPERATION(GET_SUPPLY, get_supply, asi_supply, ASI_LOOKS, 0,
		  ASI_FIELD_VOLTAGE | ASI_FIELD_SYMMETRY),
	OPERATION(GET_CONFIG, get_config, asi_config_op, ASI_LOOKS, ASI_OP_DEFAULTS, 0),
	OPERATION(SET_CONFIG, set_config, asi_config_op, ASI_EDITS,
		  MODE_FLAGS | ASI_OP_PARAMETERS | ASI_OP_POINT_NAMES, 0),
	OPERATION(GET_OPTIONS, get_options, asi_options_op, ASI_LOOKS, 0, OPTION_FIELDS),
	OPERATION(SET_OPTIONS, set_options, asi_options_op, ASI_EDITS, ASI_OP_FORCE, OPTION_FIELDS),
	OPERATION(SET_MODE, set_mode, asi_mode_op, ASI_EDITS, MODE_FLAGS, 0),
	OPERATION(SET_SLAVE, set_slave, asi_slave_op, ASI_EDITS, ASI_OP_FORCE, SLAVE_FIELDS),
	OPERATION(SET_LPS, set_lps, asi_list_op, ASI_EDITS, ASI_OP_FORCE, 0),
	OPERATION(ADOPT, adopt, asi_op, ASI_EDITS, ASI_OP_FORCE, 0),
	OPERATION(STORE_PARAMETERS, store_parameters, asi_op, ASI_EDITS, 0, 0),
	OPERATION(ONLINE, online, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(OFFLINE, offline, asi_op, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(PAUSE, pause, asi_op, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(RESUME, resume, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(ACKNOWLEDGE, acknowledge, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(RESET_COUNTERS, reset_counters, asi_list_op, ASI_CHANGES, 0, 0),
	OPERATION(WRITE_PARAMETER, write_parameter, asi_parameter, ASI_EDITS,
		  ASI_OP_FORCE | ASI_OP_STORE, ASI_FIELD_ECHO),
	OPERATION(SET_ADDRESS, set_address, asi_readdress, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(WRITE_ID1, write_id1, asi_id1, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(CALL, call, asi_call, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(STRING, string, asi_string, ASI_TRANSFERS, ASI_OP_FORCE, 0),
	OPERATION(INVERTER, inverter, asi_inverter, ASI_TRANSFERS, ASI_OP_FORCE, 0),
	OPERATION(CTT2, ctt2, asi_ctt2, ASI_TRANSFERS, ASI_OP_FORCE, ASI_FIELD_REPLY_CODE),
	OPERATION(MONITOR, monitor, asi_monitor, ASI_TRANSFERS, ASI_OP_FORCE, 0),
	OPERATION(GET_POINTS, get_points, asi_points, ASI_LOOKS, 0, ASI_ALL_POINTS),
	OPERATION(NAME_POINTS, name_points, asi_points, ASI_EDITS, 0, ASI_ALL_POINTS),
};

/* Returns the operation for an &enum asi_command, or NULL. @command may come from user space. */
const struct asi_operation *asi_operation(unsigned int command)
{
	if (command >= ARRAY_SIZE(operations))
		return NULL;
	command = array_index_nospec(command, ARRAY_SIZE(operations));
	return operations[command].run ? &operations[command] : NULL;
}
