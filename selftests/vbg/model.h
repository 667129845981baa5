/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the VBG-CAN-K5-D gateway, written from its manual and sharing no code with the driver.
 * Its AS-i side is a simulated line. Where the manual does not specify a behaviour, the model
 * chooses the one that is worst for a host.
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
#define MAILBOX_IN	0x200000
#define CONSUMERS	2
#define RPDOS		4
#define TPDOS		70

/* SDO abort codes */
#define BAD_TOGGLE	0x05030000
#define BAD_COMMAND	0x05040001
#define UNSUPPORTED	0x06010000
#define WRITE_ONLY	0x06010001
#define READ_ONLY	0x06010002
#define NO_OBJECT	0x06020000
#define NOT_MAPPABLE	0x06040041
#define PDO_TOO_LONG	0x06040042
#define INCOMPATIBLE	0x06040043
#define HARDWARE_ERROR	0x06060000
#define TOO_LONG	0x06070012
#define TOO_SHORT	0x06070013
#define NO_SUBINDEX	0x06090011
#define BAD_VALUE	0x06090030
#define WRONG_STATE	0x08000022

/* The bytes of a mailbox request, a mailbox response or an object's value */
struct letter {
	uint8_t byte[MAILBOX_SIZE];
	size_t size;
};

struct pdo {
	uint32_t cob_id;
	uint8_t type;
	uint16_t inhibit;		/* in units of 100 microseconds */
	uint16_t timer_ms;
	uint8_t count;			/* of mapped entries: 0 or 1 */
	uint32_t mapped;

	bool due;			/* it has something to send, or @data waits for a SYNC */
	uint8_t data[8];
	unsigned int syncs;
	long long sent_at;
};

/* The state that the NMT command "reset communication" clears */
struct settings {
	uint8_t error_register;
	uint16_t guard_ms;
	uint8_t life_factor;
	uint32_t consumer[CONSUMERS];
	uint16_t producer_ms;
	struct pdo rpdo[RPDOS], tpdo[TPDOS];
};

/* The further state that only a reboot clears */
struct memory {
	uint8_t state;
	bool offline_command;
	bool busy;			/* @request has not been answered yet */
	bool forgiving;			/* the host cannot know our toggle yet */
	uint8_t inputs[32], outputs[32];
	int16_t channels[32][4];
	struct letter request, response;
};

extern volatile struct panel *panel;
extern struct memory memory;
extern struct settings settings;
extern unsigned int node;
extern pthread_mutex_t lock;	/* protects memory; the main thread unlocks it only to sleep */
extern pthread_cond_t news;
extern struct asi *line;

/* main.c */
__attribute__((format(printf, 1, 2))) void mistake(const char *format, ...);
long long now_ms(void);
void send_as(canid_t id, const uint8_t *data, size_t size);
void boot(void);

/* nmt.c */
void nmt_reset_communication(void);
void nmt_take_command(const struct can_frame *frame);
void nmt_take_heartbeat(const struct can_frame *frame);
void nmt_take_guard_request(void);
void nmt_keep_time(unsigned int elapsed_ms);

/* objects.c. The object_*() functions return 0 or an abort code. */
void objects_reset(void);
uint32_t object_read(uint32_t object, struct letter *data);
uint32_t object_admit(uint32_t object, size_t size);
uint32_t object_write(uint32_t object, const struct letter *data);

/* pdo.c */
void pdo_reset(void);
uint32_t pdo_check(const struct pdo *pdo, uint32_t object, uint32_t value);
void pdo_take(const struct can_frame *frame);
void pdo_take_sync(void);
void pdo_give_inputs(const uint8_t *image);

/* sdo.c */
void sdo_take(const struct can_frame *frame);
void sdo_reset(void);

/* spoil.c */
bool spoil_and_send(uint8_t *frame, enum sdo_step step, int opcode);
void spoil_note_request(void);
void spoil_release(void);

/* mailbox.c */
void mailbox_take(const struct letter *request);
void *mailbox_run(void *unused);

/*
 * commands.c. A handler gets the request's payload, appends the answer's payload to @response, and
 * returns the result code.
 */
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

static inline void send_frame(unsigned int function, const uint8_t *data, size_t size)
{
	send_as(function + node, data, size);
}

static inline uint32_t number(const uint8_t *bytes, size_t size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | bytes[size];
	return value;
}

static inline int answer(struct letter *response, const void *data, size_t size)
{
	memcpy(response->byte + response->size, data, size);
	response->size += size;
	return 0;
}

#endif /* VBG_MODEL_H */
