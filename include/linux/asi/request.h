/* SPDX-License-Identifier: GPL-2.0-only */
/* A request: an operation that the core passes to a driver because it needs the wire. Plain C. */
#ifndef _LINUX_ASI_REQUEST_H
#define _LINUX_ASI_REQUEST_H

#include <linux/asi/plain.h>

enum asi_request_type {
	/* The core gives a driver only one of these at a time. */
	ASI_REQUEST_PARAMETER,
	ASI_REQUEST_ADDRESS,
	ASI_REQUEST_ID1,
	ASI_REQUEST_CALL,
	/* With ASI_CAP_STORED_CONFIG: the driver stores it, and calls asi_master_set_config(). */
	ASI_REQUEST_CONFIG,
	/* The rest are transfers, which can run beside each other on different slaves. */
	ASI_REQUEST_STRING,
	ASI_REQUEST_INVERTER,
	ASI_REQUEST_CTT2,
	ASI_REQUEST_MONITOR,
};

/**
 * struct asi_request - an operation that needs the wire
 * @type: what is asked for, and so which member of the union is valid
 * @address: the slave that it is about
 * @done: set by asi_request_end(), after which the driver must not touch the request
 * @timeout_ms: for a transfer, how long it may take
 * @config: for ASI_REQUEST_CONFIG, the new configuration, which the core has checked
 * @config_serial: for ASI_REQUEST_CONFIG, the &asi_demand.config_serial of the configuration
 *	that was edited to make @config. If that has changed since, the edit is out of date.
 * @op: the head of the operation's argument, which the core has checked. The members below
 *	point to the same argument, and the driver writes the results into it.
 * @parameter: the argument of ASI_REQUEST_PARAMETER
 * @readdress: the argument of ASI_REQUEST_ADDRESS
 * @id1: the argument of ASI_REQUEST_ID1
 * @call: the argument of ASI_REQUEST_CALL
 * @string: the argument of ASI_REQUEST_STRING
 * @inverter: the argument of ASI_REQUEST_INVERTER
 * @ctt2: the argument of ASI_REQUEST_CTT2
 * @monitor: the argument of ASI_REQUEST_MONITOR
 */
struct asi_request {
	enum asi_request_type type;
	u8 address;
	bool done;
	u32 timeout_ms;
	const struct asi_config *config;
	u32 config_serial;
	union {
		struct asi_op *op;
		struct asi_parameter *parameter;
		struct asi_readdress *readdress;
		struct asi_id1 *id1;
		struct asi_call *call;
		struct asi_string *string;
		struct asi_inverter *inverter;
		struct asi_ctt2 *ctt2;
		struct asi_monitor *monitor;
	};
};

static inline bool asi_request_is_transfer(const struct asi_request *request)
{
	return request->type >= ASI_REQUEST_STRING;
}

/* Record which address an operation has failed because of. Returns @reason. */
static inline enum asi_reason asi_blame(struct asi_op *op, unsigned int address,
					enum asi_reason reason)
{
	op->culprit = address;
	return reason;
}

#endif /* _LINUX_ASI_REQUEST_H */
