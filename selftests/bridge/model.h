/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of the Beckhoff KL6201 behind a BK9000, and of the ifm AC14, as servers on loopback. They
 * are written from the manuals and share no code with asi-bridge. The AS-i side of each is a
 * simulated line. A request that a manual does not allow is a mistake, and fails the test run.
 */
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include <libasi.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>

#include "panel.h"

#define FRAME_SIZE	600
#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

struct frame {
	uint8_t byte[FRAME_SIZE];
	size_t size;
};

struct client {
	int fd;
	uint32_t address;	/* its IP address */
	uint32_t session;
	struct frame in, out;
	size_t sent;
	long long due_us;	/* when the next piece of out is to be sent */
};

struct model {
	int port;
	/* Returns the size of the request that begins with these bytes, or 0 if it is unknown. */
	size_t (*request_size)(const struct frame *in);
	/* Puts the reply into the client's out. With @shorten, it has too little data. */
	void (*serve)(struct client *client, const struct frame *request, bool shorten);
	/* Where a reply has the number of its request, and its function or service */
	size_t number_at, service_at;
	size_t bare_size;	/* of a reply without data, which cannot be shortened */
	void (*boot)(void);
	void (*round)(int elapsed_ms);
};

/* Work that blocks, and so runs on a thread of its own */
struct task {
	void (*run)(void *argument);
	void *argument;
	atomic_bool busy;
};

/* A simulated line, which the model drives as a control program would */
struct line {
	struct asi *asi;
	struct asi_claim *claim;
	struct asi_inputs in;
	uint64_t safety;
	uint8_t parameter[ASI_ADDRESSES];	/* those that the simulated master has */
};

extern volatile struct bridge_panel *panel;
extern struct line lines[2];
extern unsigned int line_count;
extern const struct model kl6201_model, ac14_model;

/* report.c */
__attribute__((format(printf, 1, 2))) void mistake(const char *format, ...);
void log_frame(char direction, const uint8_t *bytes, size_t size);
/* The host has just been sent these inputs of slave 1, or has written these outputs. */
void note_inputs(uint8_t bits);
void note_outputs(uint8_t bits);

/* server.c */
__attribute__((noreturn)) void run_server(const struct model *model, int listener);

/* line.c */
void start_task(struct task *task, void (*run)(void *argument), void *argument);
bool open_line(struct line *line, const char *device);
void exchange_with_line(struct line *line, const struct asi_outputs *outputs);
/* The bits that a slave sends on the wire. */
uint8_t reply_of(const struct line *line, unsigned int address);
/* The codes of a slave in one word, from the lowest nibble: IO, ID, ID1 and ID2. */
uint16_t codes_at(const struct line *line, unsigned int address);
uint16_t failed_calls(const struct line *line, unsigned int address);
/* These two block. @waived may be NULL. */
int project_line(struct line *line, bool protect, uint64_t lps, const uint16_t *codes,
		 const uint8_t *waived, unsigned int flags);
void give_parameters(struct line *line, uint64_t slaves, const uint8_t *parameters);

static inline bool has(uint64_t list, unsigned int address)
{
	return list >> address & 1;
}

static inline void add_byte(struct frame *frame, unsigned int value)
{
	frame->byte[frame->size++] = value;
}

#endif /* MODEL_MODEL_H */
