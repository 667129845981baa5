/* SPDX-License-Identifier: GPL-2.0-only */
/* For the card "vbg-can": a gateway's model between the master and the simulated line. */
#ifndef SELFTESTS_RIG_GATEWAY_H
#define SELFTESTS_RIG_GATEWAY_H

#include "../vbg/panel.h"

#define GATEWAY_BUS	"vcan0"
#define GATEWAY_NODE	3

extern volatile struct panel *panel;

/* These return 0 or a reason. */
int gateway_attach(const char *interface, unsigned int node);
int gateway_detach(unsigned int number, unsigned int flags);
/* The N of its /dev/asiN, or -1. */
int gateway_master(void);
void gateway_start(void);
/* Until the model has exchanged data with its line that often. */
void gateway_rounds(unsigned int count);

/* A raw socket on its bus, which does not block. */
int gateway_bus(void);
void gateway_send(int bus, unsigned int id, const void *data, unsigned int size);

#endif /* SELFTESTS_RIG_GATEWAY_H */
