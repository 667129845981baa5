/* SPDX-License-Identifier: GPL-2.0-only */
/* Following the device's lists, codes and counters, and watching for other hosts. */
#ifndef BRIDGE_AC14_SURVEY_H
#define BRIDGE_AC14_SURVEY_H

#include "gateway.h"

/* Reads DS1 into @system, and makes sure that the device takes its outputs from us. */
bool check_owner(struct bridge *bridge, u16 *system);
void survey_gateway(struct bridge *bridge);

#endif /* BRIDGE_AC14_SURVEY_H */
