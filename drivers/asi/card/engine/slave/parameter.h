/* SPDX-License-Identifier: GPL-2.0-only */
/* Recording what a slave has answered to a parameter. */
#ifndef ASI_ENGINE_SLAVE_PARAMETER_H
#define ASI_ENGINE_SLAVE_PARAMETER_H

#include "../state.h"

void asi_parameter_echoed(struct asi_engine *engine, unsigned int address, u8 sent, u8 echo);

#endif /* ASI_ENGINE_SLAVE_PARAMETER_H */
