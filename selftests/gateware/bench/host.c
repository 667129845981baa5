// SPDX-License-Identifier: GPL-2.0-only
/*
 * A host that follows Documentation/driver-api/card.rst, and shares no code with the driver. If an
 * access to the card fails, the test ends.
 */
#include <err.h>
#include <stdlib.h>

#include "host.h"

#define REPORT_TIME	(30 * MS)

u32 random_below(u32 *seed, u32 limit)
{
	return (u32)rand_r(seed) % limit;
}

void random_fill(u32 *seed, void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((u8 *)bytes)[i] = random_below(seed, 256);
}

/* Returns a test's number of rounds: @usual, scaled by the percentage in $ASI_EFFORT. */
unsigned int test_rounds(unsigned int usual)
{
	const char *effort = getenv("ASI_EFFORT");

	return max(1UL, usual * (effort ? strtoul(effort, NULL, 10) : 100) / 100);
}

u8 response_frame(u8 nibble)
{
	return nibble << 2 | (hweight32(nibble) & 1) << 1 | 1;
}

static u16 crc_of(u16 crc, const u8 *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		crc ^= bytes[i] << 8;
		for (int bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
	}
	return crc;
}

static void prepare(struct spi_burst *burst, u8 command, unsigned int offset, size_t size,
		    size_t extra)
{
	*burst = (struct spi_burst){
		.out = { command, offset >> 8, offset, size },
		.bits = 8 * (size + extra),
	};
}

void spi_prepare_read(struct spi_burst *burst, unsigned int offset, size_t size)
{
	prepare(burst, ASI_SPI_READ, offset, size, ASI_SPI_READ_EXTRA);
}

void spi_prepare_write(struct spi_burst *burst, unsigned int offset, const void *data, size_t size)
{
	size_t covered = ASI_SPI_HEAD + size;
	u16 crc;

	prepare(burst, ASI_SPI_WRITE, offset, size, ASI_SPI_WRITE_EXTRA);
	memcpy(burst->out + ASI_SPI_HEAD, data, size);
	crc = crc_of(ASI_SPI_CRC_SEED, burst->out, covered);
	burst->out[covered] = crc >> 8;
	burst->out[covered + 1] = crc;
}

bool spi_read_is_good(const struct spi_burst *burst, void *data)
{
	const u8 *answer = burst->in + ASI_SPI_HEAD + 1;
	size_t size = burst->out[3];

	memcpy(data, answer, size);
	return !crc_of(crc_of(ASI_SPI_CRC_SEED, burst->out, ASI_SPI_HEAD), answer, size + 2);
}

bool spi_write_is_acknowledged(const struct spi_burst *burst)
{
	return burst->in[burst->out[3] + ASI_SPI_WRITE_EXTRA - 1] == ASI_SPI_ACK;
}

void host_read(struct host *host, unsigned int offset, void *data, size_t size)
{
	struct spi_burst burst;

	if (host->bench.out.has_wishbone) {
		for (size_t i = 0; i < size; i += sizeof(u32)) {
			u32 word = htole32(bench_wishbone(&host->bench, false, offset + i, 0));

			memcpy((u8 *)data + i, &word, sizeof(word));
		}
		return;
	}
	spi_prepare_read(&burst, offset, size);
	bench_burst(&host->bench, &burst);
	if (!spi_read_is_good(&burst, data))
		errx(1, "a read at %#x has a wrong CRC", offset);
}

void host_write(struct host *host, unsigned int offset, const void *data, size_t size)
{
	struct spi_burst burst;
	u32 word;

	if (host->bench.out.has_wishbone) {
		for (size_t i = 0; i < size; i += sizeof(word)) {
			memcpy(&word, (const u8 *)data + i, sizeof(word));
			bench_wishbone(&host->bench, true, offset + i, le32toh(word));
		}
		return;
	}
	spi_prepare_write(&burst, offset, data, size);
	bench_burst(&host->bench, &burst);
	if (!spi_write_is_acknowledged(&burst))
		errx(1, "a write at %#x has not been acknowledged", offset);
}

/* Rings the doorbell. On SPI there is nothing to do, since each write is also a doorbell. */
void host_ring(struct host *host)
{
	if (host->bench.out.has_wishbone)
		bench_wishbone(&host->bench, true, ASI_PCI_DOORBELL, 1);
}

static void send_block(struct host *host, unsigned int offset, const void *data, size_t size)
{
	host_write(host, offset, data, size);
	host_ring(host);
}

void host_send_setup(struct host *host, unsigned int line)
{
	struct asi_card_setup *setup = &host->line[line].setup;

	setup->tag_end = ++setup->tag;
	send_block(host, ASI_CARD_LINE(line) + ASI_CARD_SETUP, setup, sizeof(*setup));
}

void host_send_table(struct host *host, unsigned int line)
{
	struct asi_card_table *table = &host->line[line].table;

	table->tag_end = ++table->tag;
	table->session = host->line[line].setup.session;
	send_block(host, ASI_CARD_LINE(line) + ASI_CARD_TABLE, table, sizeof(*table));
}

