/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for tests with the card "vbg-can", where a model of the gateway sits between the driver
 * and the simulated line.
 */
#ifndef SELFTESTS_RIG_GATEWAY_H
#define SELFTESTS_RIG_GATEWAY_H

#include <stdbool.h>
#include <stddef.h>

#include "../vbg/panel.h"

#define GATEWAY_BUS	"vcan0"
#define GATEWAY_NODE	3

extern volatile struct panel *panel;

/* These two return 0 or an enum asi_reason. */
int gateway_attach(const char *interface, unsigned int node);
int gateway_detach(unsigned int number, unsigned int flags);
/* Detaches the gateway, and attaches it again with a module parameter set to @value. */
void gateway_attach_with(const char *parameter, unsigned int value);
/* Returns the N of the gateway's /dev/asiN, or -1 if no gateway is attached. */
int gateway_master(void);
/* Starts the model, and maps its panel. */
void gateway_start(void);
/* Waits until the model has exchanged data with its line @count more times. */
void gateway_rounds(unsigned int count);

/* Opens a non-blocking raw socket on the gateway's CAN bus. */
int gateway_bus(void);
void gateway_send(int bus, unsigned int id, const void *data, unsigned int size);
/*
 * Expedited SDO transfers, as another CANopen master would make them. The object 0x101700 is index
 * 1017h, subindex 0. They return 0, an abort code, or GATEWAY_SILENT if no answer comes.
 */
#define GATEWAY_SILENT	1
uint32_t gateway_read(uint32_t object, uint32_t *value);
uint32_t gateway_write(uint32_t object, unsigned int size, uint32_t value);
/* Waits for some rounds of the model for a frame with @id. Returns whether one came. */
bool gateway_receive(int bus, unsigned int id, uint8_t *data);

/*
 * These set or remove the CAN interface's queueing discipline, or send any other rtnetlink request.
 * They return 0 or a negative errno.
 */
int gateway_set_queue(const char *kind, const void *options, size_t size);
int gateway_remove_queue(void);
int gateway_ask_rtnetlink(void *request);

/* These clear and search the kernel log. */
void forget_log(void);
bool was_logged(const char *words);

#endif /* SELFTESTS_RIG_GATEWAY_H */
