// SPDX-License-Identifier: LGPL-2.1-or-later
/* The operations. Each is a thin wrapper around its ioctl. */
#include <string.h>

#include "private.h"

/*
 * A number that is too large for its field must not wrap into a valid one. It becomes 254, which
 * the kernel refuses everywhere; 255 would be ASI_ADDRESS_NONE.
 */
static uint8_t byte(unsigned int value)
{
	return value > UINT8_MAX ? UINT8_MAX - 1 : value;
}

/* Returns -1 with the error set if either pointer is NULL. */
static int check(const struct asi *asi, const void *pointer)
{
	return !asi ? libasi_no_handle() : !pointer ? libasi_null() : 0;
}

static int get(struct asi *asi, unsigned long request, void *result)
{
	if (check(asi, result))
		return -1;
	memset(result, 0, _IOC_SIZE(request));
	return libasi_ioctl(asi_fd(asi), request, result);
}

static int simple(struct asi *asi, unsigned long request, unsigned int flags)
{
	struct asi_op op = { .flags = flags };

	return libasi_ioctl(asi_fd(asi), request, &op);
}

int asi_get_info(struct asi *asi, struct asi_info *info)
{
	return get(asi, ASI_IOC_GET_INFO, info);
}

int asi_get_status(struct asi *asi, struct asi_status *status)
{
	return get(asi, ASI_IOC_GET_STATUS, status);
}

int asi_get_slave(struct asi *asi, unsigned int address, struct asi_slave_info *info)
{
	if (check(asi, info))
		return -1;
	*info = (struct asi_slave_info){ .address = byte(address) };
	return libasi_ioctl(asi_fd(asi), ASI_IOC_GET_SLAVE, info);
}

int asi_get_counters(struct asi *asi, unsigned int address, struct asi_counters *counters)
{
	if (check(asi, counters))
		return -1;
	*counters = (struct asi_counters){ .address = byte(address) };
	return libasi_ioctl(asi_fd(asi), ASI_IOC_GET_COUNTERS, counters);
}

int asi_get_supply(struct asi *asi, struct asi_supply *supply)
{
	return get(asi, ASI_IOC_GET_SUPPLY, supply);
}

int asi_reset_counters(struct asi *asi, uint64_t slaves)
{
	struct asi_list_op reset = { .slaves = slaves };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_RESET_COUNTERS, &reset);
}

int asi_get_config(struct asi *asi, struct asi_config *config, unsigned int flags)
{
	struct asi_config_op op = { .op.flags = flags };

	if (check(asi, config) || libasi_ioctl(asi_fd(asi), ASI_IOC_GET_CONFIG, &op))
		return -1;
	*config = op.config;
	return 0;
}

int asi_set_config(struct asi *asi, const struct asi_config *config, unsigned int flags)
{
	struct asi_config_op op = { .op.flags = flags };

	if (check(asi, config))
		return -1;
	op.config = *config;
	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_CONFIG, &op);
}

int asi_set_config_and_names(struct asi *asi, const struct asi_config *config,
			     const struct asi_point_names *names, unsigned int flags)
{
	struct asi_config_op op = { .op.flags = flags | ASI_OP_POINT_NAMES,
				    .point_names = (uintptr_t)names };

	if (check(asi, config) || check(asi, names))
		return -1;
	op.config = *config;
	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_CONFIG, &op);
}

int asi_get_points(struct asi *asi, unsigned int address, struct asi_points *points)
{
	if (check(asi, points))
		return -1;
	*points = (struct asi_points){ .address = byte(address) };
	return libasi_ioctl(asi_fd(asi), ASI_IOC_GET_POINTS, points);
}

int asi_name_point(struct asi *asi, unsigned int address, unsigned int number, const char *name)
{
	struct asi_points op = { .address = byte(address) };

	if (check(asi, name))
		return -1;
	if (number >= ASI_POINTS)
		return libasi_refuse(ASI_REASON_BAD_VALUE, ASI_ADDRESS_NONE);
	/* A name that is too long stays unterminated, and the kernel refuses it. */
	memcpy(op.name[number], name, strnlen(name, ASI_NAME_SIZE));
	op.op.fields = 1U << number;
	return libasi_ioctl(asi_fd(asi), ASI_IOC_NAME_POINTS, &op);
}

int asi_get_options(struct asi *asi, struct asi_options *options)
{
	struct asi_options_op op;

	if (check(asi, options) || get(asi, ASI_IOC_GET_OPTIONS, &op))
		return -1;
	*options = op.options;
	return 0;
}

