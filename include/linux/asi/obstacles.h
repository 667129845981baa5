/* SPDX-License-Identifier: GPL-2.0-only */
/* Why a request cannot run, judged from the state of the line alone. Plain C. */
#ifndef _LINUX_ASI_OBSTACLES_H
#define _LINUX_ASI_OBSTACLES_H

#include <linux/asi/line.h>

enum asi_reason asi_transfer_obstacle(const struct asi_line *line,
				      const struct asi_request *request);
enum asi_reason asi_transfer_failure(const struct asi_line *line, const struct asi_request *request,
				     u64 driven);
enum asi_reason asi_move_obstacle(const struct asi_line *line, unsigned int from, unsigned int to,
				  struct asi_op *op);

#endif /* _LINUX_ASI_OBSTACLES_H */
