// SPDX-License-Identifier: GPL-2.0-only
/*
 * The field tables, which map each netlink attribute to a member of a structure. The names of the
 * members come from tools/netlink-gen/members.yaml.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#include "field-macros.h"
#include "fields.h"

static_assert(ASI_LIST_COUNT == 22, "the netlink spec has another number of lists");
static_assert(ASI_COUNTER_COUNT == 17, "the netlink spec has another number of counters");
static_assert(ASI_OPTION_COUNT == 13, "the netlink spec has another number of options");
static_assert(ASI_POINTS == 24, "the netlink spec has another number of points");

const struct asi_field asi_slave_fields[] = {
	{ ASI_A_ADDRESS, SIZED(asi_slave_op, address, 1), .required = true },
	{ ASI_A_PROJECTED_CODES, SIZED(asi_slave_op, config.codes, 4), .bit = ASI_FIELD_CODES },
	{ ASI_A_PROJECTED, SIZED(asi_slave_op, config.projected, 1), .bit = ASI_FIELD_PROJECTED },
	{ ASI_A_WAIVED, SIZED(asi_slave_op, config.waived, 1), .bit = ASI_FIELD_WAIVED },
	{ ASI_A_PROJECTED_PARAMETER, SIZED(asi_slave_op, config.parameter, 1),
	  .bit = ASI_FIELD_PARAMETER },
	{ ASI_A_FAILSAFE, SIZED(asi_slave_op, config.failsafe, 1), .bit = ASI_FIELD_FAILSAFE },
	{ ASI_A_FAILSAFE_DIGITAL, SIZED(asi_slave_op, config.failsafe_digital, 1),
	  .bit = ASI_FIELD_FAILSAFE },
	{ ASI_A_FAILSAFE_CHANNELS, SIZED(asi_slave_op, config.failsafe_channel, 8),
	  .bit = ASI_FIELD_FAILSAFE },
	{ ASI_A_PROJECTED_IDENTITY, SIZED(asi_slave_op, config.identity, 8),
	  .bit = ASI_FIELD_IDENTITY },
	{ ASI_A_NAME, SIZED(asi_slave_op, config.name, 64), .kind = ASI_KIND_STRING,
	  .bit = ASI_FIELD_NAME },
	{}
};

const struct asi_field asi_named_slave_fields[] = {
	{ ASI_A_ADDRESS, SIZED(asi_points, address, 1), .required = true },
	{ ASI_A_POINTS, MEMBER(asi_points, name[0]), .kind = ASI_KIND_NAMES, .count = ASI_POINTS },
	{}
};

static const struct asi_field get_info_reply[] = {
	{ ASI_A_CAPABILITIES, SIZED(asi_info, capabilities, 4) },
	{ ASI_A_LINE, SIZED(asi_info, line, 4) },
	{ ASI_A_DRIVER, SIZED(asi_info, driver, 32), .kind = ASI_KIND_STRING },
	{ ASI_A_SERIAL, SIZED(asi_info, serial, 32), .kind = ASI_KIND_STRING },
	{ ASI_A_PARENT, SIZED(asi_info, parent, 64), .kind = ASI_KIND_STRING },
	{}
};

static const struct asi_field get_status_reply[] = {
	{ ASI_A_CYCLE, SIZED(asi_status, cycle, 8) },
	{ ASI_A_LISTS, SIZED(asi_status, list[0], 8), .kind = ASI_KIND_ARRAY,
	  .count = ASI_LIST_COUNT },
	{ ASI_A_FAULT_TIME_NS, SIZED(asi_status, fault_time_ns, 8) },
	{ ASI_A_FLAGS, SIZED(asi_status, flags, 4) },
	{ ASI_A_SEQUENCE, SIZED(asi_status, event_sequence, 4) },
	{ ASI_A_CYCLE_TIME_US, SIZED(asi_status, cycle_time_us, 4) },
	{ ASI_A_CYCLE_TIME_MIN_US, SIZED(asi_status, cycle_time_min_us, 4) },
	{ ASI_A_CYCLE_TIME_MAX_US, SIZED(asi_status, cycle_time_max_us, 4) },
	{ ASI_A_AUTO_ADDRESS, SIZED(asi_status, auto_address, 2) },
	{ ASI_A_PHASE, SIZED(asi_status, phase, 1) },
	{ ASI_A_MODE, SIZED(asi_status, mode, 1) },
	{ ASI_A_FAULT, SIZED(asi_status, fault, 1) },
	{ ASI_A_FAULT_ADDRESS, SIZED(asi_status, fault_address, 1) },
	{}
};

static const struct asi_field get_slave_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_slave_info, address, 1), .required = true },
	{}
};

static const struct asi_field get_slave_reply[] = {
	{ ASI_A_ADDRESS, SIZED(asi_slave_info, address, 1) },
	{ ASI_A_PROJECTED_CODES, SIZED(asi_slave_info, config.codes, 4) },
	{ ASI_A_PROJECTED, SIZED(asi_slave_info, config.projected, 1) },
	{ ASI_A_WAIVED, SIZED(asi_slave_info, config.waived, 1) },
	{ ASI_A_PROJECTED_PARAMETER, SIZED(asi_slave_info, config.parameter, 1) },
	{ ASI_A_FAILSAFE, SIZED(asi_slave_info, config.failsafe, 1) },
	{ ASI_A_FAILSAFE_DIGITAL, SIZED(asi_slave_info, config.failsafe_digital, 1) },
	{ ASI_A_FAILSAFE_CHANNELS, SIZED(asi_slave_info, config.failsafe_channel, 8) },
	{ ASI_A_PROJECTED_IDENTITY, SIZED(asi_slave_info, config.identity, 8) },
	{ ASI_A_NAME, SIZED(asi_slave_info, config.name, 64), .kind = ASI_KIND_STRING },
	{ ASI_A_IDENTITY, SIZED(asi_slave_info, identity, 8) },
	{ ASI_A_CODES, SIZED(asi_slave_info, codes, 4) },
	{ ASI_A_SLAVE_FLAGS, SIZED(asi_slave_info, flags, 4) },
	{ ASI_A_OWNER, SIZED(asi_slave_info, owner, 4) },
	{ ASI_A_INACTIVE, SIZED(asi_slave_info, inactive, 2) },
	{ ASI_A_PARAMETER, SIZED(asi_slave_info, parameter, 1) },
	{ ASI_A_PARAMETER_SENT, SIZED(asi_slave_info, parameter_sent, 1) },
	{ ASI_A_PARAMETER_ECHO, SIZED(asi_slave_info, parameter_echo, 1) },
	{ ASI_A_INPUT_BITS, SIZED(asi_slave_info, input_bits, 1) },
	{ ASI_A_OUTPUT_BITS, SIZED(asi_slave_info, output_bits, 1) },
	{ ASI_A_INPUT_CHANNELS, SIZED(asi_slave_info, input_channels, 1) },
	{ ASI_A_OUTPUT_CHANNELS, SIZED(asi_slave_info, output_channels, 1) },
	{ ASI_A_INPUTS, SIZED(asi_slave_info, inputs, 1) },
	{ ASI_A_OUTPUTS, SIZED(asi_slave_info, outputs, 1) },
	{ ASI_A_CHANNELS, SIZED(asi_slave_info, channel_outputs, 8) },
	{ ASI_A_TRANSFER_DONE, SIZED(asi_slave_info, transfer_done, 2) },
	{ ASI_A_TRANSFER_TOTAL, SIZED(asi_slave_info, transfer_total, 2) },
	{}
};

static const struct asi_field get_counters_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_counters, address, 1) },
	{}
};

static const struct asi_field get_counters_reply[] = {
	{ ASI_A_ADDRESS, SIZED(asi_counters, address, 1) },
	{ ASI_A_COUNTERS, SIZED(asi_counters, value[0], 8), .kind = ASI_KIND_ARRAY,
	  .count = ASI_COUNTER_COUNT },
	{ ASI_A_ERROR_PPM, SIZED(asi_counters, error_ppm, 4) },
	{}
};

static const struct asi_field get_supply_reply[] = {
	{ ASI_A_VOLTAGE_MV, SIZED(asi_supply, voltage_mv, 4), .bit = ASI_FIELD_VOLTAGE },
	{ ASI_A_EARTH_MV, SIZED(asi_supply, earth_mv, 4), .bit = ASI_FIELD_SYMMETRY },
	{ ASI_A_SYMMETRY, SIZED(asi_supply, symmetry, 4), .bit = ASI_FIELD_SYMMETRY },
	{}
};

static const struct asi_field get_config_reply[] = {
	{ ASI_A_MODE, SIZED(asi_config_op, config.mode, 1) },
	{ ASI_A_LOS, SIZED(asi_config_op, config.options.los, 8) },
	{ ASI_A_OPTIONS, SIZED(asi_config_op, config.options.value[0], 4), .kind = ASI_KIND_ARRAY,
	  .count = ASI_OPTION_COUNT },
	{ ASI_A_SLAVE, MEMBER(asi_config_op, config.slave[0]), .kind = ASI_KIND_SLAVES,
	  .count = ASI_ADDRESSES },
	{}
};

static const struct asi_field set_config_request[] = {
	{ ASI_A_MODE, SIZED(asi_config_op, config.mode, 1) },
	{ ASI_A_LOS, SIZED(asi_config_op, config.options.los, 8) },
	{ ASI_A_OPTIONS, SIZED(asi_config_op, config.options.value[0], 4), .kind = ASI_KIND_ARRAY,
	  .count = ASI_OPTION_COUNT },
	{ ASI_A_SLAVE, MEMBER(asi_config_op, config.slave[0]), .kind = ASI_KIND_SLAVES,
	  .count = ASI_ADDRESSES },
	{ ASI_A_NAMED_SLAVE, MEMBER(asi_config_op, point_names), .kind = ASI_KIND_NAMED_SLAVES,
	  .count = ASI_ADDRESSES },
	{}
};

static const struct asi_field get_options_reply[] = {
	{ ASI_A_LOS, SIZED(asi_options_op, options.los, 8) },
	{ ASI_A_OPTIONS, SIZED(asi_options_op, options.value[0], 4), .kind = ASI_KIND_ARRAY,
	  .count = ASI_OPTION_COUNT },
	{}
};

static const struct asi_field set_options_request[] = {
	{ ASI_A_LOS, SIZED(asi_options_op, options.los, 8), .bit = ASI_FIELD_LOS },
	{ ASI_A_OPTIONS, SIZED(asi_options_op, options.value[0], 4), .kind = ASI_KIND_SPARSE,
	  .count = ASI_OPTION_COUNT },
	{}
};

static const struct asi_field set_mode_request[] = {
	{ ASI_A_MODE, SIZED(asi_mode_op, mode, 1), .required = true },
	{}
};

static const struct asi_field set_lps_request[] = {
	{ ASI_A_SLAVES, SIZED(asi_list_op, slaves, 8), .required = true },
	{}
};

static const struct asi_field reset_counters_request[] = {
	{ ASI_A_SLAVES, SIZED(asi_list_op, slaves, 8) },
	{}
};

static const struct asi_field write_parameter_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_parameter, address, 1), .required = true },
	{ ASI_A_PARAMETER, SIZED(asi_parameter, value, 1), .required = true },
	{}
};

static const struct asi_field write_parameter_reply[] = {
	{ ASI_A_PARAMETER_ECHO, SIZED(asi_parameter, echo, 1), .bit = ASI_FIELD_ECHO },
	{}
};

static const struct asi_field set_address_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_readdress, address, 1), .required = true },
	{ ASI_A_NEW_ADDRESS, SIZED(asi_readdress, new_address, 1), .required = true },
	{}
};

static const struct asi_field set_address_reply[] = {
	{ ASI_A_NEW_ADDRESS, SIZED(asi_readdress, new_address, 1) },
	{}
};

static const struct asi_field write_id1_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_id1, address, 1), .required = true },
	{ ASI_A_VALUE, SIZED(asi_id1, value, 1), .required = true },
	{}
};

static const struct asi_field call_request[] = {
	{ ASI_A_CALL, SIZED(asi_call, call, 1), .required = true },
	{ ASI_A_ADDRESS, SIZED(asi_call, address, 1), .required = true },
	{ ASI_A_VALUE, SIZED(asi_call, value, 1) },
	{}
};

static const struct asi_field call_reply[] = {
	{ ASI_A_REPLY, SIZED(asi_call, reply, 1) },
	{}
};

static const struct asi_field string_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_string, address, 1), .required = true },
	{ ASI_A_STRING_TYPE, SIZED(asi_string, type, 1), .required = true },
	{ ASI_A_TIMEOUT_MS, SIZED(asi_string, timeout_ms, 4) },
	{ ASI_A_DATA, MEMBER(asi_string, data), .kind = ASI_KIND_DATA,
	  .count = offsetof(struct asi_string, length) },
	{}
};

static const struct asi_field string_reply[] = {
	{ ASI_A_DATA, MEMBER(asi_string, data), .kind = ASI_KIND_DATA,
	  .count = offsetof(struct asi_string, length) },
	{}
};

static const struct asi_field inverter_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_inverter, address, 1), .required = true },
	{ ASI_A_PARAMETER, SIZED(asi_inverter, parameter, 1), .required = true },
	{ ASI_A_CHANNELS, SIZED(asi_inverter, value, 8), .required = true },
	{ ASI_A_TIMEOUT_MS, SIZED(asi_inverter, timeout_ms, 4) },
	{}
};

static const struct asi_field ctt2_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_ctt2, address, 1), .required = true },
	{ ASI_A_SERVICE, SIZED(asi_ctt2, service, 1), .required = true },
	{ ASI_A_INDEX, SIZED(asi_ctt2, index, 1), .required = true },
	{ ASI_A_SUBINDEX, SIZED(asi_ctt2, subindex, 1) },
	{ ASI_A_READ_LENGTH, SIZED(asi_ctt2, read_length, 1) },
	{ ASI_A_TIMEOUT_MS, SIZED(asi_ctt2, timeout_ms, 4) },
	{ ASI_A_DATA, MEMBER(asi_ctt2, data), .kind = ASI_KIND_DATA,
	  .count = offsetof(struct asi_ctt2, length) },
	{}
};

static const struct asi_field ctt2_reply[] = {
	{ ASI_A_REPLY_CODE, SIZED(asi_ctt2, reply_code, 1), .bit = ASI_FIELD_REPLY_CODE },
	{ ASI_A_DATA, MEMBER(asi_ctt2, data), .kind = ASI_KIND_DATA,
	  .count = offsetof(struct asi_ctt2, length) },
	{}
};

static const struct asi_field monitor_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_monitor, address, 1), .required = true },
	{ ASI_A_TIMEOUT_MS, SIZED(asi_monitor, timeout_ms, 4) },
	{}
};

static const struct asi_field monitor_reply[] = {
	{ ASI_A_MONITOR_STATE, SIZED(asi_monitor, state, 1) },
	{ ASI_A_CIRCUIT_1, SIZED(asi_monitor, circuit[0], 68) },
	{ ASI_A_CIRCUIT_2, SIZED(asi_monitor, circuit[1], 68) },
	{}
};

static const struct asi_field get_points_request[] = {
	{ ASI_A_ADDRESS, SIZED(asi_points, address, 1), .required = true },
	{}
};

static const struct asi_field get_points_reply[] = {
	{ ASI_A_ADDRESS, SIZED(asi_points, address, 1) },
	{ ASI_A_POINTS, MEMBER(asi_points, name[0]), .kind = ASI_KIND_NAMES, .count = ASI_POINTS },
	{ ASI_A_NAMED, SIZED(asi_points, named, 8) },
	{ ASI_A_NAMES_SERIAL, SIZED(asi_points, serial, 4) },
	{ ASI_A_PRESENT, SIZED(asi_points, present, 4) },
	{ ASI_A_TRANSPARENT, SIZED(asi_points, transparent, 4) },
	{}
};

static const struct asi_field attach_request[] = {
	{ ASI_A_DRIVER, SIZED(asi_attachment, driver, 32), .kind = ASI_KIND_STRING,
	  .required = true },
	{ ASI_A_INTERFACE, SIZED(asi_attachment, interface, 16), .kind = ASI_KIND_STRING,
	  .required = true },
	{ ASI_A_NODE, SIZED(asi_attachment, node, 4), .required = true },
	{}
};

static const struct asi_field attach_reply[] = {
	{ ASI_A_MASTER, SIZED(asi_attachment, master, 4) },
	{}
};

const struct asi_field asi_notice_fields[] = {
	{ ASI_A_MASTER, SIZED(asi_notice, master, 4) },
	{ ASI_A_EVENT, SIZED(asi_notice, type, 1) },
	{ ASI_A_SEQUENCE, SIZED(asi_notice, sequence, 4) },
	{ ASI_A_TIME_NS, SIZED(asi_notice, time_ns, 8) },
	{ ASI_A_PHASE, SIZED(asi_notice, phase, 1), .bit = ASI_HAS_STATE },
	{ ASI_A_MODE, SIZED(asi_notice, mode, 1), .bit = ASI_HAS_STATE },
	{ ASI_A_FLAGS, SIZED(asi_notice, flags, 4), .bit = ASI_HAS_STATE },
	{ ASI_A_AUTO_ADDRESS, SIZED(asi_notice, auto_address, 2), .bit = ASI_HAS_STATE },
	{ ASI_A_LIST, SIZED(asi_notice, list, 1), .bit = ASI_HAS_LIST },
	{ ASI_A_CHANGED, SIZED(asi_notice, changed, 8), .bit = ASI_HAS_LIST },
	{ ASI_A_SLAVES, SIZED(asi_notice, slaves, 8), .bit = ASI_HAS_SLAVES },
	{ ASI_A_FAULT, SIZED(asi_notice, fault, 1), .bit = ASI_HAS_FAULT },
	{ ASI_A_ADDRESS, SIZED(asi_notice, address, 1), .bit = ASI_HAS_ADDRESS },
	{ ASI_A_NEW_ADDRESS, SIZED(asi_notice, new_address, 1), .bit = ASI_HAS_NEW_ADDRESS },
	{ ASI_A_PARAMETER_SENT, SIZED(asi_notice, parameter_sent, 1), .bit = ASI_HAS_PARAMETER },
	{ ASI_A_PARAMETER_ECHO, SIZED(asi_notice, parameter_echo, 1), .bit = ASI_HAS_PARAMETER },
	{ ASI_A_CLAIM_STATE, SIZED(asi_notice, claim_state, 1), .bit = ASI_HAS_CLAIM_STATE },
	{}
};

const struct asi_message asi_messages[] = {
	[ASI_CMD_GET_INFO] = {
		.reply = get_info_reply,
	},
	[ASI_CMD_GET_STATUS] = {
		.reply = get_status_reply,
	},
	[ASI_CMD_GET_SLAVE] = {
		.request = get_slave_request,
		.reply = get_slave_reply,
	},
	[ASI_CMD_GET_COUNTERS] = {
		.request = get_counters_request,
		.reply = get_counters_reply,
	},
	[ASI_CMD_GET_SUPPLY] = {
		.reply = get_supply_reply,
	},
	[ASI_CMD_GET_CONFIG] = {
		.reply = get_config_reply,
	},
	[ASI_CMD_SET_CONFIG] = {
		.request = set_config_request,
	},
	[ASI_CMD_GET_OPTIONS] = {
		.reply = get_options_reply,
	},
	[ASI_CMD_SET_OPTIONS] = {
		.request = set_options_request,
	},
	[ASI_CMD_SET_MODE] = {
		.request = set_mode_request,
	},
	[ASI_CMD_SET_SLAVE] = {
		.request = asi_slave_fields,
	},
	[ASI_CMD_SET_LPS] = {
		.request = set_lps_request,
	},
	[ASI_CMD_RESET_COUNTERS] = {
		.request = reset_counters_request,
	},
	[ASI_CMD_WRITE_PARAMETER] = {
		.request = write_parameter_request,
		.reply = write_parameter_reply,
	},
	[ASI_CMD_SET_ADDRESS] = {
		.request = set_address_request,
		.reply = set_address_reply,
	},
	[ASI_CMD_WRITE_ID1] = {
		.request = write_id1_request,
	},
	[ASI_CMD_CALL] = {
		.request = call_request,
		.reply = call_reply,
	},
	[ASI_CMD_STRING] = {
		.request = string_request,
		.reply = string_reply,
	},
	[ASI_CMD_INVERTER] = {
		.request = inverter_request,
	},
	[ASI_CMD_CTT2] = {
		.request = ctt2_request,
		.reply = ctt2_reply,
	},
	[ASI_CMD_MONITOR] = {
		.request = monitor_request,
		.reply = monitor_reply,
	},
	[ASI_CMD_GET_POINTS] = {
		.request = get_points_request,
		.reply = get_points_reply,
	},
	[ASI_CMD_NAME_POINTS] = {
		.request = asi_named_slave_fields,
	},
	[ASI_CMD_ATTACH] = {
		.request = attach_request,
		.reply = attach_reply,
	},
};
