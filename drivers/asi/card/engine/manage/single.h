/* SPDX-License-Identifier: GPL-2.0-only */
/* The jobs that consist of one call: writing a parameter, and single calls for diagnosis. */
#ifndef ASI_ENGINE_MANAGE_SINGLE_H
#define ASI_ENGINE_MANAGE_SINGLE_H

#include "../state.h"

void asi_parameter_begin(struct asi_engine *engine, u8 result);
void asi_call_begin(struct asi_engine *engine, u8 result);

#endif /* ASI_ENGINE_MANAGE_SINGLE_H */
