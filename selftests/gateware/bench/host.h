/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for the tests. It reaches the card by SPI or Wishbone, whichever the model has. */
#ifndef BENCH_HOST_H
#define BENCH_HOST_H

#include "bench.h"

#define NO_RESPONSE	(-1)
#define LOGGED_CALLS	4096
#define CALL_TIME	(156 * US)
#define SESSION		0x1234

struct logged_call {
	s64 start;
	u16 call;
};

struct host_line {
	struct asi_card_setup setup;
	struct asi_card_table table;
	struct asi_card_requests requests;
	struct asi_card_report report;
	/* Each number's response frame, or NO_RESPONSE. */
	int response[ASI_CARD_NUMBERS];
	struct logged_call log[LOGGED_CALLS];
	unsigned int calls;
};

struct host {
	struct bench bench;
	struct host_line line[ASI_CARD_LINES];
};

static inline struct host *host_of(struct bench *bench)
{
	return (struct host *)bench;
}

static inline unsigned int number_of(u16 call)
{
	return call >> 5 & 0x1f;
}

static inline u16 call_in(u16 request)
{
	return request >> 2 & ASI_SLOT_CALL;
}

/* Repeatable random numbers, and the length of a run. */
u32 random_below(u32 *seed, u32 limit);
void random_fill(u32 *seed, void *bytes, size_t size);
unsigned int test_rounds(unsigned int usual);

u8 response_frame(u8 nibble);
void spi_prepare_read(struct spi_burst *burst, unsigned int offset, size_t size);
void spi_prepare_write(struct spi_burst *burst, unsigned int offset, const void *data, size_t size);
bool spi_read_is_good(const struct spi_burst *burst, void *data);
bool spi_write_is_acknowledged(const struct spi_burst *burst);

void host_open(struct host *host, int seed);
void host_close(struct host *host);
void host_log_and_respond(struct bench *bench, unsigned int line);

void host_read(struct host *host, unsigned int offset, void *data, size_t size);
void host_write(struct host *host, unsigned int offset, const void *data, size_t size);
void host_ring(struct host *host);

void host_send_setup(struct host *host, unsigned int line);
void host_send_table(struct host *host, unsigned int line);
void host_send_requests(struct host *host, unsigned int line);
void host_post(struct host *host, unsigned int line, unsigned int slot, u16 call);

void host_read_report(struct host *host, unsigned int line, struct asi_card_report *report);
const struct asi_card_report *host_next_report(struct host *host, unsigned int line);
const struct asi_card_report *host_serve(struct host *host, unsigned int line);
void host_begin_session(struct host *host, unsigned int line, u16 session);
void host_run_table(struct host *host, unsigned int line, u32 enabled, u8 data);

#endif /* BENCH_HOST_H */
