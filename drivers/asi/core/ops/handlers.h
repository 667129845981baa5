/* SPDX-License-Identifier: GPL-2.0-only */
/* The functions that carry out the operations. Each gets the structure of its ioctl. */
#ifndef ASI_CORE_OPS_HANDLERS_H
#define ASI_CORE_OPS_HANDLERS_H

#include "caller.h"

typedef enum asi_reason asi_handler(struct asi_caller *caller, void *argument);

/* status.c */
asi_handler asi_op_get_info, asi_op_get_status, asi_op_get_slave, asi_op_get_counters,
	    asi_op_reset_counters;

/* supply.c */
asi_handler asi_op_get_supply;

/* config.c */
asi_handler asi_op_get_config, asi_op_set_config, asi_op_get_options, asi_op_set_options,
	    asi_op_set_mode, asi_op_set_slave, asi_op_set_lps, asi_op_adopt,
	    asi_op_store_parameters;

/* points.c */
asi_handler asi_op_get_points, asi_op_name_points;

/* control.c */
asi_handler asi_op_online, asi_op_offline, asi_op_pause, asi_op_resume, asi_op_acknowledge;

/* manage.c */
asi_handler asi_op_write_parameter, asi_op_set_address, asi_op_write_id1, asi_op_call;

/* transfer.c */
asi_handler asi_op_string, asi_op_inverter, asi_op_ctt2, asi_op_monitor;

#endif /* ASI_CORE_OPS_HANDLERS_H */
