// SPDX-License-Identifier: GPL-2.0-only
/* The netlink messages. Documentation/netlink/specs/asi.yaml says the same. */
#include "fields.h"

#define MEMBER(name, type, member) \
	.attribute = ASI_A_##name, .offset = offsetof(struct type, member)
#define WHOLE(name, type, member) \
	MEMBER(name, type, member), .size = sizeof_field(struct type, member)

#define FIELD(name, type, member)	{ WHOLE(name, type, member) }
#define NEEDED(name, type, member)	{ WHOLE(name, type, member), .required = true }
#define FIELD_IF(name, type, member, b)	{ WHOLE(name, type, member), .bit = (b) }
#define STRING(name, type, member, b) \
	{ WHOLE(name, type, member), .kind = ASI_KIND_STRING, .bit = (b) }
#define NEEDED_STRING(name, type, member) \
	{ WHOLE(name, type, member), .kind = ASI_KIND_STRING, .required = true }
#define NEST(name, type, member, kind_, count_) \
	{ MEMBER(name, type, member), .size = sizeof_field(struct type, member[0]), \
	  .kind = (kind_), .count = (count_) }
#define DATA(type, b) \
	{ WHOLE(DATA, type, data), .kind = ASI_KIND_DATA, .count = offsetof(struct type, length), \
	  .bit = (b) }

/* With @optional at 0 all are always there; at 1 each has its bit. */
#define SLAVE_CONFIG(type, optional) \
	FIELD_IF(PROJECTED_CODES, type, config.codes, (optional) * ASI_FIELD_CODES), \
	FIELD_IF(PROJECTED, type, config.projected, (optional) * ASI_FIELD_PROJECTED), \
	FIELD_IF(WAIVED, type, config.waived, (optional) * ASI_FIELD_WAIVED), \
	FIELD_IF(PROJECTED_PARAMETER, type, config.parameter, (optional) * ASI_FIELD_PARAMETER), \
	FIELD_IF(FAILSAFE, type, config.failsafe, (optional) * ASI_FIELD_FAILSAFE), \
	FIELD_IF(FAILSAFE_DIGITAL, type, config.failsafe_digital, \
		 (optional) * ASI_FIELD_FAILSAFE), \
	FIELD_IF(FAILSAFE_CHANNELS, type, config.failsafe_channel, \
		 (optional) * ASI_FIELD_FAILSAFE), \
	FIELD_IF(PROJECTED_IDENTITY, type, config.identity, (optional) * ASI_FIELD_IDENTITY), \
	STRING(NAME, type, config.name, (optional) * ASI_FIELD_NAME)

#define FIELDS(...)	((const struct asi_field[]){ __VA_ARGS__, {} })

const struct asi_field asi_slave_fields[] = {
	NEEDED(ADDRESS, asi_slave_op, address),
	SLAVE_CONFIG(asi_slave_op, 1),
	{}
};

static const struct asi_field info_fields[] = {
	FIELD(CAPABILITIES, asi_info, capabilities),
	FIELD(LINE, asi_info, line),
	STRING(DRIVER, asi_info, driver, 0),
	STRING(SERIAL, asi_info, serial, 0),
	STRING(PARENT, asi_info, parent, 0),
	{}
};

static const struct asi_field status_fields[] = {
	FIELD(CYCLE, asi_status, cycle),
	NEST(LISTS, asi_status, list, ASI_KIND_ARRAY, ASI_LIST_COUNT),
	FIELD(FAULT_TIME_NS, asi_status, fault_time_ns),
	FIELD(FLAGS, asi_status, flags),
	FIELD(SEQUENCE, asi_status, event_sequence),
	FIELD(CYCLE_TIME_US, asi_status, cycle_time_us),
	FIELD(CYCLE_TIME_MIN_US, asi_status, cycle_time_min_us),
	FIELD(CYCLE_TIME_MAX_US, asi_status, cycle_time_max_us),
	FIELD(AUTO_ADDRESS, asi_status, auto_address),
	FIELD(PHASE, asi_status, phase),
	FIELD(MODE, asi_status, mode),
	FIELD(FAULT, asi_status, fault),
	FIELD(FAULT_ADDRESS, asi_status, fault_address),
	{}
};

