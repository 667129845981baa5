// SPDX-License-Identifier: GPL-2.0-only
/* Sending requests to the chosen master, and explaining its refusals. */
#include <asi/netlink.h>
#include <errno.h>
#include <libasi.h>

#include "advice/process.h"
#include "cli/command.h"
#include "line/listing.h"
#include "names/meaning.h"
#include "text/format.h"
#include "text/text.h"

#include "../output/result.h"
#include "reach.h"
#include "request.h"

static const char *remedy(const struct asi_op *op)
{
	switch (op->reason) {
	case ASI_REASON_PERMISSION:
		return "; that needs root or CAP_NET_ADMIN, so try it with sudo";
	case ASI_REASON_OFFLINE:
		return "; 'asictl online' starts it";
	case ASI_REASON_PAUSED:
		return "; 'asictl resume' continues it";
	case ASI_REASON_WRONG_MODE:
		return "; run 'asictl mode configuration' first";
	case ASI_REASON_SLAVE_0_PRESENT:
		return "; move it with 'asictl address 0 ADDR', or unplug it";
	case ASI_REASON_CLAIMED:
		return text(" (%s); stop that program, or use --force",
			    process_text(slave_info(op->culprit).owner));
	default:
		return "";
	}
}

const char *refusal_text(const struct asi_op *op)
{
	bool where = asi_is_address(op->culprit) && op->reason != ASI_REASON_GONE;

	return text("%s%s%s", where ? text("address %s: ", slave_text(op->culprit)) : "",
		    asi_reason_message(op->reason), remedy(op));
}

void refused(const struct asi_op *op)
{
	if (asi_is_address(op->culprit))
		put_text(error_details(), "address", address_text(op->culprit));
	fail(asi_reason_name(op->reason), "%s", refusal_text(op));
}

void request(unsigned int command, void *argument)
{
	if (try_request(command, argument))
		refused(argument);
}

static struct asi_config_op cached;
static bool is_cached, points_are_cached;

const struct asi_config *line_config(void)
{
	if (!is_cached && try_request(ASI_CMD_GET_CONFIG, &cached))
		fail(asi_reason_name(cached.op.reason), "%s%s",
		     asi_reason_message(cached.op.reason), remedy(&cached.op));
	is_cached = true;
	return &cached.config;
}

bool config_is_cached(void)
{
	return is_cached;
}

void refresh_config(void)
{
	struct asi_config_op fresh = {};

	if (!try_request(ASI_CMD_GET_CONFIG, &fresh))
		cached = fresh;
	points_are_cached = false;
}

/* Returns -EAGAIN if a name has changed meanwhile. An older module has no names of points. */
static int fetch_point_names(struct asi_point_names *names, struct asi_points *points)
{
	int error = try_request(ASI_CMD_GET_POINTS, points);
	u32 serial = points->serial;
	unsigned int address;

	memset(names, 0, sizeof(*names));
	if (error == -EOPNOTSUPP || error == -ENOTTY)
		return 0;
	asi_for_each(address, error ? 0 : points->named) {
		*points = (struct asi_points){ .address = address };
		error = try_request(ASI_CMD_GET_POINTS, points);
		if (error || points->serial != serial)
			return error ?: -EAGAIN;
		memcpy(names->name[address], points->name, sizeof(points->name));
	}
	return error;
}

const struct asi_point_names *line_point_names(void)
{
	static struct asi_point_names names;

	while (!points_are_cached) {
		struct asi_points points = { .address = 1 };
		int error = fetch_point_names(&names, &points);

		if (error && error != -EAGAIN)
			refused(&points.op);
		points_are_cached = !error;
	}
	return &names;
}

struct asi_status line_status(void)
{
	struct asi_status status = {};

	request(ASI_CMD_GET_STATUS, &status);
	return status;
}

struct asi_slave_info slave_info(unsigned int address)
{
	struct asi_slave_info info = { .address = address };

	if (try_request(ASI_CMD_GET_SLAVE, &info))
		fail(asi_reason_name(info.op.reason), "%s", asi_reason_message(info.op.reason));
	return info;
}

const char *slave_text(unsigned int address)
{
	return named_text(line_config(), address);
}

static void keep_info(int number, void *argument, void *context)
{
	const struct asi_slave_info *info = argument;

	((struct listing *)context)->info[info->address % ASI_ADDRESSES] = *info;
}

void read_listing(struct listing *listing, const struct asi *asi)
{
	listing->status = line_status();
	if (dump_addresses(ASI_CMD_GET_SLAVE, keep_info, listing))
		fail("gone", "%s", asi_reason_message(ASI_REASON_GONE));
	listing->has_channels = asi;
	if (asi)
		asi_read(asi, &listing->inputs);
}
