// SPDX-License-Identifier: GPL-2.0-only
/* The module's parameters, with their defaults and limits. */
#include <linux/module.h>

#include "canopen/cia301.h"
#include "module-params.h"

#define LAST_HOST_NODE	127
#define LEAST_TIMEOUT	100
#define MOST_TIMEOUT	60000
#define FACTORY_BITRATE	125000

struct vbg_module_params vbg_params = {
	.timeout_ms	= 500,
	.host_node	= LAST_HOST_NODE,
	.bitrate	= FACTORY_BITRATE,
};

static int set_timeout(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, LEAST_TIMEOUT, MOST_TIMEOUT);
}

static int set_host_node(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, 1, LAST_HOST_NODE);
}

static int set_bitrate(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, CANOPEN_LEAST_BITRATE, CANOPEN_MOST_BITRATE);
}

module_param_call(timeout_ms, set_timeout, param_get_uint, &vbg_params.timeout_ms, 0644);
MODULE_PARM_DESC(timeout_ms, "How long a gateway may be silent, 100 to 60000 (500)");
module_param_call(host_node, set_host_node, param_get_uint, &vbg_params.host_node, 0644);
MODULE_PARM_DESC(host_node, "The CANopen node of this host's heartbeat, 1 to 127 (127)");
module_param_call(bitrate, set_bitrate, param_get_uint, &vbg_params.bitrate, 0644);
MODULE_PARM_DESC(bitrate, "For an interface that does not tell its own, 10000 to 1000000 (125000)");