int asi_set_option(struct asi *asi, unsigned int option, uint32_t value, unsigned int flags)
{
	struct asi_options_op op = { .op.flags = flags };

	if (option >= ASI_OPTION_SLOTS)
		return libasi_refuse(ASI_REASON_INVALID, ASI_ADDRESS_NONE);
	op.op.fields = ASI_FIELD_OPTION(option);
	op.options.value[option] = value;
	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_OPTIONS, &op);
}

int asi_set_los(struct asi *asi, uint64_t los, unsigned int flags)
{
	struct asi_options_op op = { .op = { .flags = flags, .fields = ASI_FIELD_LOS },
				     .options.los = los };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_OPTIONS, &op);
}

int asi_set_mode(struct asi *asi, unsigned int mode, unsigned int flags)
{
	struct asi_mode_op op = { .op.flags = flags, .mode = byte(mode) };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_MODE, &op);
}

int asi_set_slave(struct asi *asi, unsigned int address, const struct asi_slave_config *config,
		  unsigned int fields, unsigned int flags)
{
	struct asi_slave_op op = { .op = { .flags = flags, .fields = fields },
				   .address = byte(address) };

	if (check(asi, config))
		return -1;
	op.config = *config;
	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_SLAVE, &op);
}

int asi_set_lps(struct asi *asi, uint64_t lps, unsigned int flags)
{
	struct asi_list_op op = { .op.flags = flags, .slaves = lps };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_LPS, &op);
}

int asi_adopt(struct asi *asi, unsigned int flags)
{
	return simple(asi, ASI_IOC_ADOPT, flags);
}

int asi_store_parameters(struct asi *asi)
{
	return simple(asi, ASI_IOC_STORE_PARAMETERS, 0);
}

int asi_online(struct asi *asi)
{
	return simple(asi, ASI_IOC_ONLINE, 0);
}

int asi_offline(struct asi *asi, unsigned int flags)
{
	return simple(asi, ASI_IOC_OFFLINE, flags);
}

int asi_pause(struct asi *asi, unsigned int flags)
{
	return simple(asi, ASI_IOC_PAUSE, flags);
}

int asi_resume(struct asi *asi)
{
	return simple(asi, ASI_IOC_RESUME, 0);
}

int asi_acknowledge(struct asi *asi)
{
	return simple(asi, ASI_IOC_ACKNOWLEDGE, 0);
}

int asi_write_parameter(struct asi *asi, unsigned int address, unsigned int value,
			unsigned int flags)
{
	struct asi_parameter op = { .op.flags = flags, .address = byte(address),
				    .value = byte(value) };

	if (libasi_ioctl(asi_fd(asi), ASI_IOC_WRITE_PARAMETER, &op))
		return -1;
	return op.op.fields & ASI_FIELD_ECHO ? op.echo : ASI_PARAMETER_PENDING;
}

int asi_set_address(struct asi *asi, unsigned int address, unsigned int new_address,
		    unsigned int flags)
{
	struct asi_readdress op = { .op.flags = flags, .address = byte(address),
				    .new_address = byte(new_address) };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_SET_ADDRESS, &op) ?: op.new_address;
}

int asi_write_id1(struct asi *asi, unsigned int address, unsigned int value, unsigned int flags)
{
	struct asi_id1 op = { .op.flags = flags, .address = byte(address), .value = byte(value) };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_WRITE_ID1, &op);
}

int asi_master_call(struct asi *asi, unsigned int call, unsigned int address, unsigned int value,
		    unsigned int flags)
{
	struct asi_call op = { .op.flags = flags, .call = byte(call), .address = byte(address),
			       .value = byte(value) };

	return libasi_ioctl(asi_fd(asi), ASI_IOC_CALL, &op) ?: op.reply;
}

int asi_transfer_string(struct asi *asi, struct asi_string *string)
{
	return libasi_sleeping_ioctl(asi_fd(asi), ASI_IOC_STRING, string);
}

int asi_transfer_inverter(struct asi *asi, struct asi_inverter *inverter)
{
	return libasi_sleeping_ioctl(asi_fd(asi), ASI_IOC_INVERTER, inverter);
}

int asi_transfer_ctt2(struct asi *asi, struct asi_ctt2 *ctt2)
{
	return libasi_sleeping_ioctl(asi_fd(asi), ASI_IOC_CTT2, ctt2);
}

int asi_transfer_monitor(struct asi *asi, struct asi_monitor *monitor)
{
	return libasi_sleeping_ioctl(asi_fd(asi), ASI_IOC_MONITOR, monitor);
}