void host_send_requests(struct host *host, unsigned int line)
{
	struct asi_card_requests *requests = &host->line[line].requests;

	requests->session = host->line[line].setup.session;
	send_block(host, ASI_CARD_LINE(line) + ASI_CARD_REQUESTS, requests, sizeof(*requests));
}

/* Puts a call into a slot, with a new tag. The next host_send_requests() sends it to the card. */
void host_post(struct host *host, unsigned int line, unsigned int slot, u16 call)
{
	__le16 *request = &host->line[line].requests.slot[slot];

	*request = (*request | ASI_SLOT_CALL) + 1 + call;
}

/*
 * Reads a report with its checksum, which must be right unless a newer report has come meanwhile.
 */
void host_read_report(struct host *host, unsigned int line, struct asi_card_report *report)
{
	unsigned int offset = ASI_CARD_LINE(line) + ASI_CARD_REPORT;
	u32 words[sizeof(*report) / sizeof(u32) + 1], sum = 0, first;

	host_read(host, offset, words, sizeof(words));
	memcpy(report, words, sizeof(*report));
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		sum += le32toh(words[i]);
	if (sum == ~0U || !report->session)
		return;
	host_read(host, offset, &first, sizeof(first));
	if (first == words[0] || !host->bench.out.has_wishbone)
		errx(1, "the words of report %u add up to %#x", report->sequence, sum);
}

/* Runs the bench until an interrupt brings a new report of this line, and returns that report. */
const struct asi_card_report *host_next_report(struct host *host, unsigned int line)
{
	struct asi_card_report *report = &host->line[line].report;
	s64 deadline = host->bench.now + REPORT_TIME;
	unsigned int seen = host->bench.interrupts;
	u16 last = report->sequence;

	do {
		while (host->bench.interrupts == seen) {
			if (host->bench.now > deadline)
				errx(1, "line %u makes no report", line);
			bench_step(&host->bench);
		}
		seen = host->bench.interrupts;
		host_read_report(host, line, report);
	} while (report->sequence == last || report->sequence != report->sequence_end);
	return report;
}

/* Waits for the next report and marks it as served, which feeds the card's watchdog. */
const struct asi_card_report *host_serve(struct host *host, unsigned int line)
{
	const struct asi_card_report *report = host_next_report(host, line);

	host->line[line].requests.served = report->sequence;
	host_send_requests(host, line);
	return report;
}

void host_begin_session(struct host *host, unsigned int line, u16 session)
{
	struct host_line *own = &host->line[line];
	s64 deadline = host->bench.now + 10 * REPORT_TIME;

	own->setup.session = session;
	own->setup.flags = ASI_SETUP_START;
	host_send_setup(host, line);
	own->setup.flags = 0;
	own->table = (struct asi_card_table){};
	own->requests = (struct asi_card_requests){};
	while (host_next_report(host, line)->session != session) {
		if (host->bench.now > deadline)
			errx(1, "line %u does not begin its session", line);
	}
}

/* Returns after the first cycle of a table that sends @data to each enabled number. */
void host_run_table(struct host *host, unsigned int line, u32 enabled, u8 data)
{
	struct asi_card_table *table = &host->line[line].table;

	table->mode = ASI_TABLE_DATA;
	table->enabled[0] = enabled;
	table->enabled[1] = enabled;
	memset(table->data, data, sizeof(table->data));
	host_send_table(host, line);
	for (int reports = 0; host_serve(host, line)->table_tag != table->tag; reports++) {
		if (reports == 2)
			errx(1, "line %u does not run its table", line);
	}
}

void host_log_and_respond(struct bench *bench, unsigned int line)
{
	struct host_line *own = &host_of(bench)->line[line];
	struct cable *cable = &bench->cable[line];
	u16 call = call_in(cable->request);

	own->log[own->calls++ % LOGGED_CALLS] = (struct logged_call){ cable->request_start, call };
	if (own->response[number_of(call)] != NO_RESPONSE)
		cable_respond(cable, own->response[number_of(call)], USUAL_PAUSE);
}

/* Opens the model in $ASI_MODEL. At first, each slave answers with the low bits of its number. */
void host_open(struct host *host, int seed)
{
	const char *model = getenv("ASI_MODEL");

	if (!model)
		errx(1, "ASI_MODEL must name a model, such as build/gateware/models/spi-2.so");
	memset(host, 0, sizeof(*host));
	bench_open(&host->bench, model, "bench", seed);
	host->bench.on_request = host_log_and_respond;
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		host->line[line].setup.min_cycle_us = 320;
		host->line[line].setup.watchdog_ms = 10000;
		for (unsigned int number = 0; number < ASI_CARD_NUMBERS; number++)
			host->line[line].response[number] = response_frame(number & 0xf);
	}
}

/* Closes the bench, and fails the test if the card has sent any malformed request. */
void host_close(struct host *host)
{
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		if (host->bench.cable[line].fault)
			errx(1, "line %u: %s", line, host->bench.cable[line].fault);
	}
	bench_close(&host->bench);
}
