/* SPDX-License-Identifier: GPL-2.0-only */
/* The program card-model, which makes the simulated gateware a PCI device of a QEMU guest. */
#ifndef GUEST_H
#define GUEST_H

#include "../../../drivers/asi/sim/rtl/regs.h"
#include "../bench/bench.h"

/* proxy.c: answers QEMU's messages until QEMU exits. */
void proxy_serve(int socket);

/* registers.c: the device's registers, as drivers/asi/sim/rtl/regs.h defines them. */
extern const char *model_directory;
u32 register_read(unsigned int offset);
void register_write(unsigned int offset, u32 value);

#endif /* GUEST_H */
