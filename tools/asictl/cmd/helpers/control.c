// SPDX-License-Identifier: GPL-2.0-only
/* What online, offline, pause, resume and acknowledge share. */
#include "../../master/arguments.h"
#include "../../master/request.h"
#include "../../output/result.h"
#include "control.h"

void control(unsigned int command)
{
	struct asi_op op = op_from_options();

	request(command, &op);
	print_result(NULL, NULL);
}
