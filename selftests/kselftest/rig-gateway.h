/* SPDX-License-Identifier: GPL-2.0-only */
/* For the card "vbg-can": a gateway's model between the master and the simulated line. */
#ifndef SELFTESTS_RIG_GATEWAY_H
#define SELFTESTS_RIG_GATEWAY_H

#include <stdbool.h>
#include <stddef.h>

#include "../vbg/panel.h"

#define GATEWAY_BUS	"vcan0"
#define GATEWAY_NODE	3

extern volatile struct panel *panel;

/* These return 0 or a reason. */
int gateway_attach(const char *interface, unsigned int node);
int gateway_detach(unsigned int number, unsigned int flags);
/* Detach it, and attach it again while a parameter of the module has this value. */
void gateway_attach_with(const char *parameter, unsigned int value);
/* The N of its /dev/asiN, or -1. */
int gateway_master(void);
void gateway_start(void);
/* Until the model has exchanged data with its line that often. */
void gateway_rounds(unsigned int count);

/* A raw socket on its bus, which does not block. */
int gateway_bus(void);
void gateway_send(int bus, unsigned int id, const void *data, unsigned int size);
/*
 * Expedited SDO transfers, as another master would make them. An object is written as 0x101700 for
 * 1017:0. They return 0, an abort code, or GATEWAY_SILENT.
 */
#define GATEWAY_SILENT	1
uint32_t gateway_read(uint32_t object, uint32_t *value);
uint32_t gateway_write(uint32_t object, unsigned int size, uint32_t value);
/* Whether a frame with this identifier comes within some rounds of the model, and its data. */
bool gateway_receive(int bus, unsigned int id, uint8_t *data);

/* The interface's queueing discipline, and any other request. They return 0 or a negative errno. */
int gateway_set_queue(const char *kind, const void *options, size_t size);
int gateway_remove_queue(void);
int gateway_ask_rtnetlink(void *request);

/* The kernel's log */
void forget_log(void);
bool was_logged(const char *words);

#endif /* SELFTESTS_RIG_GATEWAY_H */