static const struct asi_field slave_info_fields[] = {
	FIELD(ADDRESS, asi_slave_info, address),
	SLAVE_CONFIG(asi_slave_info, 0),
	FIELD(IDENTITY, asi_slave_info, identity),
	FIELD(CODES, asi_slave_info, codes),
	FIELD(SLAVE_FLAGS, asi_slave_info, flags),
	FIELD(OWNER, asi_slave_info, owner),
	FIELD(INACTIVE, asi_slave_info, inactive),
	FIELD(PARAMETER, asi_slave_info, parameter),
	FIELD(PARAMETER_SENT, asi_slave_info, parameter_sent),
	FIELD(PARAMETER_ECHO, asi_slave_info, parameter_echo),
	FIELD(INPUT_BITS, asi_slave_info, input_bits),
	FIELD(OUTPUT_BITS, asi_slave_info, output_bits),
	FIELD(INPUT_CHANNELS, asi_slave_info, input_channels),
	FIELD(OUTPUT_CHANNELS, asi_slave_info, output_channels),
	FIELD(INPUTS, asi_slave_info, inputs),
	FIELD(OUTPUTS, asi_slave_info, outputs),
	FIELD(CHANNELS, asi_slave_info, channel_outputs),
	FIELD(TRANSFER_DONE, asi_slave_info, transfer_done),
	FIELD(TRANSFER_TOTAL, asi_slave_info, transfer_total),
	{}
};

static const struct asi_field config_fields[] = {
	FIELD(MODE, asi_config_op, config.mode),
	FIELD(LOS, asi_config_op, config.options.los),
	NEST(OPTIONS, asi_config_op, config.options.value, ASI_KIND_ARRAY, ASI_OPTION_COUNT),
	NEST(SLAVE, asi_config_op, config.slave, ASI_KIND_SLAVES, ASI_ADDRESSES),
	{}
};

const struct asi_field asi_notice_fields[] = {
	FIELD(MASTER, asi_notice, master),
	FIELD(EVENT, asi_notice, type),
	FIELD(SEQUENCE, asi_notice, sequence),
	FIELD(TIME_NS, asi_notice, time_ns),
	FIELD_IF(PHASE, asi_notice, phase, ASI_HAS_STATE),
	FIELD_IF(MODE, asi_notice, mode, ASI_HAS_STATE),
	FIELD_IF(FLAGS, asi_notice, flags, ASI_HAS_STATE),
	FIELD_IF(AUTO_ADDRESS, asi_notice, auto_address, ASI_HAS_STATE),
	FIELD_IF(LIST, asi_notice, list, ASI_HAS_LIST),
	FIELD_IF(CHANGED, asi_notice, changed, ASI_HAS_LIST),
	FIELD_IF(SLAVES, asi_notice, slaves, ASI_HAS_SLAVES),
	FIELD_IF(FAULT, asi_notice, fault, ASI_HAS_FAULT),
	FIELD_IF(ADDRESS, asi_notice, address, ASI_HAS_ADDRESS),
	FIELD_IF(NEW_ADDRESS, asi_notice, new_address, ASI_HAS_NEW_ADDRESS),
	FIELD_IF(PARAMETER_SENT, asi_notice, parameter_sent, ASI_HAS_PARAMETER),
	FIELD_IF(PARAMETER_ECHO, asi_notice, parameter_echo, ASI_HAS_PARAMETER),
	FIELD_IF(CLAIM_STATE, asi_notice, claim_state, ASI_HAS_CLAIM_STATE),
	{}
};

