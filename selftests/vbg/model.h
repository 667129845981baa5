/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the VBG-CAN-K5-D, written from its manual and sharing no code with the driver.
 * Its AS-i side is a simulated line. Where the manual is silent it does what is worst for a host.
 */
#ifndef VBG_MODEL_H
#define VBG_MODEL_H

#include <libasi.h>
#include <linux/can.h>
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

#include "panel.h"

#define MAILBOX_SIZE	36

struct letter {
	uint8_t byte[MAILBOX_SIZE];
	size_t size;
};

/* What a reboot clears. */
struct memory {
	bool operational;
	bool offline_command;
	bool busy;			/* with @request */
	bool forgiving;			/* the host cannot know our toggle yet */
	uint16_t producer_ms;
	uint32_t consumer;
	uint8_t inputs[32], outputs[32];
	int16_t channels[32][4];
	struct letter request, response;
};

extern volatile struct panel *panel;
extern struct memory memory;
extern pthread_mutex_t lock;	/* memory; the main thread has it unless it sleeps */
extern pthread_cond_t news;
extern struct asi *line;

/* main.c */
__attribute__((format(printf, 1, 2))) void mistake(const char *format, ...);
void send_frame(unsigned int function, const uint8_t *data, size_t size);

/* sdo.c */
void sdo_take(const struct can_frame *frame);
void sdo_reset(void);

/* mailbox.c */
void mailbox_take(const struct letter *request);
void *mailbox_run(void *unused);

/* commands.c. A handler gets the payload, appends its own to @response, and returns the result. */
struct command {
	uint8_t opcode;
	uint8_t size;			/* of the request; 0 if it varies */
	bool addressed;			/* its payload starts with an address */
	int (*handle)(const uint8_t *payload, struct letter *response);
};

const struct command *command_for(uint8_t opcode);

/* buffers.c */
int write_string(const uint8_t *payload, struct letter *response);
int read_string(const uint8_t *payload, struct letter *response);
int read_function(const uint8_t *payload, struct letter *response);

/* line.c */
void line_power_on(void);
int line_configure(void);
void line_exchange(uint8_t *image);
void line_want(bool online);
int result_of(int returned);

static inline int answer(struct letter *response, const void *data, size_t size)
{
	memcpy(response->byte + response->size, data, size);
	response->size += size;
	return 0;
}

#endif /* VBG_MODEL_H */
