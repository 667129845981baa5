// SPDX-License-Identifier: GPL-2.0-only
/* Checks of a point that get, set and wait share. */
#include "cli/command.h"
#include "line/shape.h"
#include "names/point.h"
#include "text/channels.h"
#include "text/format.h"

#include "../../master/request.h"
#include "points.h"

struct asi_slave_info active_slave(unsigned int address)
{
	struct asi_slave_info info = slave_info(address);
	struct asi_op op = { .reason = info.inactive, .culprit = address };

	if (!op.reason && line_status().flags & ASI_FLAG_PAUSED)
		op.reason = ASI_REASON_PAUSED;
	if (op.reason)
		refused(&op);
	return info;
}

void check_point(const struct asi_slave_info *info, bool output, const struct point *point,
		 long long value)
{
	struct asi_shape shape = shape_of_address(info);
	const struct asi_side *side = side_of(&shape, output);
	const char *lacking = point->kind == POINT_BITS ? lacking_bits(&shape, output, value) :
		lacking_point(&shape, point_number(point, output));

	if (lacking)
		fail("wrong-profile", "%s, an %s, %s", slave_text(point->address),
		     profile_text(&info->codes), lacking);
	if (point->kind == POINT_CHANNEL && side->may_be_signed && judge_signed(value))
		fail("bad-value", "%s: %s", slave_text(point->address), judge_signed(value));
}