const struct asi_message asi_messages[ASI_CMD_DETACH + 1] = {
	[ASI_CMD_GET_INFO].reply = info_fields,
	[ASI_CMD_GET_STATUS].reply = status_fields,
	[ASI_CMD_GET_SLAVE] = {
		FIELDS(NEEDED(ADDRESS, asi_slave_info, address)),
		slave_info_fields,
	},
	[ASI_CMD_GET_COUNTERS] = {
		FIELDS(FIELD(ADDRESS, asi_counters, address)),
		FIELDS(FIELD(ADDRESS, asi_counters, address),
		       NEST(COUNTERS, asi_counters, value, ASI_KIND_ARRAY, ASI_COUNTER_COUNT),
		       FIELD(ERROR_PPM, asi_counters, error_ppm)),
	},
	[ASI_CMD_GET_SUPPLY].reply =
		FIELDS(FIELD_IF(VOLTAGE_MV, asi_supply, voltage_mv, ASI_FIELD_VOLTAGE),
		       FIELD_IF(EARTH_MV, asi_supply, earth_mv, ASI_FIELD_SYMMETRY),
		       FIELD_IF(SYMMETRY, asi_supply, symmetry, ASI_FIELD_SYMMETRY)),
	[ASI_CMD_GET_CONFIG].reply = config_fields,
	[ASI_CMD_SET_CONFIG].request = config_fields,
	[ASI_CMD_GET_OPTIONS].reply =
		FIELDS(FIELD(LOS, asi_options_op, options.los),
		       NEST(OPTIONS, asi_options_op, options.value, ASI_KIND_ARRAY,
			    ASI_OPTION_COUNT)),
	[ASI_CMD_SET_OPTIONS].request =
		FIELDS(FIELD_IF(LOS, asi_options_op, options.los, ASI_FIELD_LOS),
		       NEST(OPTIONS, asi_options_op, options.value, ASI_KIND_SPARSE,
			    ASI_OPTION_COUNT)),
	[ASI_CMD_SET_MODE].request = FIELDS(NEEDED(MODE, asi_mode_op, mode)),
	[ASI_CMD_SET_SLAVE].request = asi_slave_fields,
	[ASI_CMD_SET_LPS].request = FIELDS(NEEDED(SLAVES, asi_list_op, slaves)),
	[ASI_CMD_RESET_COUNTERS].request = FIELDS(FIELD(SLAVES, asi_list_op, slaves)),
	[ASI_CMD_WRITE_PARAMETER] = {
		FIELDS(NEEDED(ADDRESS, asi_parameter, address),
		       NEEDED(PARAMETER, asi_parameter, value)),
		FIELDS(FIELD_IF(PARAMETER_ECHO, asi_parameter, echo, ASI_FIELD_ECHO)),
	},
	[ASI_CMD_SET_ADDRESS] = {
		FIELDS(NEEDED(ADDRESS, asi_readdress, address),
		       NEEDED(NEW_ADDRESS, asi_readdress, new_address)),
		FIELDS(FIELD(NEW_ADDRESS, asi_readdress, new_address)),
	},
	[ASI_CMD_WRITE_ID1].request =
		FIELDS(NEEDED(ADDRESS, asi_id1, address), NEEDED(VALUE, asi_id1, value)),
	[ASI_CMD_CALL] = {
		FIELDS(NEEDED(CALL, asi_call, call), NEEDED(ADDRESS, asi_call, address),
		       FIELD(VALUE, asi_call, value)),
		FIELDS(FIELD(REPLY, asi_call, reply)),
	},
	[ASI_CMD_STRING] = {
		FIELDS(NEEDED(ADDRESS, asi_string, address), NEEDED(STRING_TYPE, asi_string, type),
		       FIELD(TIMEOUT_MS, asi_string, timeout_ms), DATA(asi_string, 0)),
		FIELDS(DATA(asi_string, 0)),
	},
	[ASI_CMD_INVERTER].request =
		FIELDS(NEEDED(ADDRESS, asi_inverter, address),
		       NEEDED(PARAMETER, asi_inverter, parameter),
		       NEEDED(CHANNELS, asi_inverter, value),
		       FIELD(TIMEOUT_MS, asi_inverter, timeout_ms)),
	[ASI_CMD_CTT2] = {
		FIELDS(NEEDED(ADDRESS, asi_ctt2, address), NEEDED(SERVICE, asi_ctt2, service),
		       NEEDED(INDEX, asi_ctt2, index), FIELD(SUBINDEX, asi_ctt2, subindex),
		       FIELD(READ_LENGTH, asi_ctt2, read_length),
		       FIELD(TIMEOUT_MS, asi_ctt2, timeout_ms), DATA(asi_ctt2, 0)),
		FIELDS(FIELD_IF(REPLY_CODE, asi_ctt2, reply_code, ASI_FIELD_REPLY_CODE),
		       DATA(asi_ctt2, 0)),
	},
	[ASI_CMD_MONITOR] = {
		FIELDS(NEEDED(ADDRESS, asi_monitor, address),
		       FIELD(TIMEOUT_MS, asi_monitor, timeout_ms)),
		FIELDS(FIELD(MONITOR_STATE, asi_monitor, state),
		       FIELD(CIRCUIT_1, asi_monitor, circuit[0]),
		       FIELD(CIRCUIT_2, asi_monitor, circuit[1])),
	},
	[ASI_CMD_ATTACH] = {
		FIELDS(NEEDED_STRING(DRIVER, asi_attachment, driver),
		       NEEDED_STRING(INTERFACE, asi_attachment, interface),
		       NEEDED(NODE, asi_attachment, node)),
		FIELDS(FIELD(MASTER, asi_attachment, master)),
	},
};
