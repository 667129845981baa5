/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing a slave's inputs into the line. */
#ifndef ASI_ENGINE_SLAVE_INPUTS_H
#define ASI_ENGINE_SLAVE_INPUTS_H

#include "../state.h"

void asi_digital_set(struct asi_engine *engine, unsigned int address, u8 bits);
void asi_channel_set(struct asi_engine *engine, unsigned int address, unsigned int channel,
		     u16 value, bool overflow);
void asi_channel_invalidate(struct asi_engine *engine, unsigned int address, unsigned int channel);
void asi_channels_expire(struct asi_engine *engine, unsigned int address);

#endif /* ASI_ENGINE_SLAVE_INPUTS_H */
