/* SPDX-License-Identifier: GPL-2.0-only */
/* card-model: the gateware as a device of a QEMU guest. */
#ifndef GUEST_H
#define GUEST_H

#include "../../../drivers/asi/sim/rtl/regs.h"
#include "../bench/bench.h"

/* proxy.c: serves QEMU until it ends */
void proxy_serve(int socket);

/* registers.c: those of rtl-regs.h */
extern const char *model_directory;
u32 register_read(unsigned int offset);
void register_write(unsigned int offset, u32 value);

#endif /* GUEST_H */
