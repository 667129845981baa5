// SPDX-License-Identifier: GPL-2.0-only
/* Measures asi-modbus beside a server that is nothing but libmodbus's own loop. */
#include <modbus.h>

#include "bench.h"

#define BARE_PORT	1502
#define OUR_PORT	1503
#define REQUESTS	5000

struct result {
	double per_second, median_ns;
};

static void serve_bare(void)
{
	modbus_t *modbus = modbus_new_tcp("127.0.0.1", BARE_PORT);
	modbus_mapping_t *mapping = modbus_mapping_new(0, 0, 128, 128);
	int listener = modbus_tcp_listen(modbus, 1), length;
	u8 request[MODBUS_TCP_MAX_ADU_LENGTH];

	modbus_tcp_accept(modbus, &listener);
	while ((length = modbus_receive(modbus, request)) > 0)
		modbus_reply(modbus, request, length, mapping);
}

static void serve_line(void)
{
	freopen("/dev/null", "w", stderr);
	execlp("asi-modbus", "asi-modbus", "--listen", text("127.0.0.1:%d", OUR_PORT), "--outputs",
	       list_text(ASI_ALL_SLAVES), NULL);
}

/* Reads as much as fits into a request, or changes the outputs of all 62 slaves. */
static bool ask(modbus_t *modbus, bool writing, unsigned int round)
{
	u16 words[MODBUS_MAX_READ_REGISTERS];

	if (!writing)
		return modbus_read_input_registers(modbus, 0, ARRAY_SIZE(words), words) > 0;
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		words[address] = asi_number(address) ? 1 + round % 3 : 0;
	return modbus_write_registers(modbus, 0, ASI_ADDRESSES, words) > 0;
}

static struct result measure(void (*serve)(void), int port, bool writing)
{
	modbus_t *modbus = modbus_new_tcp("127.0.0.1", port);
	static long long samples[REQUESTS];
	double since = now_s();
	pid_t server = child();
	long long start, median;

	if (!server) {
		serve();
		_exit(1);
	}
	while (modbus_connect(modbus))
		need(keep_waiting(since), "the server has not started");
	start = now_ns();
	for (unsigned int round = 0; round < REQUESTS; round++) {
		samples[round] = now_ns();
		need(ask(modbus, writing, round), "a request has failed");
		samples[round] = now_ns() - samples[round];
	}
	since = (double)(now_ns() - start) / 1e9;
	modbus_close(modbus);
	modbus_free(modbus);
	end(server);
	sort(samples, REQUESTS);
	median = samples[REQUESTS / 2];
	return (struct result){ REQUESTS / since, (double)median };
}

void bench_modbus(void)
{
	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	be_real_time(false);
	for (int writing = 0; writing < 2; writing++) {
		struct result bare = measure(serve_bare, BARE_PORT, writing);
		struct result ours = measure(serve_line, OUR_PORT, writing);
		const char *kind = writing ? "writes" : "reads";

		/* Both ratios are turned so that 1.25 means 0.8 of the bare server's speed. */
		report(text("Modbus %s a second, bare server against ours", kind), bare.per_second,
		       ours.per_second, 1.25);
		report(text("Modbus %s, median latency", kind), ours.median_ns, bare.median_ns,
		       1.25);
	}
}
