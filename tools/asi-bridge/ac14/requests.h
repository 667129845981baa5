/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that users ask for. */
#ifndef BRIDGE_AC14_REQUESTS_H
#define BRIDGE_AC14_REQUESTS_H

#include "gateway.h"

enum asi_reason request_parameter(struct bridge *bridge, struct asi_parameter *write);
enum asi_reason request_move(struct bridge *bridge, unsigned int from, unsigned int to);
enum asi_reason request_id1(struct bridge *bridge, unsigned int address, u8 value);
enum asi_reason request_string(struct bridge *bridge, struct asi_string *string);
enum asi_reason request_ctt2(struct bridge *bridge, struct asi_ctt2 *ctt2);
/* Puts a new measurement of the supply into the next report. */
void request_supply(struct bridge *bridge);

#endif /* BRIDGE_AC14_REQUESTS_H */
